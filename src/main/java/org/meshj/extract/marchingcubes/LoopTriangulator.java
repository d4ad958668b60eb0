package org.meshj.extract.marchingcubes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.topology.CellTopology;
import org.meshj.topology.TrilinearCell;

/**
 * Spans the loops of a cell with triangles. No new edge lies in a face of the cell, where the neighbour could make it
 * too. Choices are made once for each case, with every crossing at the middle of its edge.
 */
final class LoopTriangulator {
    /** Length decides only between diagonals that are about equally near the surface. */
    private static final double LENGTH_WEIGHT = 0.1;

    final IntArrayList triangles = new IntArrayList();
    final List<int[]> innerVertices = new ArrayList<>();

    private final double[] signs = new double[Cube.CORNERS];
    private final double[] middles = new double[3 * Cube.EDGES];

    LoopTriangulator(CellTopology topology) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            signs[corner] = topology.isInside(corner) ? 1 : -1;
        }
        for (int i = 0; i < middles.length; i++) {
            int edge = i / 3;
            middles[i] = i % 3 == Cube.getEdgeAxis(edge) ? 0.5 : Cube.getCoordinate(Cube.getEdgeStart(edge), i % 3);
        }
    }

    /** The cheapest triangulation by diagonals, or a fan around a hub if there is none. */
    void addDisk(int[] loop) {
        int n = loop.length;
        double[][] cost = new double[n][n];
        int[][] apex = new int[n][n];
        for (int span = 2; span < n; span++) {
            for (int a = 0, b = span; b < n; a++, b++) {
                cost[a][b] = Double.POSITIVE_INFINITY;
                for (int k = a + 1; k < b; k++) {
                    if (cost[a][k] + cost[k][b] < cost[a][b]) {
                        cost[a][b] = cost[a][k] + cost[k][b];
                        apex[a][b] = k;
                    }
                }
                cost[a][b] += span < n - 1 ? diagonalCost(loop[a], loop[b]) : 0;
            }
        }
        if (Double.isFinite(cost[0][n - 1])) {
            addPolygon(loop, apex, 0, n - 1);
            return;
        }
        for (int i = 0; i < n; i++) {
            addTriangle(loop[i], loop[(i + 1) % n], CubeTriangulation.FIRST_INNER + innerVertices.size());
        }
        innerVertices.add(loop);
    }

    /**
     * The band of faces between the tunnel's ends, with its corners drawn in toward the throat. Seen from there, the
     * tube covers that band once, so it cannot cross itself.
     */
    void addTube(CellTopology topology) {
        int beside = topology.getCornerBesideTunnel();
        boolean isHole = topology.isInside(beside);
        int[] nameOf = IntStream.range(0, CubeTriangulation.FIRST_INNER).toArray();
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            if (topology.areConnected(corner, beside)) {
                nameOf[Cube.EDGES + corner] = CubeTriangulation.FIRST_INNER + innerVertices.size();
                innerVertices.add(new int[] {corner});
            }
        }
        for (int face = 0; face < Cube.FACES; face++) {
            int[] band = triangulateFace(isHole ? topology : topology.getInverse(), face);
            for (int at = 0; at < band.length; at += 3) {
                if (topology.areConnected(band[at] - Cube.EDGES, beside)) {
                    addTriangle(
                            nameOf[band[at]], nameOf[band[at + (isHole ? 2 : 1)]], nameOf[band[at + (isHole ? 1 : 2)]]);
                }
            }
        }
    }

    /** The inside parts of a face as triangles, each of which starts at a corner of the cell. */
    static int[] triangulateFace(CellTopology topology, int face) {
        IntArrayList fans = new IntArrayList();
        for (int[] polygon : topology.getInsidePolygons(face)) {
            for (int i = 2; i < polygon.length; i++) {
                fans.add(polygon[1]);
                fans.add(polygon[i]);
                fans.add(polygon[(i + 1) % polygon.length]);
            }
        }
        return fans.toIntArray();
    }

    private double diagonalCost(int a, int b) {
        if (Cube.areOnSameFace(a, b)) {
            return Double.POSITIVE_INFINITY;
        }
        double offSurface = TrilinearCell.interpolate(
                signs,
                (middles[3 * a] + middles[3 * b]) / 2,
                (middles[3 * a + 1] + middles[3 * b + 1]) / 2,
                (middles[3 * a + 2] + middles[3 * b + 2]) / 2);
        return Math.abs(offSurface) + LENGTH_WEIGHT * Math.sqrt(Points.computeSquaredDistance(middles, a, b));
    }

    private void addPolygon(int[] loop, int[][] apex, int a, int b) {
        if (b - a > 1) {
            addTriangle(loop[a], loop[apex[a][b]], loop[b]);
            addPolygon(loop, apex, a, apex[a][b]);
            addPolygon(loop, apex, apex[a][b], b);
        }
    }

    private void addTriangle(int a, int b, int c) {
        triangles.add(a);
        triangles.add(b);
        triangles.add(c);
    }
}
