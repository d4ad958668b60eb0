package org.meshj.verify.lattice;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Groups triangles by the code of a lattice element. Each bin is a linked list in descending order. */
final class TriangleBins {
    /** Terminates each list. */
    static final int END = -1;

    private final Long2IntOpenHashMap firstByCode;
    private final int[] successors;

    TriangleBins(int triangleCount) {
        firstByCode = new Long2IntOpenHashMap(triangleCount / 2);
        firstByCode.defaultReturnValue(END);
        successors = new int[triangleCount];
    }

    /** Triangles must be added in ascending order. */
    void addTriangle(long code, int triangle) {
        successors[triangle] = firstByCode.put(code, triangle);
    }

    int getFirst(long code) {
        return firstByCode.get(code);
    }

    int getNext(int triangle) {
        return successors[triangle];
    }
}
