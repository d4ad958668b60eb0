package org.meshj.filter;

import java.util.Arrays;
import org.meshj.image.Grid;
import org.meshj.task.Task;

/**
 * Explicit steps of du/dt = div(D grad u), with nothing flowing through the image's border.
 *
 * <p>The stencil is the gradient of a sum of squares: the mean of g·Dg over the eight one-sided gradients g of each
 * voxel. So it keeps the mean, and with a step below its limit the variance never grows.
 *
 * <p>All iterations advance along z together, as a wavefront over a strip of rows: iteration k computes slice z - k
 * when the tensors of slice z arrive, on a halo that shrinks by one row per iteration.
 */
final class TensorDiffusion {
    /** Of the longest stable time step; nearer to that, a checkerboard pattern decays slowly. */
    private static final double STEP_FRACTION = 0.85;

    private static final int XY = 3;
    private static final int XZ = 4;
    private static final int YZ = 5;

    private final Grid grid;
    private final int firstY;
    private final int endY;
    private final int iterationCount;
    private final DiffusionTensors tensors;

    /** For each entry of a tensor: the time step, the spacings and the stencil's means. */
    private final float[] factors = new float[DiffusionTensors.ENTRY_COUNT];

    /** The tensors' entries. A diagonal one is summed with the next voxel's along its axis: the face's conductance. */
    private final SliceRing[] coefficients = new SliceRing[DiffusionTensors.ENTRY_COUNT];

    /** For each iteration that is under way: its input, and the fluxes along z of the terms xz and yz. */
    private final SliceRing[] values;

    private final SliceRing[] xzFluxes;
    private final SliceRing[] yzFluxes;

    /** The fluxes along y of the terms xy and yz, for three rows. */
    private final float[][][] yFluxes;

    private final float[][] terms;
    private final float[][] buffers;

    TensorDiffusion(Grid grid, double noise, int firstY, int endY, int iterationCount) {
        this.grid = grid;
        this.firstY = firstY;
        this.endY = endY;
        this.iterationCount = iterationCount;
        tensors = new DiffusionTensors(grid, noise);
        double x = 1 / grid.getSpacing(0);
        double y = 1 / grid.getSpacing(1);
        double z = 1 / grid.getSpacing(2);
        double step = STEP_FRACTION / (2 * (x * x + y * y + z * z)) / DiffusionTensors.UNIT;
        double[] products = {x * x / 2, y * y / 2, z * z / 2, x * y / 4, x * z / 4, y * z / 4};
        for (int entry = 0; entry < factors.length; entry++) {
            factors[entry] = (float) (step * products[entry]);
        }
        Arrays.setAll(coefficients, entry -> createRing(iterationCount + 2));
        values = new SliceRing[Math.min(iterationCount, grid.nz() + 1)];
        xzFluxes = new SliceRing[values.length];
        yzFluxes = new SliceRing[values.length];
        for (SliceRing[] rings : Arrays.asList(values, xzFluxes, yzFluxes)) {
            Arrays.setAll(rings, iteration -> createRing(3));
        }
        yFluxes = new float[3][2][grid.nx()];
        terms = new float[factors.length][grid.nx()];
        buffers = new float[4][grid.nx()];
    }

    /** Returns an upper bound on the number of slices in all ring buffers. */
    static double countBufferedSlices(Grid grid, int iterationCount) {
        return (DiffusionTensors.ENTRY_COUNT + 3 * 3) * Math.min(iterationCount + 2.0, grid.nz() + 1);
    }

    /** Computes the tensors of slice {@code z} from the guide, and takes that slice of the image as the input. */
    void addSlice(SliceRing image, SliceRing guide, int z) {
        float[][] entries = new float[coefficients.length][];
        SliceRing input = values[0];
        for (int y = input.firstY; y < input.endY; y++) {
            for (int entry = 0; entry < entries.length; entry++) {
                entries[entry] = coefficients[entry].getRow(y, z);
            }
            tensors.computeRow(guide, y, z, entries);
            add(SliceRing.shift(entries[0], 1, buffers[0]), entries[0]);
            if (y > input.firstY) {
                add(entries[1], coefficients[1].getRow(y - 1, z));
            }
            if (z > 0) {
                add(entries[2], coefficients[2].getRow(y, z - 1));
            }
            System.arraycopy(image.getRow(y, z), 0, input.getRow(y, z), 0, grid.nx());
        }
        computeZFluxes(0, z);
    }

    /**
     * Runs the iterations that slice {@code z} enables, which may lie beyond the image. The last writes {@code result}.
     */
    void advanceWavefront(int z, float[][] result, Task task) {
        for (int iteration = Math.max(0, z - grid.nz()); iteration < Math.min(iterationCount, z); iteration++) {
            task.checkCancelled();
            diffuseSlice(iteration, z - iteration - 1, result);
        }
    }

