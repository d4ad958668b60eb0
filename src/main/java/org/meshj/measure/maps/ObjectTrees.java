package org.meshj.measure.maps;

import java.util.Arrays;
import org.meshj.task.Task;

/** A tree of each object's triangles, and the vertices ranked in the order of those trees: each is near the last. */
final class ObjectTrees {
    final CylinderTree[] ofRow;

    /** For each position in the concatenated trees, and for their end: the number of vertices used before it. */
    final int[] firstRank;

    final int[] rankOfVertex;
    final int[] vertexOfRank;

    /** By rank. */
    final double[] points;

    ObjectTrees(MapSurface surface, String stage, Task task) {
        ofRow = new CylinderTree[surface.getRowCount()];
        task.forEach(stage, ofRow.length, row -> {
            int start = surface.getFirstTriangle(row);
            int end = surface.getFirstTriangle(row + 1);
            ofRow[row] = new CylinderTree(surface.points, surface.cells, start, end, task);
        });
        firstRank = new int[surface.sourceOf.length + 1];
        rankOfVertex = new int[surface.getVertexCount()];
        Arrays.fill(rankOfVertex, -1);
        vertexOfRank = new int[rankOfVertex.length];
        points = new double[surface.points.length];
        int rank = 0;
        for (CylinderTree tree : ofRow) {
            for (int position = 0; position < tree.bvh.getPrimitiveCount(); position++) {
                task.pollCancellation(tree.firstTriangle + position);
                for (int corner = 3 * tree.getTriangle(position), end = corner + 3; corner < end; corner++) {
                    int vertex = surface.cells[corner];
                    if (rankOfVertex[vertex] < 0) {
                        System.arraycopy(surface.points, 3 * vertex, points, 3 * rank, 3);
                        vertexOfRank[rank] = vertex;
                        rankOfVertex[vertex] = rank++;
                    }
                }
                firstRank[tree.firstTriangle + position + 1] = rank;
            }
        }
    }
}
