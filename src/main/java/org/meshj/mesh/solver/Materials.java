package org.meshj.mesh.solver;

import java.io.Serializable;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.mesh.MeshView;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/**
 * The isotropic, linear elastic materials of a mesh: one for each label, or one for each bin of the elements' moduli.
 * An instance is immutable.
 *
 * <p>Bins are logarithmic, and a bin's modulus is the midrange of its elements, so no element's modulus changes by more
 * than 0.4 %. Strain energy is monotone and homogeneous in the moduli, so the same bound holds for the stiffness of the
 * mesh under any load.
 */
public final class Materials implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The logarithm of the ratio of a bin's limits. */
    private static final double BIN_WIDTH = StrictMath.log(1.008);

    /** The floor as a fraction of the maximum modulus. It bounds the contrast, and the materials to 1,735. */
    private static final double FLOOR_FRACTION = 1e-6;

    private final SortedMap<Integer, Double> modulusOfId;
    private final double poissonRatio;

    /** Null if the ids of the materials are the labels. */
    private final @Nullable Bins bins;

    /** The unbinned modulus of each element, and the material id of each bin, counted down from the maximum. */
    private static final class Bins implements Serializable {
        private static final long serialVersionUID = 1L;

        final float[] cellModuli;
        final double maxModulus;
        final int[] idOfBin;

        Bins(float[] cellModuli, double maxModulus, int[] idOfBin) {
            this.cellModuli = cellModuli;
            this.maxModulus = maxModulus;
            this.idOfBin = idOfBin;
        }
    }

    private Materials(SortedMap<Integer, Double> modulusOfId, double poissonRatio, @Nullable Bins bins) {
        this.modulusOfId = modulusOfId;
        this.poissonRatio = poissonRatio;
        this.bins = bins;
    }

    /** Returns a material for each label of the mesh. Throws if the law has no modulus for one of them. */
    public static Materials ofLabels(MeshView mesh, ModulusLaw law, double poissonRatio, Task task) {
        SortedMap<Integer, Double> moduli = new TreeMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            task.pollCancellation(cell);
            if (cell == 0 || mesh.label(cell) != mesh.label(cell - 1)) {
                moduli.computeIfAbsent(mesh.label(cell), law::evaluateLabel);
            }
        }
        return new Materials(moduli, poissonRatio, null);
    }

    /** Returns materials with ids from 1, by ascending modulus. Throws unless the maximum modulus is positive. */
    public static Materials ofIntensities(float[] intensities, ModulusLaw law, double poissonRatio, Task task) {
        float[] moduli = new float[intensities.length];
        double maxModulus = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < moduli.length; cell++) {
            task.pollCancellation(cell);
            moduli[cell] = (float) law.evaluateIntensity(intensities[cell]);
            maxModulus = moduli[cell] > maxModulus ? moduli[cell] : maxModulus;
        }
        if (maxModulus < ModulusLaw.MIN_MODULUS || maxModulus > ModulusLaw.MAX_MODULUS) {
            DoubleSummaryStatistics range = IntStream.range(0, intensities.length)
                    .mapToDouble(cell -> intensities[cell])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            throw new InputException(law.formatKey() + " gives a maximum modulus of " + Numbers.formatBrief(maxModulus)
                    + " for intensities from " + Numbers.formatBrief(range.getMin()) + " to "
                    + Numbers.formatBrief(range.getMax())
                    + "; expected a positive value up to 1e30. Check a, b and c against the image's calibration.");
        }
        applyFloor(moduli, (float) (FLOOR_FRACTION * maxModulus), task);
        return createBins(moduli, maxModulus, poissonRatio, task);
    }

    /** Returns whether the ids of the materials are the labels. */
    public boolean isPerLabel() {
        return bins == null;
    }

    /** Returns the modulus of each material, by its id. */
    public SortedMap<Integer, Double> getModuli() {
        return Collections.unmodifiableSortedMap(modulusOfId);
    }

    public double getPoissonRatio() {
        return poissonRatio;
    }

    public int getId(MeshView mesh, int cell) {
        return bins == null ? mesh.label(cell) : bins.idOfBin[findBin(bins.cellModuli[cell], bins.maxModulus)];
    }

    /** Returns an element's modulus before binning. */
    public float getCellModulus(MeshView mesh, int cell) {
        return bins == null
                ? modulusOfId.getOrDefault(mesh.label(cell), Double.NaN).floatValue()
                : bins.cellModuli[cell];
    }

    /** Returns the same materials for a mesh of the given cells. */
    public Materials selectCells(int[] cells) {
        return bins == null
                ? this
                : new Materials(
                        modulusOfId,
                        poissonRatio,
                        new Bins(CellSubset.selectValues(bins.cellModuli, cells), bins.maxModulus, bins.idOfBin));
    }

    private static void applyFloor(float[] moduli, float floor, Task task) {
        int raisedCount = 0;
        int undefinedCount = 0;
        for (int cell = 0; cell < moduli.length; cell++) {
            raisedCount += moduli[cell] < floor ? 1 : 0;
            undefinedCount += Float.isNaN(moduli[cell]) ? 1 : 0;
            moduli[cell] = moduli[cell] >= floor ? moduli[cell] : floor;
        }
        String suffix = " the minimum modulus, " + Numbers.formatBrief(floor) + ".";
        if (raisedCount > 0) {
            task.note("Raised " + Numbers.formatCount(raisedCount, "element") + " to" + suffix);
        }
        if (undefinedCount > 0) {
            task.warn("Gave " + Numbers.formatCount(undefinedCount, "element") + " with intensity NaN" + suffix);
        }
    }

    private static Materials createBins(float[] moduli, double maxModulus, double poissonRatio, Task task) {
        // The additional bin is for a floor that was rounded down.
        int binCount = findBin(FLOOR_FRACTION, 1) + 2;
        float[] minima = new float[binCount];
        float[] maxima = new float[binCount];
        for (int cell = 0; cell < moduli.length; cell++) {
            task.pollCancellation(cell);
            int bin = findBin(moduli[cell], maxModulus);
            minima[bin] = minima[bin] == 0 ? moduli[cell] : Math.min(minima[bin], moduli[cell]);
            maxima[bin] = Math.max(maxima[bin], moduli[cell]);
        }
        SortedMap<Integer, Double> modulusOfId = new TreeMap<>();
        int[] idOfBin = new int[binCount];
        for (int bin = binCount - 1; bin >= 0; bin--) {
            if (maxima[bin] > 0) {
                idOfBin[bin] = modulusOfId.size() + 1;
                // A float has seven significant digits.
                modulusOfId.put(idOfBin[bin], Numbers.round(((double) minima[bin] + maxima[bin]) / 2, 7));
            }
        }
        return new Materials(modulusOfId, poissonRatio, new Bins(moduli, maxModulus, idOfBin));
    }

    private static int findBin(double modulus, double maxModulus) {
        return (int) (StrictMath.log(maxModulus / modulus) / BIN_WIDTH);
    }
}
