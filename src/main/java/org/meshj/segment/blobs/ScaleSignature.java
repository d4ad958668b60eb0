package org.meshj.segment.blobs;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.segment.FloatStack;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/**
 * The energy of a stack's blobs as a function of scale. Dark blobs count negatively, so noise cancels, and the sign
 * gives the polarity of the objects. Each blob is weighted by about its cross-section: then neither the speckles in a
 * nucleus nor the embryo around the nuclei outweighs the nuclei.
 */
public final class ScaleSignature {
    private static final int SCALES_PER_OCTAVE = 3;

    /** In pixels: the finest scale, which responds to a radius of 2 pixels. */
    private static final double MIN_SIGMA = 1.4;

    /** Of the field's width: the coarsest scale responds to one object that nearly fills the field. */
    private static final double MAX_SIGMA = 0.25;

    /** A blob's weight is sigma to this power. Below 2, a tie between objects and their clump goes to the objects. */
    private static final double SIZE_EXPONENT = 1.75;

    /** The signature of a ball peaks at this sigma per radius. */
    private static final double SIGMA_PER_RADIUS = 0.7;

    /** Larger stacks are binned 2 x 2, which costs only the finest scale. */
    private static final double MAX_UNBINNED_VOXELS = 5e5;

    /** Bounds the time and the memory for any stack. */
    private static final double MAX_BLOCK_COUNT = 4e7;

    /** The binned stack, two levels of the pyramid and the responses. */
    private static final int BYTES_PER_BLOCK = 4 * Float.BYTES;

    /** Of the maximum energy: a weaker scale is not considered. */
    private static final double MIN_RIVAL_ENERGY = 0.4;

    private static final int MAX_PEAK_COUNT = 3;

    /** A lateral radius at which bright blobs have much energy. */
    static final class Peak {
        final double radius;
        final double energy;

        Peak(double radius, double energy) {
            this.radius = radius;
            this.energy = energy;
        }
    }

    private final double firstSigma;
    private final double[] energies;

    /** The values must be finite. */
    public ScaleSignature(Volume volume, Task task) {
        Grid grid = volume.getGrid();
        double pixel = Math.max(grid.getSpacing(0), grid.getSpacing(1));
        int factor = grid.getVoxelCount() > MAX_UNBINNED_VOXELS ? 2 : 1;
        while (FloatStack.countBlocks(grid, factor * pixel) > MAX_BLOCK_COUNT) {
            factor++;
        }
        Heap.requireMemory(
                BYTES_PER_BLOCK * FloatStack.countBlocks(grid, factor * pixel),
                "Looking for objects in \"" + volume.name() + "\"",
                "Give iso or crop");
        firstSigma = Math.max(MIN_SIGMA, factor) * pixel;
        FloatStack stack =
                FloatStack.bin(volume, factor * pixel, task).blur(axis -> axis < 2 ? firstSigma / 2 : 0, task);
        ScaleSpace space = new ScaleSpace(new VarianceStabilisation(stack).apply(stack, task), 1, task);
        double lastSigma = MAX_SIGMA * Math.min(stack.getExtent(0), stack.getExtent(1));
        DoubleArrayList sums = new DoubleArrayList();
        do {
            double sigma = getSigma(sums.size());
            space.advanceTo(sigma);
            double energy = space.findDeterminantExtrema().stream()
                    .filter(blob -> !blob.isAtBorder)
                    .mapToDouble(blob -> blob.response * Math.abs(blob.response))
                    .sum();
            sums.add(energy * StrictMath.pow(sigma / firstSigma, SIZE_EXPONENT));
        } while (getSigma(sums.size()) <= lastSigma);
        energies = IntStream.range(0, sums.size())
                .mapToDouble(i -> sums.getDouble(Math.max(0, i - 1))
                        + 2 * sums.getDouble(i)
                        + sums.getDouble(Math.min(sums.size() - 1, i + 1)))
                .toArray();
    }

    private ScaleSignature(double firstSigma, double[] energies) {
        this.firstSigma = firstSigma;
        this.energies = energies;
    }

    /** Returns the signature of the stack with the opposite polarity. */
    public ScaleSignature negate() {
        return new ScaleSignature(
                firstSigma, Arrays.stream(energies).map(energy -> -energy).toArray());
    }

    /** Returns the energy of the bright blobs at their dominant scale. */
    public double getMaxEnergy() {
        return Arrays.stream(energies).max().orElse(0);
    }

    /** Returns the dominant scale, then its rivals in descending order of energy. They are at least an octave apart. */
    List<Peak> findPeaks() {
        List<Peak> peaks = new ArrayList<>();
        BitSet available = new BitSet();
        available.set(0, energies.length);
        while (!available.isEmpty() && peaks.size() < MAX_PEAK_COUNT) {
            int peak = available.stream()
                    .reduce(available.nextSetBit(0), (best, i) -> energies[i] > energies[best] ? i : best);
            if (!peaks.isEmpty() && energies[peak] <= MIN_RIVAL_ENERGY * Math.abs(getMaxEnergy())) {
                break;
            }
            peaks.add(new Peak(getSigma(peak + interpolatePeak(peak)) / SIGMA_PER_RADIUS, energies[peak]));
            available.clear(Math.max(0, peak + 1 - SCALES_PER_OCTAVE), peak + SCALES_PER_OCTAVE);
        }
        return peaks;
    }

    /** Returns the offset of the vertex of the parabola through a local maximum and its neighbours, else 0. */
    private double interpolatePeak(int index) {
        if (index == 0 || index == energies.length - 1) {
            return 0;
        }
        double rise = energies[index] - energies[index - 1];
        double fall = energies[index] - energies[index + 1];
        return rise > 0 && fall > 0 ? (rise - fall) / (2 * (rise + fall)) : 0;
    }

    private double getSigma(double scaleIndex) {
        return firstSigma * StrictMath.pow(2, scaleIndex / SCALES_PER_OCTAVE);
    }
}
