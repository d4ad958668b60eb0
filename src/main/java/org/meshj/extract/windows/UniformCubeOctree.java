package org.meshj.extract.windows;

import java.util.Arrays;
import org.meshj.extract.windows.store.LabelTiles;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.geometry.Cube;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * The balanced octree of uniform cubes in and around a window. Whether a cube is split depends only on the voxels near
 * it, so neighbouring windows agree. Coordinates are voxel indices in the image.
 */
final class UniformCubeOctree {
    /** In voxels. A window reads a margin of twice this; larger cells come from contraction. */
    private static final int LARGEST = 8;

    /** The side of the largest cubes, which divides a block's. */
    final int largest;

    private final int[] first = new int[3];
    private final int width;
    private final int[] labels;

    /** For each side from 2 up, as a power of two. */
    private final boolean[][] split = new boolean[4][];

    UniformCubeOctree(WindowLayout layout, LabelTiles tiles, int[] firstBlock) {
        largest = Math.min(LARGEST, Integer.lowestOneBit(layout.block));
        width = 2 * layout.block + 4 * largest;
        Arrays.setAll(first, axis -> firstBlock[axis] * layout.block - 2 * largest);
        labels = tiles.readLabels(first, width);
        for (int level = 1; 1 << level <= largest; level++) {
            int across = width >> level;
            split[level] = new boolean[across * across * across];
            findMixed(level);
            if (level > 1) {
                balance(level);
            }
        }
    }

    int getLabel(int x, int y, int z) {
        return labels[((z - first[2]) * width + y - first[1]) * width + x - first[0]];
    }

    boolean isSplit(int x, int y, int z, int side) {
        int level = Integer.numberOfTrailingZeros(side);
        int across = width >> level;
        return level > 0
                && split[level][
                        (((z - first[2]) >> level) * across + ((y - first[1]) >> level)) * across
                                + ((x - first[0]) >> level)];
    }

    boolean hasLabels() {
        for (int label : labels) {
            if (label != 0 && label != TetComplex.OUTSIDE) {
                return true;
            }
        }
        return false;
    }

    /**
     * The cubes whose children start with different labels; children that are mixed themselves count in the balance.
     */
    private void findMixed(int level) {
        int across = width >> level;
        int half = 1 << (level - 1);
        for (int row = 0; row < across * across; row++) {
            int start = (((row / across) * width + row % across) * width) << level;
            for (int x = 0, at = start; x < across; x++, at += 2 * half) {
                int differences = 0;
                for (int corner = 1; corner < Cube.CORNERS; corner++) {
                    differences |= labels[at]
                            ^ labels[
                                    at
                                            + half
                                                    * (Cube.getCoordinate(corner, 0)
                                                            + width
                                                                    * (Cube.getCoordinate(corner, 1)
                                                                            + width * Cube.getCoordinate(corner, 2)))];
                }
                split[level][row * across + x] = differences != 0;
            }
        }
    }

    /** A split cube's parent is split, and so is every cube of the parent's size that touches it. */
    private void balance(int level) {
        int across = width >> level;
        boolean[] finer = split[level - 1];
        for (int cube = 0; cube < finer.length; cube++) {
            for (int corner = 0; finer[cube] && corner < Cube.CORNERS; corner++) {
                int target = 0;
                for (int axis = 2, stride = 4 * across * across; axis >= 0; axis--, stride /= 2 * across) {
                    int index = cube / stride % (2 * across) + 2 * Cube.getCoordinate(corner, axis) - 1;
                    target = target * across + Math.max(0, Math.min(across - 1, index >> 1));
                }
                split[level][target] = true;
            }
        }
    }
}