    private void diffuseSlice(int iteration, int z, float[][] result) {
        int halo = iterationCount - 1 - iteration;
        int first = Math.max(0, firstY - halo);
        SliceRing input = values[iteration % values.length];
        computeYFlux(input, first - 1, z);
        computeYFlux(input, first, z);
        for (int y = first; y < Math.min(grid.ny(), endY + halo); y++) {
            computeYFlux(input, y + 1, z);
            float[] target = halo == 0 ? buffers[3] : values[(iteration + 1) % values.length].getRow(y, z);
            diffuseRow(iteration % values.length, y, z, target);
            if (halo == 0) {
                System.arraycopy(target, 0, result[z], y * grid.nx(), grid.nx());
            }
        }
        if (halo > 0) {
            computeZFluxes(iteration + 1, z);
        }
    }

    private void diffuseRow(int ring, int y, int z, float[] target) {
        SliceRing input = values[ring];
        float[] centre = input.getRow(y, z);
        float[] north = input.getRow(y - 1, z);
        float[] south = input.getRow(y + 1, z);
        float[] below = input.getRow(y, z - 1);
        float[] above = input.getRow(y, z + 1);
        float[] flux = buffers[2];
        float[] westConductance = SliceRing.shift(getRow(0, y, z), -1, buffers[2]);
        combineDifferences(centre, getRow(0, y, z), shiftEast(centre), westConductance, shiftWest(centre), terms[0]);
        combineDifferences(centre, getRow(1, y, z), south, getRow(1, y - 1, z), north, terms[1]);
        combineDifferences(centre, getRow(2, y, z), above, getRow(2, y, z - 1), below, terms[2]);
        float[][] southFluxes = yFluxes[(y + 2) % 3];
        float[][] northFluxes = yFluxes[y % 3];
        multiplyDifference(getRow(XY, y, z), south, north, flux);
        addDifferences(shiftEast(flux), shiftWest(flux), southFluxes[0], northFluxes[0], terms[XY]);
        multiplyDifference(getRow(XZ, y, z), above, below, flux);
        addDifferences(
                shiftEast(flux),
                shiftWest(flux),
                xzFluxes[ring].getRow(y, z + 1),
                xzFluxes[ring].getRow(y, z - 1),
                terms[XZ]);
        addDifferences(
                southFluxes[1],
                northFluxes[1],
                yzFluxes[ring].getRow(y, z + 1),
                yzFluxes[ring].getRow(y, z - 1),
                terms[YZ]);
        sumTerms(0, target);
        sumTerms(XY, flux);
        add(flux, target);
        add(centre, target);
    }

    private void computeYFlux(SliceRing input, int y, int z) {
        float[] centre = input.getRow(y, z);
        float[][] fluxes = yFluxes[(y + 1) % 3];
        multiplyDifference(getRow(XY, y, z), shiftEast(centre), shiftWest(centre), fluxes[0]);
        multiplyDifference(getRow(YZ, y, z), input.getRow(y, z + 1), input.getRow(y, z - 1), fluxes[1]);
    }

    private void computeZFluxes(int iteration, int z) {
        int ring = iteration % values.length;
        SliceRing input = values[ring];
        int halo = iterationCount - 1 - iteration;
        for (int y = Math.max(0, firstY - halo); y < Math.min(grid.ny(), endY + halo); y++) {
            float[] centre = input.getRow(y, z);
            multiplyDifference(getRow(XZ, y, z), shiftEast(centre), shiftWest(centre), xzFluxes[ring].getRow(y, z));
            multiplyDifference(
                    getRow(YZ, y, z), input.getRow(y + 1, z), input.getRow(y - 1, z), yzFluxes[ring].getRow(y, z));
        }
    }

    private float[] shiftEast(float[] row) {
        return SliceRing.shift(row, 1, buffers[0]);
    }

    private float[] shiftWest(float[] row) {
        return SliceRing.shift(row, -1, buffers[1]);
    }

    private float[] getRow(int entry, int y, int z) {
        return coefficients[entry].getRow(y, z);
    }

    private SliceRing createRing(int depth) {
        return new SliceRing(grid, firstY - iterationCount, endY + iterationCount, depth);
    }

    // The JIT compiler vectorises only short loop bodies.

    private void sumTerms(int first, float[] target) {
        float[] a = terms[first];
        float[] b = terms[first + 1];
        float[] c = terms[first + 2];
        float aFactor = factors[first];
        float bFactor = factors[first + 1];
        float cFactor = factors[first + 2];
        for (int x = 0; x < target.length; x++) {
            target[x] = aFactor * a[x] + bFactor * b[x] + cFactor * c[x];
        }
    }

    private static void combineDifferences(
            float[] centre, float[] aFactor, float[] a, float[] bFactor, float[] b, float[] target) {
        for (int x = 0; x < target.length; x++) {
            target[x] = aFactor[x] * (a[x] - centre[x]) + bFactor[x] * (b[x] - centre[x]);
        }
    }

    private static void multiplyDifference(float[] factor, float[] plus, float[] minus, float[] target) {
        for (int x = 0; x < target.length; x++) {
            target[x] = factor[x] * (plus[x] - minus[x]);
        }
    }

    private static void addDifferences(float[] aPlus, float[] aMinus, float[] bPlus, float[] bMinus, float[] target) {
        for (int x = 0; x < target.length; x++) {
            target[x] = aPlus[x] - aMinus[x] + bPlus[x] - bMinus[x];
        }
    }

    private static void add(float[] summand, float[] target) {
        for (int x = 0; x < target.length; x++) {
            target[x] += summand[x];
        }
    }
}
