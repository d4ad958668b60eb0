package org.meshj.image;

/** One plane of a finite stack, for work that compares all voxels with a threshold and needs the values of few. */
public interface ThresholdedPlane {
    /** A new one, which serves one thread. */
    static ThresholdedPlane create(Volume volume) {
        PlaneReader<float[]> reader = volume.createReader();
        int size = volume.getGrid().getPlaneSize();
        return reader instanceof LookupTableReader && ((LookupTableReader) reader).isMonotonic()
                ? new PackedThresholdedPlane((LookupTableReader) reader, size)
                : new FloatThresholdedPlane(reader, size);
    }

    /** The length of a set with a bit for each voxel of a plane. */
    static int getWordCount(int planeSize) {
        return (planeSize + Long.SIZE - 1) / Long.SIZE;
    }

    /** Reads a plane, and sets a bit for each voxel that reaches the threshold. Bits beyond the plane are undefined. */
    void read(int z, float threshold, long[] inside);

    float getValue(int voxel);
}
