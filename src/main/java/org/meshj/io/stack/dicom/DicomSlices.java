package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.SliceReader;
import org.meshj.io.stack.StoredStack;

/**
 * The voxels of a series on its equidistant grid. Between stored slices, gray values are interpolated linearly and
 * labels by nearest neighbour. Values are floats if they are interpolated, or if slices differ in type or rescaling.
 */
final class DicomSlices implements SliceReader {
    /** The maximum number of slices that are read to distinguish gray values from labels. */
    private static final int MAX_SAMPLED_SLICES = 16;

    private final SliceLayout layout;
    private final Axes axes;
    private final DicomFrame first;
    private final boolean isLinear;
    private final boolean keepsStoredType;
    private final SampleType floatType;

    /** The axes are those of the stored dimensions t, z, c, y and x; types has the sample type of each file. */
    DicomSlices(SliceLayout layout, Axes axes, Collection<SampleType> types) throws IOException {
        this.layout = layout;
        this.axes = axes;
        first = layout.slices.get(0).get(0);
        isLinear = layout.resampling != null && hasGrayValues(layout.slices);
        keepsStoredType = !isLinear
                && new HashSet<>(types).size() == 1
                && layout.slices.stream()
                        .flatMap(List::stream)
                        .allMatch(frame ->
                                frame.getSlope() == first.getSlope() && frame.getIntercept() == first.getIntercept());
        floatType = types.stream().allMatch(type -> type.getByteCount() <= 2) ? SampleType.FLOAT32 : SampleType.FLOAT64;
    }

    StoredStack.Builder createStack() {
        return keepsStoredType
                ? new StoredStack.Builder(axes, first.pixels.layout.getType(), ByteOrder.LITTLE_ENDIAN, this)
                        .rescale(first.getSlope(), first.getIntercept())
                : new StoredStack.Builder(axes, floatType, ByteOrder.LITTLE_ENDIAN, this);
    }

    @Override
    public void read(int z, int channel, int frame, byte[] into) throws IOException {
        long[] corner = axes.getSliceOrigin(z, channel, frame);
        int timeIndex = (int) corner[0];
        int sampleIndex = (int) corner[2];
        double storedIndex =
                layout.resampling == null ? (double) corner[1] : layout.resampling.getStoredIndex((int) corner[1]);
        // Under nearest neighbour, a tie goes to the lower slice.
        int sliceIndex = (int) (isLinear ? storedIndex : Math.ceil(storedIndex - 0.5));
        DicomFrame stored = layout.slices.get(sliceIndex).get(timeIndex);
        if (keepsStoredType) {
            stored.pixels.readFrame(stored.index, sampleIndex, into);
            return;
        }
        double[] values = readValues(stored, sampleIndex);
        double weight = isLinear ? storedIndex - sliceIndex : 0;
        if (weight > 0) {
            double[] nextValues = readValues(layout.slices.get(sliceIndex + 1).get(timeIndex), sampleIndex);
            Arrays.setAll(values, i -> values[i] + weight * (nextValues[i] - values[i]));
        }
        ByteBuffer output = ByteBuffer.wrap(into).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            if (floatType == SampleType.FLOAT32) {
                output.putFloat((float) value);
            } else {
                output.putDouble(value);
            }
        }
    }

    /** Along a row of gray values most changes lead on to a third value; in labels they lead to a constant run. */
    private static boolean hasGrayValues(List<List<DicomFrame>> slices) throws IOException {
        long rampCount = 0;
        long edgeCount = 0;
        int sampledCount = Math.min(MAX_SAMPLED_SLICES, slices.size());
        for (int sample = 0; sample < sampledCount; sample++) {
            double[] values =
                    readValues(slices.get(sample * slices.size() / sampledCount).get(0), 0);
            for (int i = 2; i < values.length; i++) {
                if (values[i - 2] != values[i - 1]) {
                    boolean isRamp = values[i] != values[i - 1] && values[i] != values[i - 2];
                    rampCount += isRamp ? 1 : 0;
                    edgeCount += isRamp ? 0 : 1;
                }
            }
        }
        return rampCount > edgeCount;
    }

    /** Returns the rescaled values of one sample of each pixel. */
    private static double[] readValues(DicomFrame frame, int sampleIndex) throws IOException {
        PixelLayout pixels = frame.pixels.layout;
        SampleType type = pixels.getType();
        FormatErrors.requireHeapCapacity(frame.attributes.file, (double) pixels.width * pixels.height * Double.BYTES);
        double[] values = new double[pixels.width * pixels.height];
        ByteBuffer stored =
                ByteBuffer.allocate(values.length * type.getByteCount()).order(ByteOrder.LITTLE_ENDIAN);
        frame.pixels.readFrame(frame.index, sampleIndex, stored.array());
        double slope = frame.getSlope();
        double intercept = frame.getIntercept();
        Arrays.setAll(values, i -> type.getDouble(stored, i) * slope + intercept);
        return values;
    }
}
