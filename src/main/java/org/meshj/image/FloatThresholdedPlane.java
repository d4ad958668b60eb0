package org.meshj.image;

/** A slice of any stack. */
final class FloatThresholdedPlane implements ThresholdedPlane {
    private final PlaneReader<float[]> reader;
    private final float[] plane;

    FloatThresholdedPlane(PlaneReader<float[]> reader, int size) {
        this.reader = reader;
        plane = new float[size];
    }

    @Override
    public void read(int z, float threshold, long[] inside) {
        reader.read(z, plane);
        for (int start = 0; start < plane.length; start += Long.SIZE) {
            inside[start / Long.SIZE] = ~negatives(start, Math.min(Long.SIZE, plane.length - start), 0f - threshold);
        }
    }

    @Override
    public float getValue(int voxel) {
        return plane[voxel];
    }

    /** The sign bits of sums, without a branch. A sum is never -0, since the addend is not. */
    private long negatives(int start, int count, float addend) {
        long bits = 0;
        for (int i = start + count - 1; i >= start; i--) {
            bits = 2 * bits + (Float.floatToRawIntBits(plane[i] + addend) >>> 31);
        }
        return bits;
    }
}
