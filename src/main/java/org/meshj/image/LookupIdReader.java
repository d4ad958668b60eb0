package org.meshj.image;

/** Reads unsigned 8- or 16-bit pixels as label ids. */
final class LookupIdReader implements PlaneReader<int[]> {
    final LookupTableReader pixels;

    /** For each pixel. */
    final int[] ids;

    LookupIdReader(LookupTableReader pixels) {
        this.pixels = pixels;
        ids = new int[pixels.table.length];
        for (int pixel = 0; pixel < ids.length; pixel++) {
            ids[pixel] = (int) pixels.table[pixel];
        }
    }

    /** Whether each pixel has a higher id than the one before, as without a calibration. */
    boolean isIncreasing() {
        int pixel = 1;
        while (pixel < ids.length && ids[pixel] > ids[pixel - 1]) {
            pixel++;
        }
        return pixel == ids.length;
    }

    @Override
    public void read(int z, int[] plane) {
        pixels.read(z, ids, plane);
    }
}
