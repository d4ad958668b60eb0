package org.meshj.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.meshj.image.Grid;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/**
 * Denoises a stack in place, in strips of rows through all slices. A strip streams along z through ring buffers, and
 * recomputes a halo of its neighbours' rows, so the result does not depend on the strips' height.
 */
final class StripDenoiser {
    /** The default halo then adds about a tenth to the work. */
    private static final int PREFERRED_ROW_COUNT = 128;

    /** Bounds the work on halos to about half of that on the strip. */
    private static final int MIN_ROWS_PER_HALO = 3;

    private final Grid grid;
    private final double spatialSigma;
    private final int iterationCount;
    private final int haloWidth;
    private final int zRadius;
    private final int rowsPerStrip;

    StripDenoiser(Grid grid, double spatialSigma, int iterationCount, Task task) {
        this.grid = grid;
        this.spatialSigma = spatialSigma;
        this.iterationCount = iterationCount;
        haloWidth = Math.min(grid.ny(), iterationCount) + 1 + BilateralFilter.computeRadius(grid, spatialSigma, 1);
        zRadius = BilateralFilter.computeRadius(grid, spatialSigma, 2);
        int threadCount = task.getThreadCount();
        int stripCount = ((grid.ny() - 1) / (PREFERRED_ROW_COUNT * threadCount) + 1) * threadCount;
        rowsPerStrip = Math.max(MIN_ROWS_PER_HALO * haloWidth, (grid.ny() - 1) / stripCount + 1);
    }

    /** Returns the memory that one strip needs beside the stack. */
    double estimateBytesPerStrip() {
        double sliceCount = TensorDiffusion.countBufferedSlices(grid, iterationCount) + 2 * zRadius + 5;
        double haloRowCount = Math.min(grid.ny(), 3 * haloWidth) * (double) grid.nz();
        return (sliceCount * Math.min(grid.ny(), rowsPerStrip + 2 * haloWidth) + haloRowCount)
                * Float.BYTES
                * grid.nx();
    }

    void denoise(float[][] image, double rangeSigma, double noise, Task task) {
        int stripCount = (grid.ny() - 1) / rowsPerStrip + 1;
        double bytesPerStrip = estimateBytesPerStrip();
        int maxBatchSize = Math.min(stripCount, task.getThreadCount());
        int batchSize = (int) Math.max(
                1, Math.min(maxBatchSize, Heap.getAvailableBytes(maxBatchSize * bytesPerStrip) / bytesPerStrip));
        List<Strip> strips = new ArrayList<>();
        for (int first = 0; first < stripCount; first += batchSize) {
            int count = Math.min(batchSize, stripCount - first);
            // The strip after this batch copies its halo before the batch overwrites it.
            while (strips.size() < Math.min(count + 1, stripCount - first)) {
                strips.add(new Strip(image, (first + strips.size()) * rowsPerStrip));
            }
            int firstInBatch = first;
            task.withoutProgress().forEach("Denoising", count, index -> strips.get(index)
                    .denoise(rangeSigma, noise, task, fraction -> {
                        if (index == 0) {
                            task.reportProgress("Denoising", (firstInBatch + count * fraction) / stripCount);
                        }
                    }));
            strips.subList(0, count).clear();
        }
    }

    private final class Strip {
        private final float[][] image;
        private final int firstY;
        private final int endY;

        /** For each slice, the original rows of the halo on either side. */
        private final float[][] lowerHalo;

        private final float[][] upperHalo;

        Strip(float[][] image, int firstY) {
            this.image = image;
            this.firstY = firstY;
            endY = Math.min(grid.ny(), firstY + rowsPerStrip);
            lowerHalo = copyRows(Math.max(0, firstY - haloWidth), firstY);
            upperHalo = copyRows(endY, Math.min(grid.ny(), endY + haloWidth));
        }

        void denoise(double rangeSigma, double noise, Task task, DoubleConsumer progress) {
            BilateralFilter filter = new BilateralFilter(grid, spatialSigma, rangeSigma);
            TensorDiffusion diffusion = new TensorDiffusion(grid, noise, firstY, endY, iterationCount);
            SliceRing input = new SliceRing(grid, firstY - haloWidth, endY + haloWidth, 2 * zRadius + 2);
            SliceRing guide = new SliceRing(grid, firstY - iterationCount - 1, endY + iterationCount + 1, 3);
            // The tensors of slice z need the guide at z + 1, which needs the input at z + 1 + zRadius.
            for (int z = -1 - zRadius; z < grid.nz() + iterationCount; z++) {
                progress.accept(Math.max(0.0, z) / (grid.nz() + iterationCount));
                if (z + 1 + zRadius < grid.nz()) {
                    loadSlice(z + 1 + zRadius, input);
                }
                for (int y = guide.firstY; y < guide.endY && z + 1 >= 0 && z + 1 < grid.nz(); y++) {
                    task.checkCancelled();
                    filter.filterRow(input, y, z + 1, guide.getRow(y, z + 1));
                }
                if (z >= 0 && z < grid.nz()) {
                    diffusion.addSlice(input, guide, z);
                }
                diffusion.advanceWavefront(z, image, task);
            }
        }

        private void loadSlice(int z, SliceRing input) {
            for (int y = input.firstY; y < input.endY; y++) {
                float[] source = y < firstY ? lowerHalo[z] : y < endY ? image[z] : upperHalo[z];
                int row = y < firstY ? y - input.firstY : y < endY ? y : y - endY;
                System.arraycopy(source, row * grid.nx(), input.getRow(y, z), 0, grid.nx());
            }
        }

        private float[][] copyRows(int start, int end) {
            return Arrays.stream(image)
                    .map(plane -> Arrays.copyOfRange(plane, start * grid.nx(), end * grid.nx()))
                    .toArray(float[][]::new);
        }
    }
}
