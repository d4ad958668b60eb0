package org.meshj.extract.walls.net;

import static org.meshj.extract.walls.net.SurfaceNet.DIRECTIONS;

import org.meshj.geometry.Cube;

/** Those {@linkplain SurfaceNet#flags flags} of a node that follow from the eight labels around it. */
final class NodeFlags {
    /** Beside the directions: the node as a whole. */
    private static final int ANYWHERE = DIRECTIONS + 1;

    /** For each set of voxels that a meshed label may have, the flags that it causes. */
    private static final int[] CAUSED = new int[Cube.ALL_CORNERS + 1];

    /** For each set of voxels, the directions in which it has one. */
    private static final int[] PRESENT = new int[Cube.ALL_CORNERS + 1];

    static {
        for (int direction = 0; direction < Cube.FACES; direction++) {
            addDirection(direction);
        }
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            int opposites = 1 << corner | 1 << Cube.getOppositeCorner(corner);
            CAUSED[opposites] |= SurfaceNet.NON_MANIFOLD;
            CAUSED[Cube.ALL_CORNERS - opposites] |= SurfaceNet.NON_MANIFOLD;
        }
    }

    private NodeFlags() {}

    private static void addDirection(int direction) {
        int side = Cube.getFaceCornerMask(direction);
        int diagonal = 1 << Cube.getFaceCorner(direction, 0) | 1 << Cube.getFaceCorner(direction, 2);
        int axis = Cube.getFaceAxis(direction);
        int startedFace = 1 << 7 | 1 << (7 - (1 << axis));
        for (int voxels = 0; voxels <= Cube.ALL_CORNERS; voxels++) {
            int there = voxels & side;
            PRESENT[voxels] |= there != 0 ? ANYWHERE | 1 << direction : 0;
            CAUSED[voxels] |= (there != 0 && there != side ? 1 << direction : 0)
                    | (there == diagonal || there == side - diagonal ? SurfaceNet.NON_MANIFOLD : 0)
                    | ((voxels & startedFace) % startedFace != 0 ? SurfaceNet.STARTS_QUAD << axis : 0);
        }
    }

    /** Without any direction if there is no node. */
    static int of(int[] around) {
        int flags = 0;
        // Where there are at least one, two and three labels.
        int one = 0;
        int two = 0;
        int three = 0;
        for (int rest = Cube.ALL_CORNERS; rest != 0; ) {
            int label = around[Integer.numberOfTrailingZeros(rest)];
            int voxels = getVoxelMask(label, around, 0);
            rest &= ~voxels;
            flags |= SurfaceNet.isMeshed(label) ? CAUSED[voxels] : 0;
            if (SurfaceNet.isOutside(label)) {
                flags |= SurfaceNet.ON_BORDER << Cube.getFaceAxis(label - SurfaceNet.getOutsideLabel(0));
                three |= ANYWHERE;
            }
            three |= two & PRESENT[voxels];
            two |= one & PRESENT[voxels];
            one |= PRESENT[voxels];
        }
        return flags
                | (three & flags & DIRECTIONS) << SurfaceNet.LINES_SHIFT
                | (~three & ANYWHERE) * (SurfaceNet.IN_ONE_INTERFACE / ANYWHERE);
    }

    /** A bit for each of eight voxels in an array that has the label. */
    static int getVoxelMask(int label, int[] around, int at) {
        return same(around[at + 7], label) << 7
                | same(around[at], label)
                | same(around[at + 1], label) << 1
                | same(around[at + 2], label) << 2
                | same(around[at + 3], label) << 3
                | same(around[at + 4], label) << 4
                | same(around[at + 5], label) << 5
                | same(around[at + 6], label) << 6;
    }

    /** 1 or 0, without a branch that no processor could predict. */
    private static int same(int a, int b) {
        return (~(a ^ b) & ((a ^ b) - 1)) >>> 31;
    }
}
