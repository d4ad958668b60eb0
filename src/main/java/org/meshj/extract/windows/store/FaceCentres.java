package org.meshj.extract.windows.store;

import org.meshj.mesh.tetrahedron.TetComplex;

/** The centres of voxel faces, each as its doubled voxel coordinates in one long. */
public final class FaceCentres {
    private static final int BITS = 21;

    /** The maximum size of an image along an axis, in voxels. */
    public static final int MAX_VOXELS = (1 << (BITS - 1)) - 1;

    private FaceCentres() {}

    /** Whether faces between two labels have samples. Those of the background at the image's border do not. */
    public static boolean isSampled(int label, int otherLabel) {
        return Math.max(label, otherLabel) != 0 || Math.min(label, otherLabel) != TetComplex.OUTSIDE;
    }

    public static long pack(int[] coordinates) {
        return ((long) coordinates[2] << (2 * BITS)) | ((long) coordinates[1] << BITS) | coordinates[0];
    }

    public static int getDoubledCoordinate(long sample, int axis) {
        return (int) (sample >> (axis * BITS)) & ((1 << BITS) - 1);
    }

    /** Writes a sample's position to {@code positions}, starting at {@code offset}. */
    public static void writePosition(long sample, WindowLayout layout, double[] positions, int offset) {
        int mask = (1 << BITS) - 1;
        positions[offset] = layout.clampToBox(0, ((int) sample & mask) * layout.side[0] / 2);
        positions[offset + 1] = layout.clampToBox(1, ((int) (sample >> BITS) & mask) * layout.side[1] / 2);
        positions[offset + 2] = layout.clampToBox(2, ((int) (sample >> (2 * BITS)) & mask) * layout.side[2] / 2);
    }
}
