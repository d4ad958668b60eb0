package org.meshj.image.statistics;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import org.meshj.topology.VoxelComponents;

/** For each non-zero value of an integer stack, the extent and the surface of its voxels in some of the slices. */
final class ValueRegions {
    /** The voxels that have one value. */
    private static final class Region {
        final int[] min = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
        final int[] max = new int[3];
        long voxelCount;

        /** Of the three faces of each voxel that point to lower x and y and to the paired slice. */
        long surfaceCount;

        long contactCount;

        void include(int axis, int first, int last) {
            min[axis] = Math.min(min[axis], first);
            max[axis] = Math.max(max[axis], last);
        }

        /** Returns the intersection over union of the two bounding boxes. */
        double computeBoxOverlap(Region other) {
            double volume = 1;
            double otherVolume = 1;
            double intersection = 1;
            for (int axis = 0; axis < 3; axis++) {
                volume *= max[axis] - min[axis] + 1;
                otherVolume *= other.max[axis] - other.min[axis] + 1;
                intersection *=
                        Math.max(0, Math.min(max[axis], other.max[axis]) - Math.max(min[axis], other.min[axis]) + 1);
            }
            return intersection / (volume + otherVolume - intersection);
        }
    }

    private final Int2ObjectMap<Region> regions = new Int2ObjectOpenHashMap<>();
    private double stepSum;
    private long stepCount;
    private boolean hasZero;

    /** Adds slice {@code z}, whose voxels are compared with their neighbours and with those of an adjacent slice. */
    void addSlice(int[] plane, int[] adjacent, int width, int z) {
        for (int row = 0; row < plane.length; row += width) {
            for (int start = row, end; start < row + width; start = end) {
                end = VoxelComponents.findRunEnd(plane, start, row + width);
                int value = plane[start];
                if (value == 0) {
                    hasZero = true;
                    continue;
                }
                Region region = regions.computeIfAbsent(value, key -> new Region());
                region.include(0, start - row, end - 1 - row);
                region.include(1, row / width, row / width);
                region.include(2, z, z);
                region.voxelCount += end - start;
                if (start > row) {
                    addFace(region, value, plane[start - 1]);
                }
                for (int pixel = start; pixel < end; pixel++) {
                    if (adjacent[pixel] != value) {
                        addFace(region, value, adjacent[pixel]);
                    }
                    if (row > 0 && plane[pixel - width] != value) {
                        addFace(region, value, plane[pixel - width]);
                    }
                }
            }
        }
    }

    /** Includes 0. */
    int getValueCount() {
        return regions.size() + (hasZero ? 1 : 0);
    }

    long getContactCount() {
        return stepCount;
    }

    /**
     * Returns the fraction of a value's voxel faces that touch another non-zero value, averaged over the values by
     * their surface. It is 1 for noise, and 1/n for packed cubes of n voxels.
     */
    double computeRoughness() {
        double sum = 0;
        double weight = 0;
        for (Region region : regions.values()) {
            sum += region.surfaceCount * (region.contactCount / (3.0 * region.voxelCount));
            weight += (double) region.surfaceCount;
        }
        return weight > 0 ? sum / weight : 0;
    }

    /**
     * Returns the fraction of consecutive values that span about the same box, as the level sets of a gray stack do.
     * Each pair counts with the root of its smaller volume, so that rare values count little.
     */
    double computeNesting() {
        int[] values = regions.keySet().toIntArray();
        Arrays.sort(values);
        double nested = 0;
        double total = 0;
        for (int i = 1; i < values.length; i++) {
            Region lower = regions.get(values[i - 1]);
            Region upper = regions.get(values[i]);
            double weight = Math.sqrt((double) Math.min(lower.voxelCount, upper.voxelCount));
            total += weight;
            nested += lower.computeBoxOverlap(upper) > 0.5 ? weight : 0;
        }
        return total > 0 ? nested / total : 0;
    }

    /** Returns the mean difference between touching non-zero values, in mean intervals between consecutive values. */
    double computeMeanStep() {
        double range = (double) regions.keySet().intStream().max().orElse(0)
                - regions.keySet().intStream().min().orElse(0);
        return stepCount == 0 ? Double.POSITIVE_INFINITY : stepSum / stepCount / range * (regions.size() - 1);
    }

    private void addFace(Region region, int value, int neighbour) {
        region.surfaceCount++;
        if (neighbour != 0) {
            region.contactCount++;
            stepCount++;
            stepSum += Math.abs((double) value - neighbour);
        }
    }
}
