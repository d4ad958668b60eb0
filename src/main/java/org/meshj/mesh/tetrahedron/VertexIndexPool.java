package org.meshj.mesh.tetrahedron;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparators;
import java.util.function.IntConsumer;

/** Numbers that no vertex has. A whole complex lends them to its parts, which take them in rising order. */
final class VertexIndexPool {
    /** In a part, the least come last. */
    final IntArrayList indices = new IntArrayList();

    private int taken;

    boolean isExhausted() {
        return taken == indices.size();
    }

    int peekNext() {
        return indices.getInt(indices.size() - 1 - taken);
    }

    void takeNext() {
        taken++;
    }

    /** Puts back the numbers that were taken, from one on. */
    void releaseFrom(int first) {
        while (taken > 0 && indices.getInt(indices.size() - taken) >= first) {
            taken--;
        }
    }

    void lendIndices(int count, VertexIndexPool part) {
        moveLast(count, indices, part.indices);
        part.indices.sort(IntComparators.OPPOSITE_COMPARATOR);
    }

    /** Takes the numbers that a part has left, and names those that it used. */
    void reclaimIndices(VertexIndexPool part, IntConsumer used) {
        for (int i = 0; i < part.taken; i++) {
            used.accept(part.indices.popInt());
        }
        indices.addAll(part.indices);
    }

    static void moveLast(int count, IntArrayList from, IntArrayList to) {
        to.addElements(0, from.elements(), from.size() - count, count);
        from.size(from.size() - count);
    }
}
