package org.meshj.sweep;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.testing.Stacks;

/** Small seeded stacks of the kinds that meshers stumble over, each with an isovalue if it is gray. */
record AwkwardImages(String description, Volume volume, double iso) {
    private static final String[] KINDS = {
        "noise",
        "whole noise",
        "checkerboard",
        "plateaus",
        "border",
        "one voxel",
        "infinite",
        "blobs",
        "labels",
        "label noise",
        "label checkerboard",
        "label voxel"
    };

    static int kindCount() {
        return KINDS.length;
    }

    static AwkwardImages of(long seed) {
        Random random = new Random(HashCommon.murmurHash3(seed));
        String kind = KINDS[(int) (seed % KINDS.length)];
        int[] size = random.ints(3, 2, 8).toArray();
        size[2] = random.nextInt(5) == 0 ? 2 : size[2];
        double[] sides = new double[][] {
                    {1, 1, 1}, {1, 1, 1}, {0.2, 0.2, 0.7}, {0.31, 0.5, 0.83}, {1, 1, 20}, {3e-7, 3e-7, 5e-7}
                }
                [random.nextInt(6)];
        Grid grid = new Grid(size[0], size[1], size[2]);
        Volume volume =
                Stacks.of(grid, fieldOf(kind, grid, random)).withVoxelSize(sides[0], sides[1], sides[2], "micron");
        return new AwkwardImages(
                kind + " " + Arrays.toString(size) + " " + Arrays.toString(sides),
                random.nextBoolean() ? volume : volume.withOrigin(-100.3, 7, 0.5),
                kind.startsWith("label") ? Double.NaN : 1);
    }

    private static Stacks.Field fieldOf(String kind, Grid grid, Random random) {
        int[] spot = IntStream.range(0, 3)
                .map(axis -> random.nextInt(grid.getSize(axis)))
                .toArray();
        Stacks.Field distance =
                (x, y, z) -> Math.sqrt(Math.pow(x - spot[0], 2) + Math.pow(y - spot[1], 2) + Math.pow(z - spot[2], 2));
        double[] waves = random.doubles(6, 0, 2).toArray();
        Stacks.Field smooth = (x, y, z) -> Math.sin(waves[0] * x + waves[1] * y)
                + Math.cos(waves[2] * z + waves[3] * x)
                + Math.sin(waves[4] * y + waves[5] * z);
        int count = 1 + random.nextInt(4);
        double[] odd = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN, count == 1 ? Float.MAX_VALUE : 0
        };
        return switch (kind) {
            case "noise" -> (x, y, z) -> 1 + random.nextGaussian();
            case "whole noise" -> (x, y, z) -> random.nextInt(2 + count);
            case "checkerboard" -> (x, y, z) -> count * ((x + y + z) % 2);
            case "plateaus" -> (x, y, z) -> Math.rint(smooth.at(x, y, z));
            case "border" -> (x, y, z) -> 2 + count - distance.at(x, y, z);
            case "one voxel" -> (x, y, z) -> distance.at(x, y, z) == 0 ? count : 0;
            case "infinite" ->
                (x, y, z) -> random.nextInt(6) == 0 ? odd[random.nextInt(odd.length)] : 1 + smooth.at(x, y, z);
            case "blobs" -> (x, y, z) -> 1 + smooth.at(x, y, z);
            case "labels" -> (x, y, z) -> 70_000 * Math.max(0, Math.rint(1 + smooth.at(x, y, z)));
            case "label noise" -> (x, y, z) -> random.nextInt(1 + count);
            case "label checkerboard" -> (x, y, z) -> (x + y + z) % (1 + count);
            default -> (x, y, z) -> distance.at(x, y, z) == 0 ? 255 : count % 2;
        };
    }
}
