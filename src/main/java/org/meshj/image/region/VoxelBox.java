package org.meshj.image.region;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** A box of an image's voxels, which are numbered row by row in one array. */
final class VoxelBox {
    /** The longest array that every Java machine allows. */
    private static final int MOST_VOXELS = Integer.MAX_VALUE - 8;

    final int[] first = new int[3];
    final int[] size = new int[3];

    VoxelBox(IntUnaryOperator firstOfAxis, IntUnaryOperator sizeOfAxis) {
        Arrays.setAll(first, firstOfAxis);
        Arrays.setAll(size, sizeOfAxis);
        if ((double) size[0] * size[1] * size[2] > MOST_VOXELS) {
            throw new InputException("A label spans more than 2 billion voxels, which is too many for this method."
                    + " Use method=walls, or crop the image.");
        }
    }

    static VoxelBox around(LabelStatistics survey, double margin) {
        return new VoxelBox(axis -> survey.getBoxStart(axis, margin), axis -> survey.getBoxSize(axis, margin));
    }

    int getVoxelCount() {
        return size[0] * size[1] * size[2];
    }

    /** The place in the box that is nearest to an index of the image. */
    int clampIndex(int axis, int index) {
        return Math.max(0, Math.min(size[axis] - 1, index - first[axis]));
    }

    int findNearestVoxel(int x, int y, int z) {
        return (clampIndex(2, z) * size[1] + clampIndex(1, y)) * size[0] + clampIndex(0, x);
    }

    int[] readVoxels(LabelVolume labels, Task task) {
        int[] ids = new int[getVoxelCount()];
        copy(
                labels::createReader,
                () -> new int[labels.getGrid().getPlaneSize()],
                labels.getGrid().nx(),
                ids,
                task);
        return ids;
    }

    void readVoxels(Volume volume, float[] values, Task task) {
        copy(
                volume::createReader,
                () -> new float[volume.getGrid().getPlaneSize()],
                volume.getGrid().nx(),
                values,
                task);
    }

    private <A> void copy(Supplier<PlaneReader<A>> readers, Supplier<A> planes, int width, A box, Task task) {
        task.forEachWith("Reading", size[2], () -> {
            PlaneReader<A> reader = readers.get();
            A plane = planes.get();
            return z -> {
                reader.read(first[2] + z, plane);
                for (int y = 0; y < size[1]; y++) {
                    System.arraycopy(
                            plane, (first[1] + y) * width + first[0], box, (z * size[1] + y) * size[0], size[0]);
                }
            };
        });
    }
}
