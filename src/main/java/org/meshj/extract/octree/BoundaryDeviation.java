package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Cube;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.InterfaceGeometry;
import org.meshj.optimize.MoveConstraint;
import org.meshj.task.Task;
import org.meshj.topology.VertexIncidence;

/**
 * How far the skin of some tetrahedra is from the finest contour, over its tolerance, at the corners, the middles of
 * the edges and the centres of its triangles. As a guard it lets no such sample pass 1, or get worse beyond that.
 */
final class BoundaryDeviation implements MoveConstraint {
    private static final String STAGE = "Checking the tolerance";

    private final double[] points;
    private final double[] starts;
    private final InterfaceGeometry contour;

    /** Without the caps. */
    private final int[] triangles;

    /** A sample is the mean of a subset of a triangle's corners. A bit for each subset that no other triangle tries. */
    private final byte[] ownSamples;

    /** For each triangle, the greatest at its samples when it was last asked about; NaN if it never was. */
    private final double[] strains;

    private final VertexIncidence incidence;
    private final Task task;

    /** Made before any vertex moves. */
    BoundaryDeviation(Mesh mesh, CellFaces faces, InterfaceGeometry contour, Task task) {
        this.contour = contour;
        this.task = task.withoutProgress();
        points = mesh.points();
        starts = points.clone();
        IntArrayList skin = faces.findBoundaryFaces(task);
        skin.removeIf((int face) -> isCap(faces, face));
        triangles = new int[3 * skin.size()];
        ownSamples = new byte[skin.size()];
        strains = new double[skin.size()];
        Arrays.fill(strains, Double.NaN);
        BitSet seen = new BitSet();
        for (int triangle = 0; triangle < skin.size(); triangle++) {
            int own = 1 << 0b111;
            for (int i = 0; i < 3; i++) {
                int from = faces.getVertex(skin.getInt(triangle), i);
                int to = faces.getVertex(skin.getInt(triangle), (i + 1) % 3);
                triangles[3 * triangle + i] = from;
                own |= seen.get(from) ? 0 : 1 << (1 << i);
                own |= from < to || contour.getBoxSides(points, from) != 0 ? 1 << (1 << i | 1 << ((i + 1) % 3)) : 0;
                seen.set(from);
            }
            ownSamples[triangle] = (byte) own;
        }
        incidence = new VertexIncidence(triangles, 3, mesh.vertexCount(), task);
    }

    /** At least 1. It must have been told of all moves. */
    double getMaxRelativeDeviation() {
        task.forEachRange(STAGE, strains.length, (start, end) -> {
            InterfaceGeometry own = contour.copyForThread();
            for (int triangle = start; triangle < end; triangle++) {
                if (Double.isNaN(strains[triangle])) {
                    cornersAtFault(triangle, own);
                }
            }
        });
        return Arrays.stream(strains).reduce(1, Math::max);
    }

    @Override
    public void markViolations(BitSet moved, BitSet blamed) {
        int[] changed = incidence.findIncidentCells(moved);
        task.selectWith(STAGE, changed.length, () -> {
                    InterfaceGeometry own = contour.copyForThread();
                    return i -> cornersAtFault(changed[i], own) != 0;
                })
                .forEach((int i) -> {
                    int corners = cornersAtFault(changed[i], contour);
                    for (int corner = 0; corner < 3; corner++) {
                        if (Cube.hasBit(corners, corner)) {
                            blamed.set(triangles[3 * changed[i] + corner]);
                        }
                    }
                });
    }

    private int cornersAtFault(int triangle, InterfaceGeometry own) {
        int atFault = 0;
        strains[triangle] = 0;
        for (int corners = 1; corners <= 0b111; corners++) {
            double now = strainAt(points, triangle, corners, own);
            strains[triangle] = Math.max(strains[triangle], now);
            atFault |= now > 1 && now > strainAt(starts, triangle, corners, own) ? corners : 0;
        }
        return atFault;
    }

    private boolean isCap(CellFaces faces, int face) {
        return (contour.getBoxSides(points, faces.getVertex(face, 0))
                        & contour.getBoxSides(points, faces.getVertex(face, 1))
                        & contour.getBoxSides(points, faces.getVertex(face, 2)))
                != 0;
    }

    /** 0 for a sample that is left to another triangle. */
    private double strainAt(double[] places, int triangle, int corners, InterfaceGeometry own) {
        int first = 3 * triangle;
        return Cube.hasBit(ownSamples[triangle], corners)
                ? own.sampleTriangle(places, triangles[first], triangles[first + 1], triangles[first + 2], corners)
                : 0;
    }
}
