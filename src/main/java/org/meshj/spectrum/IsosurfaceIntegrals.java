package org.meshj.spectrum;

import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.task.Task;

/**
 * Area, volume and gradient integral for evenly spaced isovalues, from one sweep.
 *
 * <p>Each cell is sampled on four lines along its steepest axis. The interpolant is linear there, so a line spreads its
 * volume evenly over its values. By the coarea formula, weighting that by the gradient gives the area.
 */
final class IsosurfaceIntegrals {
    private static final double[] GAUSS = {0.5 - Math.sqrt(1.0 / 12), 0.5 + Math.sqrt(1.0 / 12)};

    private final Grid grid;
    private final double least;
    private final double binWidth;
    private final int bins;

    /** For each bin, three sums: of volume, and of volume times the gradient and its square. */
    private final double[] sums;

    /** The same, for lines that span whole bins: their changes from bin to bin. */
    private final double[] steps;

    private final double[] values = new double[Cube.CORNERS];

    /** Isovalue k is {@code least + (k + 0.5) * spacing}, between two bins. */
    private IsosurfaceIntegrals(Grid grid, double least, double spacing, int count) {
        this.grid = grid;
        this.least = least;
        binWidth = spacing / 2;
        bins = 2 * count;
        sums = new double[3 * (bins + 1)];
        steps = new double[sums.length];
    }

    static IsosurfaceIntegrals of(float[][] planes, Grid grid, double least, double spacing, int count, Task task) {
        IsosurfaceIntegrals[] layers = new IsosurfaceIntegrals[grid.nz() - 1];
        task.forEach("Contour spectrum", layers.length, z -> {
            layers[z] = new IsosurfaceIntegrals(grid, least, spacing, count);
            layers[z].addLayer(planes[z], planes[z + 1]);
        });
        IsosurfaceIntegrals total = new IsosurfaceIntegrals(grid, least, spacing, count);
        for (IsosurfaceIntegrals layer : layers) {
            for (int i = 0; i < total.sums.length; i++) {
                layer.steps[i] += i < 3 ? 0 : layer.steps[i - 3];
                total.sums[i] += layer.sums[i] + layer.steps[i];
            }
        }
        return total;
    }

    double getVolume(int level) {
        return IntStream.rangeClosed(2 * level + 1, bins)
                .mapToDouble(bin -> sums[3 * bin])
                .sum();
    }

    double getArea(int level) {
        return Math.max(0, sums[6 * level + 1] + sums[6 * level + 4]) / (2 * binWidth);
    }

    double getGradientIntegral(int level) {
        return Math.max(0, sums[6 * level + 2] + sums[6 * level + 5]) / (2 * binWidth);
    }

    private void addLayer(float[] low, float[] high) {
        int width = grid.nx();
        for (int row = 0; row < low.length - width; row += width) {
            for (int at = row; at < row + width - 1; at++) {
                for (int corner = 0; corner < 4; corner++) {
                    values[corner] = low[at + (corner & 1) + (corner >> 1) * width];
                    values[corner + 4] = high[at + (corner & 1) + (corner >> 1) * width];
                }
                addCell();
            }
        }
    }

    private void addCell() {
        double x = Math.abs(values[1] - values[0]) + Math.abs(values[7] - values[6]);
        double y = Math.abs(values[2] - values[0]) + Math.abs(values[7] - values[5]);
        double z = Math.abs(values[4] - values[0]) + Math.abs(values[7] - values[3]);
        int axis = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
        int along = 1 << axis;
        int u = 1 << ((axis + 1) % 3);
        int v = 1 << ((axis + 2) % 3);
        for (int line = 0; line < 4; line++) {
            double s = GAUSS[line & 1];
            double t = GAUSS[line >> 1];
            double from = 0;
            double to = 0;
            double slopeU = 0;
            double slopeV = 0;
            for (int end = 0; end <= along; end += along) {
                double front = values[end + u] - values[end];
                double back = values[end + u + v] - values[end + v];
                double rise = values[end + v] - values[end] + s * (back - front);
                from = to;
                to = values[end] + s * front + t * rise;
                slopeU += (front + t * (back - front)) / (2 * grid.getSpacing((axis + 1) % 3));
                slopeV += rise / (2 * grid.getSpacing((axis + 2) % 3));
            }
            double slope = (to - from) / grid.getSpacing(axis);
            addLine(
                    from < to ? from : to,
                    from < to ? to : from,
                    Math.sqrt(slope * slope + slopeU * slopeU + slopeV * slopeV));
        }
    }

    private void addLine(double from, double to, double gradient) {
        double volume = grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2) / 4;
        double start = (from - least) / binWidth;
        double end = (to - least) / binWidth;
        int first = Math.min(bins, (int) start);
        int last = Math.min(bins, (int) end);
        if (first == last) {
            add(sums, first, volume, gradient);
            return;
        }
        double perBin = volume / (end - start);
        add(sums, first, perBin * (first + 1 - start), gradient);
        add(sums, last, perBin * (end - last), gradient);
        if (last > first + 1) {
            add(steps, first + 1, perBin, gradient);
            add(steps, last, -perBin, gradient);
        }
    }

    private static void add(double[] target, int bin, double volume, double gradient) {
        target[3 * bin] += volume;
        target[3 * bin + 1] += volume * gradient;
        target[3 * bin + 2] += volume * gradient * gradient;
    }
}
