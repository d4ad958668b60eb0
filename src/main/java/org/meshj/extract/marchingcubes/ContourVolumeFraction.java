package org.meshj.extract.marchingcubes;

import org.meshj.geometry.Cube;
import org.meshj.image.region.VolumeFractionMeasure;
import org.meshj.topology.TrilinearCell;

/**
 * The share of a cell that this method's flat triangles enclose. A label's indicator is balanced with it, so the mesh
 * has the label's volume while every vertex stays on its edge.
 */
final class ContourVolumeFraction implements VolumeFractionMeasure {
    /** No case has more inner vertices than corners. */
    private final double[][] points = new double[CubeTriangulation.FIRST_INNER + Cube.CORNERS][3];

    private final double[] values = new double[Cube.CORNERS];

    ContourVolumeFraction() {
        for (int name = 0; name < CubeTriangulation.FIRST_INNER; name++) {
            for (int axis = 0; axis < 3; axis++) {
                points[name][axis] =
                        Cube.getCoordinate(name < Cube.EDGES ? Cube.getEdgeStart(name) : name - Cube.EDGES, axis);
            }
        }
    }

    @Override
    public double computeFraction(int label, int[] labels, double[] weights) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            values[corner] = labels[corner] == label ? weights[corner] : -weights[corner];
        }
        for (int edge = 0; edge < Cube.EDGES; edge++) {
            double start = weights[Cube.getEdgeStart(edge)];
            points[edge][Cube.getEdgeAxis(edge)] = start / (start + weights[Cube.getEdgeEnd(edge)]);
        }
        CubeTriangulation surface = CubeTriangulation.of(TrilinearCell.classify(values));
        for (int i = 0; i < surface.innerVertices.length; i++) {
            points[CubeTriangulation.FIRST_INNER + i] =
                    InteriorVertex.computePosition(values, surface.innerVertices[i]);
        }
        // The volume is the flux of the field (0, 0, z), which passes through no face of the cell but the top.
        int[] triangles = surface.trianglesWithTop;
        double flux = 0;
        for (int at = 0; at < triangles.length; at += 3) {
            double[] a = points[triangles[at]];
            double[] b = points[triangles[at + 1]];
            double[] c = points[triangles[at + 2]];
            flux += (a[2] + b[2] + c[2]) * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
        }
        return flux / 6;
    }
}
