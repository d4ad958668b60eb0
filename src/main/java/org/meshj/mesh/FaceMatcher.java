package org.meshj.mesh;

import it.unimi.dsi.fastutil.HashCommon;

/** Pairs faces by their vertices, in a hash table that is cleared in constant time, unlike a library map. */
public final class FaceMatcher {
    private static final int SLOT_SIZE = 5;

    /** For each slot: the generation that wrote it, three ascending vertices, and the face. */
    private int[] slots = new int[0];

    private int mask;
    private int generation;

    /** Clears the table, and ensures the capacity for {@code faceCount} distinct faces. */
    public void reset(int faceCount) {
        int capacity = Integer.highestOneBit(2 * faceCount + 1) * 2;
        if (SLOT_SIZE * capacity > slots.length || generation == Integer.MAX_VALUE) {
            slots = new int[SLOT_SIZE * capacity];
            generation = 0;
        }
        mask = capacity - 1;
        generation++;
    }

    /** Returns the earlier face with these vertices, or else stores this face and returns {@link CellFaces#NONE}. */
    public int matchFace(int a, int b, int c, int face) {
        int low = Math.min(a, Math.min(b, c));
        int high = Math.max(a, Math.max(b, c));
        int middle = a ^ b ^ c ^ low ^ high;
        for (int slot = HashCommon.mix((low * 0x2F0B4C47 + middle) * 0x3C6EF35F + high); ; slot++) {
            int offset = SLOT_SIZE * (slot & mask);
            if (slots[offset] != generation) {
                slots[offset] = generation;
                slots[offset + 1] = low;
                slots[offset + 2] = middle;
                slots[offset + 3] = high;
                slots[offset + 4] = face;
                return CellFaces.NONE;
            }
            if (slots[offset + 1] == low && slots[offset + 2] == middle && slots[offset + 3] == high) {
                return slots[offset + 4];
            }
        }
    }
}
