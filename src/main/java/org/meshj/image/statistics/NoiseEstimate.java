package org.meshj.image.statistics;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.task.Task;

/**
 * The standard deviation of a stack's noise, from the finest diagonal Haar detail in small tiles of its slices.
 *
 * <p>Quantiles ignore edges. Tiles of one value, such as a masked background, say nothing and are left out. Shot noise
 * grows with brightness, so dark and bright tiles are judged apart and the greater figure counts.
 */
public final class NoiseEstimate {
    private static final int TILE = 8;
    private static final int MOST_TILES = 20_000;
    private static final int BRIGHTNESS_BINS = 256;

    /** The lower tercile of |x| for a standard normal x. Below the median, it sees less of an edge in the tile. */
    private static final double NORMAL_TERCILE = 0.4307;

    private final DoubleArrayList brightness = new DoubleArrayList();
    private final DoubleArrayList noise = new DoubleArrayList();
    private final double[] details = new double[TILE * TILE];

    private NoiseEstimate() {}

    public static double computeSigma(float[][] image, Grid grid, Task task) {
        NoiseEstimate estimate = new NoiseEstimate();
        int width = Math.min(TILE, grid.nx());
        int height = Math.min(TILE, grid.ny());
        int across = grid.nx() / width;
        int perPlane = across * (grid.ny() / height);
        long tiles = (long) perPlane * grid.nz();
        int samples = (int) Math.min(tiles, MOST_TILES);
        // One tile at a seeded place in each stretch, as a fixed stride could fall in step with the rows.
        Random random = new Random(1);
        for (int sample = 0; sample < samples; sample++) {
            task.pollCancellation(sample);
            long tile = (sample * tiles) / samples + random.nextInt((int) (tiles / samples));
            int inPlane = (int) (tile % perPlane);
            int corner = inPlane / across * height * grid.nx() + inPlane % across * width;
            estimate.addTile(image[(int) (tile / perPlane)], corner, width, height, grid.nx());
        }
        return estimate.noise.isEmpty() ? 0 : estimate.ofNoisierClass();
    }

    private void addTile(float[] plane, int corner, int width, int height, int stride) {
        int count = 0;
        double sum = 0;
        boolean constant = true;
        for (int y = 0; y + 1 < height; y++) {
            for (int i = corner + y * stride; i < corner + y * stride + width - 1; i++) {
                double detail = Math.abs((double) plane[i] - plane[i + 1] - plane[i + stride] + plane[i + stride + 1]);
                if (Double.isFinite(detail)) {
                    details[count++] = detail / 2;
                    sum += plane[i];
                    constant &= detail == 0 && plane[i] == plane[corner];
                }
            }
        }
        if (!constant) {
            Arrays.sort(details, 0, count);
            brightness.add(sum / count);
            noise.add(details[count / 3] / NORMAL_TERCILE);
        }
    }

    private double ofNoisierClass() {
        double[] levels = brightness.toDoubleArray();
        double darkest = Arrays.stream(levels).min().orElse(0);
        double binWidth = (Arrays.stream(levels).max().orElse(0) - darkest) / (BRIGHTNESS_BINS - 1);
        long[] counts = new long[BRIGHTNESS_BINS];
        for (double level : levels) {
            counts[(int) ((level - darkest) / binWidth)]++;
        }
        double split = darkest + binWidth * Otsu.findSplit(counts);
        return Math.max(medianNoise(i -> levels[i] < split), medianNoise(i -> levels[i] >= split));
    }

    private double medianNoise(IntPredicate tiles) {
        double[] sorted = IntStream.range(0, noise.size())
                .filter(tiles)
                .mapToDouble(noise::getDouble)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
