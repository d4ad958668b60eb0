package org.meshj.topology;

import java.util.Arrays;
import org.meshj.task.Task;

/** The face-connected components of a label array in memory, those of the background included. */
public final class VoxelComponents {
    private final int[] componentOfVoxel;
    private final int[] labels;
    private final int[] voxelCounts;

    /** Numbers the components in the order of their first voxels, and overwrites {@code labelOfVoxel} with them. */
    public VoxelComponents(int[] labelOfVoxel, int nx, int ny, Task task) {
        componentOfVoxel = labelOfVoxel;
        RunLabelling runs = new RunLabelling(nx, ny, true);
        for (int offset = 0; offset < labelOfVoxel.length; offset += nx * ny) {
            task.checkCancelled();
            runs.addPlane(labelOfVoxel, offset);
        }
        int[] componentOfRun = runs.numberComponents();
        labels = new int[1 + Arrays.stream(componentOfRun).max().orElse(-1)];
        voxelCounts = new int[labels.length];
        for (int z = 0, offset = 0; z < runs.getPlaneCount(); z++) {
            task.checkCancelled();
            PlaneRuns plane = runs.getPlane(z);
            for (int run = 0; run < plane.getRunCount(); run++) {
                int component = componentOfRun[runs.getFirstRun(z) + run];
                int length = plane.getEnd(run) - plane.getStart(run);
                labels[component] = plane.getId(run);
                voxelCounts[component] += length;
                Arrays.fill(componentOfVoxel, offset, offset + length, component);
                offset += length;
            }
        }
    }

    public int getCount() {
        return labels.length;
    }

    public int getComponent(int voxel) {
        return componentOfVoxel[voxel];
    }

    public int getLabel(int component) {
        return labels[component];
    }

    public int getVoxelCount(int component) {
        return voxelCounts[component];
    }

    /** Returns the first index after {@code start} with another value, or {@code limit}. */
    public static int findRunEnd(int[] values, int start, int limit) {
        int end = start + 1;
        while (end < limit && values[end] == values[start]) {
            end++;
        }
        return end;
    }
}
