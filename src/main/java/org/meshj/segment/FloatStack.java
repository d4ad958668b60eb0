package org.meshj.segment;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.PlaneReader;
import org.meshj.image.Volume;
import org.meshj.task.Task;

/**
 * A finite stack in memory, with linear filters that return new stacks.
 *
 * <p>Positions are measured from the corner of the first voxel, so they are the same at every binning.
 */
public final class FloatStack {
    public static final String STAGE = "Finding objects";

    private static final int SAMPLED_SLICE_COUNT = 8;

    public final Grid grid;
    public final float[][] planes;

    private final int width;
    private final int height;
    private final double[] voxelsPerUnit = new double[3];

    public FloatStack(Grid grid, float[][] planes) {
        this.grid = grid;
        this.planes = planes;
        width = grid.nx();
        height = grid.ny();
        Arrays.setAll(voxelsPerUnit, axis -> 1 / grid.getSpacing(axis));
    }

    /** Averages blocks whose sides are the multiples of the voxel's sides that are nearest to {@code blockWidth}. */
    public static FloatStack bin(Volume volume, double blockWidth, Task task) {
        int[] factors = new int[3];
        Arrays.setAll(
                factors, axis -> (int) Math.round(blockWidth / volume.getGrid().getSpacing(axis)));
        return bin(volume, factors, task);
    }

    /** Averages blocks of {@code factors} voxels. A factor is reduced so that at least two blocks remain. */
    public static FloatStack bin(Volume volume, int[] factors, Task task) {
        Grid fine = volume.getGrid();
        int[] block = new int[3];
        int[] size = new int[3];
        Arrays.setAll(block, axis -> Math.max(1, Math.min(fine.getSize(axis) / 2, factors[axis])));
        Arrays.setAll(size, axis -> (fine.getSize(axis) - 1) / block[axis] + 1);
        Grid grid = new Grid(size[0], size[1], size[2])
                .withSpacing(
                        block[0] * fine.getSpacing(0), block[1] * fine.getSpacing(1), block[2] * fine.getSpacing(2));
        if (grid.getVoxelCount() == fine.getVoxelCount()) {
            return new FloatStack(grid, volume.load(task));
        }
        float[][] planes = new float[grid.nz()][grid.getPlaneSize()];
        task.forEachWith(STAGE, grid.nz(), () -> {
            PlaneReader<float[]> reader = volume.createReader();
            float[] source = new float[fine.getPlaneSize()];
            double[] sums = new double[grid.getPlaneSize()];
            return z -> {
                Arrays.fill(sums, 0);
                int depth = Math.min(block[2], fine.nz() - z * block[2]);
                for (int slice = 0; slice < depth; slice++) {
                    reader.read(z * block[2] + slice, source);
                    addBlockSums(source, fine, block, sums);
                }
                for (int y = 0, index = 0; y < size[1]; y++) {
                    double area = depth * Math.min(block[1], fine.ny() - y * block[1]);
                    for (int x = 0; x < size[0]; x++, index++) {
                        planes[z][index] =
                                (float) (sums[index] / (area * Math.min(block[0], fine.nx() - x * block[0])));
                    }
                }
            };
        });
        return new FloatStack(grid, planes);
    }

    /** Returns about how many blocks a binning to {@code blockWidth} gives. */
    public static double countBlocks(Grid grid, double blockWidth) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> grid.getSize(axis) / Math.max(1.0, Math.rint(blockWidth / grid.getSpacing(axis))))
                .reduce(1, (product, size) -> product * size);
    }

    /** Reads a few evenly spaced slices, for statistics of single voxels. */
    public static FloatStack sampleSlices(Volume volume) {
        Grid grid = volume.getGrid();
        PlaneReader<float[]> reader = volume.createReader();
        float[][] slices = new float[Math.min(SAMPLED_SLICE_COUNT, grid.nz())][grid.getPlaneSize()];
        for (int i = 0; i < slices.length; i++) {
            reader.read((int) ((i + 0.5) * grid.nz() / slices.length), slices[i]);
        }
        return new FloatStack(new Grid(grid.nx(), grid.ny(), slices.length), slices);
    }

    private static void addBlockSums(float[] plane, Grid grid, int[] block, double[] sums) {
        int width = grid.nx();
        int blocksPerRow = (width - 1) / block[0] + 1;
        for (int y = 0; y < grid.ny(); y++) {
            int target = y / block[1] * blocksPerRow;
            for (int index = y * width, rowEnd = index + width; index < rowEnd; target++) {
                double sum = 0;
                for (int end = Math.min(rowEnd, index + block[0]); index < end; index++) {
                    sum += plane[index];
                }
                sums[target] += sum;
            }
        }
    }

    /** Returns a view of the same planes. */
    public Volume asVolume() {
        return Volume.of("", grid, planes);
    }

    /** Applies a function to every value, in place, and returns this stack. */
    public FloatStack transform(DoubleUnaryOperator function, Task task) {
        task.forEach(STAGE, planes.length, z -> {
            float[] plane = planes[z];
            for (int i = 0; i < plane.length; i++) {
                plane[i] = (float) function.applyAsDouble(plane[i]);
            }
        });
        return this;
    }

    /** Applies a Gaussian filter with a calibrated sigma for each axis. The stack is mirrored at its border. */
    public FloatStack blur(IntToDoubleFunction sigmaOfAxis, Task task) {
        double[] sigmas = new double[3];
        Arrays.setAll(sigmas, axis -> sigmaOfAxis.applyAsDouble(axis) * voxelsPerUnit[axis]);
        float[][] result = new float[planes.length][];
        task.forEachWith(STAGE, planes.length, () -> {
            GaussianFilter filter = new GaussianFilter(grid, sigmas);
            return z -> result[z] = filter.filterSlice(planes, z);
        });
        return new FloatStack(grid, result);
    }

    /** Interpolates trilinearly. Outside the stack, the value is that of the nearest position inside. */
    public double interpolate(double positionX, double positionY, double positionZ) {
        double x = clamp(positionX * voxelsPerUnit[0] - 0.5, width - 1);
        double y = clamp(positionY * voxelsPerUnit[1] - 0.5, height - 1);
        double z = clamp(positionZ * voxelsPerUnit[2] - 0.5, planes.length - 1);
        int column = Math.min((int) x, width - 2);
        int row = Math.min((int) y, height - 2);
        int slice = Math.min((int) z, planes.length - 2);
        int index = row * width + column;
        double lower = interpolateInPlane(planes[slice], index, x - column, y - row);
        return lower + (z - slice) * (interpolateInPlane(planes[slice + 1], index, x - column, y - row) - lower);
    }

    /** Returns the calibrated length of the stack along an axis. */
    public double getExtent(int axis) {
        return grid.getSize(axis) * grid.getSpacing(axis);
    }

    private double interpolateInPlane(float[] plane, int index, double fractionX, double fractionY) {
        double first = plane[index] + fractionX * (plane[index + 1] - plane[index]);
        double second = plane[index + width] + fractionX * (plane[index + width + 1] - plane[index + width]);
        return first + fractionY * (second - first);
    }

    private static double clamp(double value, int max) {
        return value < 0 ? 0 : value > max ? max : value;
    }
}
