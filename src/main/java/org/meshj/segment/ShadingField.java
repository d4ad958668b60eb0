package org.meshj.segment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.image.VolumeViews;
import org.meshj.task.Task;

/**
 * The gray value of a solid's surface under vignetting and attenuation: {@code offset + exp(p(x, y, z))}, where p
 * has the terms 1, x, y, z, and the second and fourth powers of x and y. It is fitted to the stack's edges by
 * iteratively reweighted least squares.
 */
public final class ShadingField {
    private static final int TERM_COUNT = 8;
    private static final int MIN_EDGE_COUNT = 3 * TERM_COUNT;
    private static final int ITERATION_COUNT = 8;

    /** The candidates for the camera's offset lie so many ranges of the edges' levels below the lowest. */
    private static final double[] OFFSET_DISTANCES = {0.03, 0.1, 0.3, 1, 10};

    /** Per edge: keeps a term at 0 that the edges do not determine, as when they lie on one cylinder. */
    private static final double RIDGE = 1e-4;

    /** Of the edges' contrast. A level that varies less moves the surface by a fraction of the edge's width. */
    private static final double MIN_RELATIVE_VARIATION = 0.4;

    /** Of the levels' own deviation. More remains where the levels differ between tissues, not with position. */
    private static final double MAX_RELATIVE_RESIDUAL = 0.25;

    private final Grid grid;
    private final List<EdgeSample> edges;
    private final double offset;
    private final boolean isDark;
    private final DMatrixRMaj coefficients = new DMatrixRMaj(TERM_COUNT, 1);
    private final double medianResidual;

    /** The range of the field at the edges. */
    private final double minLevel;

    private final double maxLevel;

    private ShadingField(Grid grid, List<EdgeSample> edges, double offset, boolean isDark) {
        this.isDark = isDark;
        this.grid = grid;
        this.edges = edges;
        this.offset = offset;
        double scale = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < ITERATION_COUNT; iteration++) {
            fitCoefficients(scale);
            scale = Math.max(Double.MIN_NORMAL, computeMedian(edge -> Math.abs(edge.level - evaluate(edge))));
        }
        medianResidual = scale;
        minLevel = edges.stream().mapToDouble(this::evaluate).min().orElse(0);
        maxLevel = edges.stream().mapToDouble(this::evaluate).max().orElse(0);
    }

    /**
     * Returns nothing if a finite stack has too few edges, or if they all have one level. {@code isDark} is the solid's
     * polarity.
     */
    public static Optional<ShadingField> fit(Volume volume, boolean isDark, Task task) {
        List<EdgeSample> edges = EdgeSample.collect(volume, task);
        double min = edges.stream().mapToDouble(edge -> edge.level).min().orElse(0);
        double range = edges.stream().mapToDouble(edge -> edge.level).max().orElse(0) - min;
        return DoubleStream.of(OFFSET_DISTANCES)
                .filter(distance -> edges.size() >= MIN_EDGE_COUNT && range > 0)
                .mapToObj(distance -> new ShadingField(volume.getGrid(), edges, min - distance * range, isDark))
                .min(Comparator.comparingDouble(field -> field.medianResidual));
    }

    /** Whether the edges' levels vary too much for one isovalue, and follow the field. */
    public boolean isSignificant() {
        double median = computeMedian(edge -> edge.level);
        return maxLevel - minLevel > MIN_RELATIVE_VARIATION * computeMedian(edge -> edge.contrast)
                && medianResidual < MAX_RELATIVE_RESIDUAL * computeMedian(edge -> Math.abs(edge.level - median));
    }

    public double getMinLevel() {
        return minLevel;
    }

    /** Returns the isovalue of the corrected stack too. */
    public double getMaxLevel() {
        return maxLevel;
    }

    /** Returns a view of the stack, or of a crop of it, in which the surface has the level {@link #getMaxLevel}. */
    public Volume correct(Volume volume) {
        Grid part = volume.getGrid();
        double[][] factors = new double[3][];
        Arrays.setAll(factors, axis -> computeFactors(part, axis));
        double scale = (maxLevel - offset) / Math.exp(coefficients.get(0));
        // Beyond the edges, the level is not extrapolated towards the background, whose noise it could reach.
        double minFactor = isDark ? 1 : 0;
        double maxFactor = isDark ? Double.POSITIVE_INFINITY : (maxLevel - offset) / (minLevel - offset);
        return VolumeViews.edit(volume, (z, plane) -> {
            for (int y = 0, pixel = 0; y < part.ny(); y++) {
                double rowFactor = scale * factors[2][z] * factors[1][y];
                for (double factor : factors[0]) {
                    double gain = Math.max(minFactor, Math.min(maxFactor, rowFactor * factor));
                    plane[pixel] = (float) (offset + (plane[pixel] - offset) * gain);
                    pixel++;
                }
            }
        });
    }

    /** Returns the reciprocal of the field's separable factor for each index of {@code part} along an axis. */
    private double[] computeFactors(Grid part, int axis) {
        double[] factors = new double[part.getSize(axis)];
        Arrays.setAll(factors, i -> {
            double u = normalise(axis, grid.getIndex(axis, part.getPosition(axis, i)));
            double even = axis < 2 ? u * u * (coefficients.get(4 + axis) + u * u * coefficients.get(6 + axis)) : 0;
            return Math.exp(-u * coefficients.get(1 + axis) - even);
        });
        return factors;
    }

    /** Solves one weighted problem in the logarithm, with Cauchy weights for residuals beyond about {@code scale}. */
    private void fitCoefficients(double scale) {
        DMatrixRMaj normal = new DMatrixRMaj(TERM_COUNT, TERM_COUNT);
        DMatrixRMaj right = new DMatrixRMaj(TERM_COUNT, 1);
        for (EdgeSample edge : edges) {
            double residual = (edge.level - evaluate(edge)) / (2 * scale);
            double weight = Math.max(Float.MIN_NORMAL, 1 / (1 + residual * residual));
            DMatrixRMaj terms = computeTerms(edge);
            CommonOps_DDRM.multAddTransB(weight, terms, terms, normal);
            CommonOps_DDRM.addEquals(right, weight * Math.log(edge.level - offset), terms);
        }
        for (int term = 1; term < TERM_COUNT; term++) {
            normal.add(term, term, RIDGE * normal.get(0, 0));
        }
        CommonOps_DDRM.solve(normal, right, coefficients);
    }

    private double evaluate(EdgeSample edge) {
        return offset + Math.exp(CommonOps_DDRM.dot(computeTerms(edge), coefficients));
    }

    private DMatrixRMaj computeTerms(EdgeSample edge) {
        double x = normalise(0, edge.index[0]);
        double y = normalise(1, edge.index[1]);
        return DMatrixRMaj.wrap(TERM_COUNT, 1, new double[] {
            1, x, y, normalise(2, edge.index[2]), x * x, y * y, x * x * x * x, y * y * y * y
        });
    }

    private double normalise(int axis, double index) {
        return (2 * index + 1) / grid.getSize(axis) - 1;
    }

    private double computeMedian(ToDoubleFunction<EdgeSample> value) {
        return edges.stream().mapToDouble(value).sorted().toArray()[edges.size() / 2];
    }
}
