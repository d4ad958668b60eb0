package org.meshj.extract.windows;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.meshj.extract.windows.store.FaceCentres;

/**
 * What the triangles between labels remember of the voxels. Each is listed at its highest vertex: unlike a hash table,
 * that keeps neighbours near each other in memory.
 */
final class InterfaceFaces {
    static final int NONE = 0;

    private static final long[] NO_SAMPLES = {};

    /** Numbers for each face: the next one at its vertex, its lowest and its middle vertex, and its debt's bits. */
    private static final int STRIDE = 4;

    private static final int LOW = 1;
    private static final int MIDDLE = 2;
    private static final int DEBT = 3;

    private int[] firstAt = new int[0];
    private int[] entries = new int[STRIDE];
    private long[][] samples = {NO_SAMPLES};
    private int count = 1;

    /** Removed faces form a list too, whose places are used again. */
    private int firstFree = NONE;

    /** The face with these vertices, or {@link #NONE}. */
    int findFace(int a, int b, int c) {
        int low = Math.min(a, Math.min(b, c));
        int high = Math.max(a, Math.max(b, c));
        int middle = a ^ b ^ c ^ low ^ high;
        int face = high < firstAt.length ? firstAt[high] : NONE;
        while (face != NONE
                && ((entries[STRIDE * face + LOW] ^ low) | (entries[STRIDE * face + MIDDLE] ^ middle)) != 0) {
            face = entries[STRIDE * face];
        }
        return face;
    }

    /** The same for a face that must be there. */
    int getFace(int a, int b, int c) {
        int face = findFace(a, b, c);
        if (face == NONE) {
            throw new IllegalStateException("The interface triangle " + a + ", " + b + ", " + c + " has no samples.");
        }
        return face;
    }

    /** The {@link FaceCentres} that a face stands for. */
    long[] getSamples(int face) {
        return samples[face];
    }

    /** The volume that the greater label has lost to the other around a face, in cubed shortest voxel sides. */
    float getVolumeResidual(int face) {
        return Float.intBitsToFloat(entries[STRIDE * face + DEBT]);
    }

    /** For a face that is not there yet. */
    void addFace(int a, int b, int c, long[] itsSamples, float volumeResidual) {
        int low = Math.min(a, Math.min(b, c));
        int high = Math.max(a, Math.max(b, c));
        int face = firstFree != NONE ? firstFree : newFace();
        firstFree = entries[STRIDE * face];
        firstAt = IntArrays.grow(firstAt, high + 1);
        entries[STRIDE * face] = firstAt[high];
        entries[STRIDE * face + LOW] = low;
        entries[STRIDE * face + MIDDLE] = a ^ b ^ c ^ low ^ high;
        entries[STRIDE * face + DEBT] = Float.floatToRawIntBits(volumeResidual);
        samples[face] = itsSamples;
        firstAt[high] = face;
    }

    /** Removes a face, given with its highest vertex. */
    void removeFace(int face, int high) {
        if (firstAt[high] == face) {
            firstAt[high] = entries[STRIDE * face];
        } else {
            int before = firstAt[high];
            while (entries[STRIDE * before] != face) {
                before = entries[STRIDE * before];
            }
            entries[STRIDE * before] = entries[STRIDE * face];
        }
        entries[STRIDE * face] = firstFree;
        samples[face] = NO_SAMPLES;
        firstFree = face;
    }

    private int newFace() {
        if (count == samples.length) {
            samples = Arrays.copyOf(samples, count + count / 2 + 1);
            entries = Arrays.copyOf(entries, STRIDE * samples.length);
        }
        return count++;
    }
}
