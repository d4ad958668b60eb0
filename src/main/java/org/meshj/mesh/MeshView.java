package org.meshj.mesh;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A mesh that is read item by item, and so need not be in memory. Reading is quickest in order. */
public interface MeshView {
    /** The number of vertices of a cell. */
    int corners();

    int vertexCount();

    int cellCount();

    double coordinate(int vertex, int axis);

    int vertex(int cell, int corner);

    int label(int cell);

    /** A copy of some cells in a row, with the vertices that they use. */
    default Mesh copyCellRange(int start, int end) {
        return selectCells(IntStream.range(start, end).toArray());
    }

    /** The given cells and the vertices that they use, in time that does not depend on the rest of the mesh. */
    default Mesh selectCells(int[] chosenCells) {
        Int2IntOpenHashMap renumbered = new Int2IntOpenHashMap();
        DoubleArrayList usedPoints = new DoubleArrayList();
        int corners = corners();
        int[] newCells = new int[corners * chosenCells.length];
        for (int i = 0; i < newCells.length; i++) {
            int vertex = vertex(chosenCells[i / corners], i % corners);
            newCells[i] = renumbered.getOrDefault(vertex, renumbered.size());
            if (newCells[i] == renumbered.size()) {
                renumbered.put(vertex, newCells[i]);
                for (int axis = 0; axis < 3; axis++) {
                    usedPoints.add(coordinate(vertex, axis));
                }
            }
        }
        return new Mesh(
                corners,
                usedPoints.toDoubleArray(),
                newCells,
                Arrays.stream(chosenCells).map(this::label).toArray());
    }
}
