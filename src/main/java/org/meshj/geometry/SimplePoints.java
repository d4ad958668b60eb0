package org.meshj.geometry;

/**
 * Whether a voxel can join or leave a set without changing its topology, with the set connected through faces and the
 * rest through corners too (Bertrand and Malandain, "A new characterization of three-dimensional simple points").
 *
 * <p>Bit {@code x + 3y + 9z} of a neighbourhood stands for the voxel at x - 1, y - 1, z - 1.
 */
public final class SimplePoints {
    private static final int ALL = (1 << 27) - 1;
    private static final int CENTRE = 1 << 13;

    /** For each axis, the voxels that have a next one along it. */
    private static final int[] HAS_NEXT = {0333333333, 0077077077, 0000777777};

    private static final int[] STRIDES = {1, 3, 9};
    private static final int FACES = spread(CENTRE, false) & ~CENTRE;
    private static final int FACES_AND_EDGES = spread(FACES, false) & ~CENTRE;

    private SimplePoints() {}

    public static boolean isSimple(int neighbourhood) {
        int set = neighbourhood & FACES_AND_EDGES;
        int rest = ~neighbourhood & ALL & ~CENTRE;
        return joins(set, set & FACES, false) && joins(rest, rest, true);
    }

    /** Whether there are seeds, and paths within the region join them all. */
    private static boolean joins(int region, int seeds, boolean throughCorners) {
        int reached = Integer.lowestOneBit(seeds);
        for (int before = 0; reached != before; ) {
            before = reached;
            reached = spread(reached, throughCorners) & region;
        }
        return seeds != 0 && (seeds & ~reached) == 0;
    }

    private static int spread(int voxels, boolean throughCorners) {
        int result = voxels;
        for (int axis = 0; axis < 3; axis++) {
            int from = throughCorners ? result : voxels;
            result |= (from & HAS_NEXT[axis]) << STRIDES[axis] | (from >> STRIDES[axis] & HAS_NEXT[axis]);
        }
        return result;
    }
}
