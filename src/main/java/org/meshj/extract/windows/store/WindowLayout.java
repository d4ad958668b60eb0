package org.meshj.extract.windows.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.region.LevelSet;
import org.meshj.optimize.InterfaceGeometry;

/**
 * The blocks and windows of an image. A window is two blocks wide, and each phase tiles the image with windows at
 * another of the eight offsets. Positions start at the image's low corner and count in shortest voxel sides.
 */
public final class WindowLayout implements InterfaceGeometry, Serializable {
    private static final long serialVersionUID = 1L;

    /** For each phase, a bit for each axis on which its windows start a block early. */
    private static final int[] OFFSETS = {0, 7, 1, 6, 2, 5, 4, 3};

    public static final int PHASES = OFFSETS.length;

    public final Grid grid;

    /** In voxels. */
    public final int block;

    public final int[] blocks = new int[3];
    public final double[] side = new double[3];

    /** Whether the volumes are those of a level set, and not those of the voxels. */
    public final boolean hasLevelSet;

    /** How far the mesh's box lies inside the image's, in voxels. */
    private final double inset;

    public WindowLayout(Grid grid, int window, @Nullable LevelSet levelSet) {
        this.grid = grid;
        hasLevelSet = levelSet != null;
        inset = levelSet != null && levelSet.isClipped ? 0.5 : 0;
        block = window / 2;
        for (int axis = 0; axis < 3; axis++) {
            blocks[axis] = (grid.getSize(axis) + block - 1) / block;
            side[axis] = grid.getSpacing(axis) / grid.getMinSpacing();
        }
    }

    /** Returns a block's mean side. Longer cells would span the windows, and be locked in all of them. */
    public double getMaxEdgeLength() {
        return block * StrictMath.cbrt(side[0] * side[1] * side[2]);
    }

    public int getWindowCount(int phase) {
        return Math.multiplyExact(countWindows(phase, 0) * countWindows(phase, 1), countWindows(phase, 2));
    }

    /** A window's first block, which may be at -1. */
    public int[] getFirstBlock(int phase, int window) {
        int[] first = new int[3];
        for (int axis = 0, rest = window; axis < 3; rest /= countWindows(phase, axis++)) {
            first[axis] = 2 * (rest % countWindows(phase, axis)) - getOffset(phase, axis);
        }
        return first;
    }

    /** Returns the block with a local index in a window. */
    public static int[] getBlock(int[] firstBlock, int localIndex) {
        return IntStream.range(0, 3)
                .map(axis -> firstBlock[axis] + Cube.getCoordinate(localIndex, axis))
                .toArray();
    }

    public int getWindow(int phase, int[] blockIndex) {
        int window = 0;
        for (int axis = 2; axis >= 0; axis--) {
            window = window * countWindows(phase, axis) + (blockIndex[axis] + getOffset(phase, axis)) / 2;
        }
        return window;
    }

    /** Returns a block's local index in its window, in the order of a cube's corners. */
    public int getLocalIndex(int phase, int[] blockIndex) {
        int localIndex = 0;
        for (int axis = 0; axis < 3; axis++) {
            localIndex |= ((blockIndex[axis] + getOffset(phase, axis)) & 1) << axis;
        }
        return localIndex;
    }

    public boolean hasBlock(int[] blockIndex) {
        return IntStream.range(0, 3).allMatch(axis -> blockIndex[axis] >= 0 && blockIndex[axis] < blocks[axis]);
    }

    public void calibratePoint(double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            double index = point[axis] == high(axis) ? grid.getSize(axis) - inset : point[axis] / side[axis];
            point[axis] = grid.getPosition(axis, index - 0.5);
        }
    }

    @Override
    public int getBoxSides(double[] points, int point) {
        int sides = 0;
        for (int axis = 0; axis < 3; axis++) {
            double value = points[3 * point + axis];
            sides |= (value == low(axis) ? 1 : value == high(axis) ? 2 : 0) << (2 * axis);
        }
        return sides;
    }

    /** There is no smooth reference surface, only the error bound. */
    @Override
    public boolean computeNormals(double[] point, IntArrayList labels, int fixedAxes, double[][] normals) {
        return false;
    }

    @Override
    public boolean projectPoint(double[] point, IntArrayList labels, int fixedAxes) {
        return false;
    }

    /** Whether a point on these {@linkplain #getBoxSides sides} of the image may move along an axis. */
    public static boolean isFree(int sides, int axis) {
        return ((sides >> (2 * axis)) & 3) == 0;
    }

    /** Returns the nearest coordinate within the mesh's box. */
    public double clampToBox(int axis, double position) {
        return Math.max(low(axis), Math.min(high(axis), position));
    }

    private double low(int axis) {
        return inset * side[axis];
    }

    private double high(int axis) {
        return (grid.getSize(axis) - inset) * side[axis];
    }

    private static int getOffset(int phase, int axis) {
        return (OFFSETS[phase] >> axis) & 1;
    }

    private int countWindows(int phase, int axis) {
        return (blocks[axis] + getOffset(phase, axis) + 1) / 2;
    }
}
