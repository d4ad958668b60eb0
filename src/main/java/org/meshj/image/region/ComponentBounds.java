package org.meshj.image.region;

import java.util.Arrays;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/** The bounding box of each connected component of {@link Regions}, in voxel indices. */
public final class ComponentBounds {
    /** Three entries for each component. */
    private final int[] minIndices;

    private final int[] maxIndices;

    public ComponentBounds(Regions regions, Task task) {
        VoxelComponents pieces = regions.getComponents();
        minIndices = new int[3 * pieces.getCount()];
        maxIndices = new int[minIndices.length];
        Arrays.fill(minIndices, Integer.MAX_VALUE);
        int width = regions.getSize(0);
        for (int row = 0; row < regions.getVoxelCount(); row += width) {
            task.pollCancellation(row / width);
            for (int start = 0, end = 0; start < width; start = end) {
                int component = pieces.getComponent(row + start);
                while (end < width && pieces.getComponent(row + end) == component) {
                    end++;
                }
                include(component, 0, start);
                include(component, 0, end - 1);
                include(component, 1, regions.getIndex(row, 1));
                include(component, 2, regions.getIndex(row, 2));
            }
        }
    }

    public int getMinIndex(int component, int axis) {
        return minIndices[3 * component + axis];
    }

    public int getMaxIndex(int component, int axis) {
        return maxIndices[3 * component + axis];
    }

    /** Returns the box's side, in voxels. */
    public int getExtent(int component, int axis) {
        return getMaxIndex(component, axis) - getMinIndex(component, axis) + 1;
    }

    private void include(int component, int axis, int index) {
        minIndices[3 * component + axis] = Math.min(getMinIndex(component, axis), index);
        maxIndices[3 * component + axis] = Math.max(getMaxIndex(component, axis), index);
    }
}
