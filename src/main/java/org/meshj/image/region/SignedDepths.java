package org.meshj.image.region;

import org.jspecify.annotations.Nullable;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.image.Volume;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/**
 * A stack's {@link LabelVolume#getDepths()} in memory, negative in the background, so each label can cut out its box.
 */
public final class SignedDepths {
    private final float[][] planes;
    private final int width;

    private SignedDepths(LabelVolume labels, Volume depths, Task task) {
        Heap.requireMemory(
                (double) Float.BYTES * labels.getGrid().getVoxelCount(),
                "Meshing the objects of \"" + labels.getName() + "\"",
                "Crop or bin the image");
        planes = depths.load(task);
        width = labels.getGrid().nx();
        task.forEachWith("Reading", planes.length, () -> {
            PlaneReader<int[]> reader = labels.createReader();
            int[] ids = new int[labels.getGrid().getPlaneSize()];
            return z -> {
                reader.read(z, ids);
                for (int i = 0; i < ids.length; i++) {
                    float depth = planes[z][i] > Float.MIN_NORMAL ? planes[z][i] : Float.MIN_NORMAL;
                    planes[z][i] = ids[i] == 0 ? -depth : depth;
                }
            };
        });
    }

    /** Null if the labels have no depths. */
    public static @Nullable SignedDepths of(LabelVolume labels, Task task) {
        Volume depths = labels.getDepths();
        return depths == null ? null : new SignedDepths(labels, depths, task);
    }

    boolean isBackground(VoxelBox box, int voxel) {
        int row = voxel / box.size[0];
        return planeOf(box, row)[startOf(box, row) + voxel - row * box.size[0]] < 0;
    }

    void readDepths(VoxelBox box, float[] values) {
        for (int row = 0; row < box.size[1] * box.size[2]; row++) {
            System.arraycopy(planeOf(box, row), startOf(box, row), values, row * box.size[0], box.size[0]);
        }
    }

    private float[] planeOf(VoxelBox box, int row) {
        return planes[box.first[2] + row / box.size[1]];
    }

    private int startOf(VoxelBox box, int row) {
        return (box.first[1] + row % box.size[1]) * width + box.first[0];
    }
}
