package org.meshj.image.region;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.meshj.topology.VoxelComponents;

/** A voxel's smooth weight: half the lead of its own piece over the next best, both blurred. One serves one thread. */
final class LabelBlur {
    /** Keeps interfaces off the voxel centres. */
    private static final float LEAST = 0.03f;

    /** For parts one voxel thin, which the blur would starve: a little more than at a flat wall, which has 0.2. */
    static final float THIN_WEIGHT = 0.25f;

    /** From this length on, in shortest sides, a voxel is hardly blurred along an axis, and not starved by it. */
    private static final double LONG_SIDE = 1.5;

    /** What the blur takes from each of two neighbours along the shortest axis. It leaves the least staircase. */
    static final double NEIGHBOUR_COEFFICIENT = 0.3;

    private static final int WINDOW = 3 * 3 * 3;

    private final Regions regions;
    private final VoxelComponents pieces;
    private final float[] kernel = new float[WINDOW];

    /** For each axis, the steps to the voxel before, to the voxel itself and to the one after. */
    private final int[][] steps = new int[3][3];

    private final int[] rivals = new int[WINDOW];
    private final float[] shares = new float[WINDOW];

    /** The blur has the same variance in space along every axis. */
    LabelBlur(Regions regions) {
        this.regions = regions;
        pieces = regions.getComponents();
        Arrays.fill(kernel, 1);
        for (int axis = 0, stride = 1; axis < 3; axis++, stride *= 3) {
            double end = NEIGHBOUR_COEFFICIENT / (regions.getSpacing(axis) * regions.getSpacing(axis));
            for (int i = 0; i < WINDOW; i++) {
                kernel[i] *= (float) (i / stride % 3 == 1 ? 1 - 2 * end : end);
            }
        }
    }

    /** For a voxel that has another piece among its 26 neighbours. */
    float computeWeight(int voxel) {
        return clamp(voxel, lead(voxel, blur(voxel), piece -> 0));
    }

    /** What the weight gains if each piece's blurred indicator is raised by an offset. */
    float computeWeightChange(int voxel, IntToDoubleFunction offsets) {
        int count = blur(voxel);
        return clamp(voxel, lead(voxel, count, offsets)) - clamp(voxel, lead(voxel, count, piece -> 0));
    }

    private float clamp(int voxel, double lead) {
        float half = (float) lead / 2;
        return half >= THIN_WEIGHT ? half : isThin(voxel) ? THIN_WEIGHT : Math.max(LEAST, half);
    }

    private boolean isThin(int voxel) {
        for (int axis = 0; axis < 3; axis++) {
            if (regions.getSpacing(axis) < LONG_SIDE
                    && pieces.getComponent(voxel + steps[axis][0]) != pieces.getComponent(voxel)
                    && pieces.getComponent(voxel + steps[axis][2]) != pieces.getComponent(voxel)) {
                return true;
            }
        }
        return false;
    }

    private double lead(int voxel, int count, IntToDoubleFunction offsets) {
        double own = 1;
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double score = shares[i] + offsets.applyAsDouble(rivals[i]);
            best = score > best ? score : best;
            own -= shares[i];
        }
        return own + offsets.applyAsDouble(pieces.getComponent(voxel)) - best;
    }

    /** Lists the other pieces in the window, which repeats the outermost voxels, and returns their number. */
    private int blur(int voxel) {
        for (int axis = 0; axis < 3; axis++) {
            int index = regions.getIndex(voxel, axis);
            steps[axis][0] = index > 0 ? -regions.getStride(axis) : 0;
            steps[axis][2] = index < regions.getSize(axis) - 1 ? regions.getStride(axis) : 0;
        }
        int own = pieces.getComponent(voxel);
        // Most windows hold one other piece, which this finds without a branch that could be mispredicted.
        int anyBits = 0;
        int commonBits = -1;
        float others = 0;
        int tap = 0;
        for (int toSlice : steps[2]) {
            for (int toRow : steps[1]) {
                for (int toColumn : steps[0]) {
                    int piece = pieces.getComponent(voxel + toSlice + toRow + toColumn);
                    int allIfOther = -(piece ^ own) >> (Integer.SIZE - 1);
                    anyBits |= piece & allIfOther;
                    commonBits &= piece | ~allIfOther;
                    others -= allIfOther * kernel[tap++];
                }
            }
        }
        rivals[0] = anyBits;
        shares[0] = others;
        return anyBits == commonBits ? 1 : listRivals(voxel, own);
    }

    private int listRivals(int voxel, int own) {
        int count = 0;
        int tap = 0;
        for (int toSlice : steps[2]) {
            for (int toRow : steps[1]) {
                for (int toColumn : steps[0]) {
                    int piece = pieces.getComponent(voxel + toSlice + toRow + toColumn);
                    count = piece == own ? count : addRival(piece, kernel[tap], count);
                    tap++;
                }
            }
        }
        return count;
    }

    private int addRival(int piece, float share, int count) {
        for (int i = 0; i < count; i++) {
            if (rivals[i] == piece) {
                shares[i] += share;
                return count;
            }
        }
        rivals[count] = piece;
        shares[count] = share;
        return count + 1;
    }
}
