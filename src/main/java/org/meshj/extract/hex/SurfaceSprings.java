package org.meshj.extract.hex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.meshj.geometry.Quadric;
import org.meshj.image.region.Regions;
import org.meshj.optimize.volume.VertexBounds;
import org.meshj.task.Task;

/** For the vertices between labels: their minimizers, and the directions in which they are held there. */
final class SurfaceSprings {
    /** A point and a matrix. */
    private static final int STRIDE = 3 + 9;

    /** Along a surface a vertex is held this weakly, against 1 across it. */
    private static final double ALONG = 0.01;

    final VertexBounds bounds;

    private final int[] placeOfVertex;

    /** For each such vertex, its minimizer and a symmetric matrix. */
    private final double[] data;

    SurfaceSprings(
            IntArrayList nodeOfVertex,
            BitSet betweenLabels,
            HexGrid bricks,
            Regions regions,
            VertexBounds bounds,
            Task task) {
        this.bounds = bounds;
        placeOfVertex = new int[nodeOfVertex.size()];
        int count = 0;
        for (int vertex = 0; vertex < placeOfVertex.length; vertex++) {
            task.pollCancellation(vertex);
            int node = nodeOfVertex.getInt(vertex);
            placeOfVertex[vertex] = node >= 0 && betweenLabels.get(node) ? STRIDE * count++ : -1;
        }
        data = new double[STRIDE * count];
        task.forEachRange("Finding minimizers", placeOfVertex.length, (first, end) -> {
            NodeMinimizers minimizers = new NodeMinimizers(bricks, regions, bounds);
            double[] point = new double[3];
            for (int vertex = first; vertex < end; vertex++) {
                if (isAnchored(vertex)) {
                    Quadric quadric = minimizers.findMinimizer(nodeOfVertex.getInt(vertex), vertex, point);
                    System.arraycopy(point, 0, data, placeOfVertex[vertex], 3);
                    for (int i = 0; i < 9; i++) {
                        data[placeOfVertex[vertex] + 3 + i] =
                                quadric.getMeanMatrixEntry(i / 3, i % 3) + (i % 4 == 0 ? ALONG : 0);
                    }
                }
            }
        });
    }

    boolean isAnchored(int vertex) {
        return placeOfVertex[vertex] >= 0;
    }

    /** From now on, the vertex is held at another place, alike in all directions. */
    void setAnchor(int vertex, double[] place) {
        System.arraycopy(place, 0, data, placeOfVertex[vertex], 3);
        for (int i = 0; i < 9; i++) {
            data[placeOfVertex[vertex] + 3 + i] = i % 4 == 0 ? 1 : 0;
        }
    }

    /** Writes a vertex's minimizer, and its matrix by rows, times a factor. */
    void readSpring(int vertex, double factor, double[] minimizer, double[] stiffness) {
        System.arraycopy(data, placeOfVertex[vertex], minimizer, 0, 3);
        for (int i = 0, at = placeOfVertex[vertex] + 3; i < 9; i++) {
            stiffness[i] = factor * data[at + i];
        }
    }
}
