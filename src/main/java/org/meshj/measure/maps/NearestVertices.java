package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.meshj.task.Task;

/** Takes maps to the vertices of one surface from the nearest ones of another surface of the same objects. */
public final class NearestVertices {
    private static final String STAGE = "Matching surfaces";

    /** Negative on caps and their rims, and for an object that the other surface lacks. */
    private final int[] sourceOf;

    private final int[] matchingRows;

    /** Unless the two agree in their labels, an object's match is the one that is nearest to most of its vertices. */
    public NearestVertices(MapSurface surface, MapSurface other, boolean sharesLabels, Task task) {
        ObjectTrees trees = new ObjectTrees(other, STAGE, task);
        matchingRows = sharesLabels ? matchRowsByLabel(surface, other) : matchRowsByPosition(surface, other, task);
        sourceOf = new int[surface.getVertexCount()];
        Arrays.fill(sourceOf, -1);
        task.forEachRange(STAGE, sourceOf.length, (start, end) -> {
            NearestTriangle nearest = null;
            for (int vertex = start; vertex < end; vertex++) {
                int match = matchingRows[surface.rowOfVertex[vertex]];
                if (match >= 0 && !surface.isOnBorder(vertex)) {
                    if (nearest == null || nearest.tree != trees.ofRow[match]) {
                        nearest = new NearestTriangle(trees.ofRow[match]);
                    }
                    nearest.findDistance(surface.points, vertex);
                    sourceOf[vertex] = nearest.getNearestVertex();
                }
            }
        });
    }

    /** Returns the row of the other surface that has the same object, or -1. */
    public int getMatchingRow(int row) {
        return matchingRows[row];
    }

    /** NaN where a vertex has no match. */
    public double[] transferMap(double[] ofOther) {
        return Arrays.stream(sourceOf)
                .mapToDouble(source -> source < 0 ? Double.NaN : ofOther[source])
                .toArray();
    }

    private static int[] matchRowsByLabel(MapSurface surface, MapSurface other) {
        Int2IntOpenHashMap rowOfLabel = new Int2IntOpenHashMap();
        for (int vertex = 0; vertex < other.getVertexCount(); vertex++) {
            rowOfLabel.put(other.objectOfVertex[vertex], other.rowOfVertex[vertex]);
        }
        int[] matches = new int[surface.getRowCount()];
        for (int vertex = 0; vertex < surface.getVertexCount(); vertex++) {
            matches[surface.rowOfVertex[vertex]] = rowOfLabel.getOrDefault(surface.objectOfVertex[vertex], -1);
        }
        return matches;
    }

    /** By the majority vote of Boyer and Moore. */
    private static int[] matchRowsByPosition(MapSurface surface, MapSurface other, Task task) {
        NearestTriangle nearest =
                new NearestTriangle(new CylinderTree(other.points, other.cells, 0, other.sourceOf.length, task));
        int[] matches = new int[surface.getRowCount()];
        int[] leads = new int[surface.getRowCount()];
        for (int vertex = 0; vertex < surface.getVertexCount(); vertex++) {
            task.pollCancellation(vertex);
            nearest.findDistance(surface.points, vertex);
            int row = surface.rowOfVertex[vertex];
            int vote = other.rowOfVertex[nearest.getNearestVertex()];
            matches[row] = leads[row] == 0 ? vote : matches[row];
            leads[row] += matches[row] == vote ? 1 : -1;
        }
        return matches;
    }
}
