package org.meshj.image;

/** A slice of 8- or 16-bit pixels whose values rise with them. It compares all the pixels in a long at once. */
final class PackedThresholdedPlane implements ThresholdedPlane {
    private final LookupTableReader reader;
    private final float[] table;
    private final int depth;
    private final int depthPower;
    private final int lanes;
    private final long[] packed;

    /** The lowest bit of each pixel in a long, and the factor that moves those bits side by side to its top. */
    private final long ones;

    private final long gather;

    PackedThresholdedPlane(LookupTableReader reader, int size) {
        this.reader = reader;
        table = reader.table;
        depth = reader.getBitDepth();
        depthPower = Integer.numberOfTrailingZeros(depth);
        lanes = Long.SIZE / depth;
        packed = reader.allocatePacked(size);
        ones = reader.getLowBitMask();
        long factor = 0;
        for (int lane = 0; lane < lanes; lane++) {
            factor |= 1L << (Long.SIZE - lanes + lane - depth * lane);
        }
        gather = factor;
    }

    @Override
    public void read(int z, float threshold, long[] inside) {
        reader.readPacked(z, packed);
        mark(leastReaching(threshold), inside);
    }

    @Override
    public float getValue(int voxel) {
        return table[(int) (packed[voxel >> (6 - depthPower)] >>> (voxel << depthPower)) & (table.length - 1)];
    }

    /** The table's length if no pixel does. */
    private int leastReaching(float threshold) {
        int low = 0;
        for (int high = table.length; low < high; ) {
            int middle = (low + high) >>> 1;
            low = table[middle] >= threshold ? low : middle + 1;
            high = table[middle] >= threshold ? middle : high;
        }
        return low;
    }

    /** Subtracts the lower bits, each pixel borrowing from its own top bit; then the top bits settle the rest. */
    private void mark(int least, long[] inside) {
        int half = table.length / 2;
        long tops = ones << (depth - 1);
        long lower = ones * (least < half ? least : least - half);
        long eitherWillDo = least < half ? -1 : 0;
        long gathered = ~(-1L >>> lanes);
        long bits = 0;
        for (int i = 0; i < packed.length; i++) {
            long pixels = packed[i];
            long rest = (pixels | tops) - lower;
            long reached = ((pixels & rest) | ((pixels | rest) & eitherWillDo)) & tops;
            bits = (bits >>> lanes) | (((reached >>> (depth - 1)) * gather) & gathered);
            inside[i >> depthPower] = bits;
        }
    }
}
