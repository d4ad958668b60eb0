package org.meshj.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

/** Stacks made from formulas and seeds. */
public final class Stacks {
    private Stacks() {}

    /** A value for each point. */
    public interface Field {
        double at(double x, double y, double z);
    }

    public static Task task() {
        return new Task(2, Monitor.SILENT);
    }

    /** Samples a field at the calibrated voxel centres. */
    public static Volume of(Grid grid, Field field) {
        float[][] planes = new float[grid.nz()][grid.getPlaneSize()];
        for (int z = 0; z < grid.nz(); z++) {
            for (int i = 0; i < grid.getPlaneSize(); i++) {
                planes[z][i] = (float) field.at(
                        grid.getPosition(0, i % grid.nx()), grid.getPosition(1, i / grid.nx()), grid.getPosition(2, z));
            }
        }
        return Volume.of("test.tif", grid, planes);
    }

    /** A grid that spans a cube of the given side, about an origin that lies on no voxel and no plane of symmetry. */
    public static Grid centred(double side, double dx, double dy, double dz) {
        int nx = (int) (side / dx);
        int ny = (int) (side / dy);
        int nz = (int) (side / dz);
        return new Grid(nx, ny, nz)
                .withSpacing(dx, dy, dz)
                .withOrigin(nx / 2.0 - 0.37, ny / 2.0 - 0.61, nz / 2.0 - 0.29);
    }

    /** Positive within the radius. */
    public static Field ball(double radius) {
        return (x, y, z) -> radius - Math.sqrt(x * x + y * y + z * z);
    }

    public static Field torus(double ring, double tube) {
        return (x, y, z) -> tube - Math.hypot(Math.hypot(x, y) - ring, z);
    }

    public static Field mask(Field field, int label) {
        return (x, y, z) -> field.at(x, y, z) >= 0 ? label : 0;
    }

    /** From 2 to {@code longest} voxels each way, with unequal sides and a moved origin. */
    public static Grid randomGrid(Random random, int longest) {
        return new Grid(
                        2 + random.nextInt(longest - 1),
                        2 + random.nextInt(longest - 1),
                        2 + random.nextInt(longest - 1))
                .withSpacing(0.5, 0.5 + random.nextInt(2) * 0.25, 0.25 * (1 + random.nextInt(8)))
                .withOrigin(random.nextInt(5), -random.nextInt(5), random.nextDouble());
    }

    /** Up to five labels and background, as cells with a random share of stray voxels. */
    public static Volume randomLabels(long seed, int longest) {
        Random random = new Random(seed);
        Grid grid = randomGrid(random, longest);
        int[] ids = Arrays.copyOf(new int[] {7, 0, 70_000, 2, -3, 1_000_001}, 2 + random.nextInt(5));
        double[] centres = random.doubles(3L * ids.length).toArray();
        double stray = new double[] {0, 0.03, 0.2, 1}[random.nextInt(4)];
        return of(grid, (x, y, z) -> {
            double[] at = {
                grid.getIndex(0, x) / grid.nx(), grid.getIndex(1, y) / grid.ny(), grid.getIndex(2, z) / grid.nz()
            };
            ToDoubleFunction<Integer> distance = cell -> IntStream.range(0, 3)
                    .mapToDouble(axis -> Math.pow(at[axis] - centres[3 * cell + axis], 2))
                    .sum();
            int nearest = IntStream.range(0, ids.length)
                    .boxed()
                    .min(Comparator.comparingDouble(distance))
                    .orElseThrow();
            boolean isFirst = at[0] + at[1] + at[2] < 1e-9;
            return ids[isFirst ? 0 : random.nextDouble() < stray ? random.nextInt(ids.length) : nearest];
        });
    }

    /** White noise about 0 with both signs in it; half the time in whole numbers, which are full of ties. */
    public static Volume randomValues(long seed, int longest) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean hasTies = random.nextBoolean();
        int[] count = {0};
        return of(
                randomGrid(random, longest),
                (x, y, z) -> count[0]++ < 2
                        ? 2 * count[0] - 3
                        : hasTies ? random.nextInt(5) - 2 : random.nextGaussian() - 0.3);
    }

    public static Volume noisy(Volume clean, double sigma, long seed) {
        Random random = new Random(seed);
        float[][] planes = clean.load(task());
        for (float[] plane : planes) {
            for (int i = 0; i < plane.length; i++) {
                plane[i] += (float) (sigma * random.nextGaussian());
            }
        }
        return Volume.of(clean.name(), clean.getGrid(), planes);
    }

    public static double[] values(Volume volume) {
        return Arrays.stream(volume.load(task()))
                .flatMapToDouble(plane -> IntStream.range(0, plane.length).mapToDouble(i -> plane[i]))
                .toArray();
    }

    /** Returns the area of the voxel faces between a label and anything else, the image's border included. */
    public static double computeFaceArea(Volume labels, int label) {
        Grid grid = labels.getGrid();
        double[] ids = values(labels);
        double voxelVolume = grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2);
        double area = 0;
        for (int axis = 0, stride = 1; axis < 3; stride *= grid.getSize(axis++)) {
            for (int voxel = 0; voxel < ids.length; voxel++) {
                if (ids[voxel] == label && (voxel / stride % grid.getSize(axis) == 0 || ids[voxel - stride] != label)) {
                    area += 2 * voxelVolume / grid.getSpacing(axis);
                }
            }
        }
        return area;
    }
}
