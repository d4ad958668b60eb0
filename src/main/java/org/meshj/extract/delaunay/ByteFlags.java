package org.meshj.extract.delaunay;

import java.util.Arrays;

/** A set of numbers, with a byte for each, so that threads can change different ones once there is room for them. */
final class ByteFlags {
    private boolean[] flags = new boolean[0];

    boolean get(int number) {
        return number < flags.length && flags[number];
    }

    void set(int number, boolean value) {
        ensureCapacity(number + 1);
        flags[number] = value;
    }

    void ensureCapacity(int count) {
        if (count > flags.length) {
            flags = Arrays.copyOf(flags, Math.max(count, flags.length + flags.length / 2));
        }
    }

    void clear() {
        Arrays.fill(flags, false);
    }
}
