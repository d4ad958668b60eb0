package org.meshj.io.stack.dicom;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;

/** One picture of a file, with its place in the patient's space (LPS), in millimetres. */
final class DicomFrame {
    /** Direction cosines and spacings are written with few digits. Over 512 pixels this is a quarter of one. */
    private static final double ROUNDING = 5e-4;

    /** What tells apart pictures at one position, in order of rank. */
    private static final DicomTag[] ORDER_IN_TIME = {
        DicomTag.TEMPORAL_POSITION_INDEX,
        DicomTag.TEMPORAL_POSITION,
        DicomTag.ECHO_NUMBER,
        DicomTag.TRIGGER_TIME,
        DicomTag.ACQUISITION_NUMBER,
        DicomTag.INSTANCE_NUMBER
    };

    final DicomAttributes attributes;
    final PixelData pixels;
    final int index;

    /** Along the normal, from the position of the file. */
    final double offset;

    /** The directions of x and of y; empty if they are not given. */
    final double[] orientation;

    /** Of the first pixel's centre; empty if it is not given. */
    final double[] position;

    /** Along y and x, in that order; empty if it is not given. */
    final double[] spacing;

    DicomFrame(DicomAttributes attributes, PixelData pixels, int index, double offset) {
        this.attributes = attributes;
        this.pixels = pixels;
        this.index = index;
        this.offset = offset;
        orientation = attributes.getDoubles(DicomTag.ORIENTATION, 6);
        position = attributes.getDoubles(DicomTag.POSITION, 3);
        spacing = attributes.getDoubles(
                attributes.has(DicomTag.PIXEL_SPACING) ? DicomTag.PIXEL_SPACING : DicomTag.IMAGER_PIXEL_SPACING, 2);
        if (position.length > 0) {
            Points.addScaled(position, offset, getNormal());
        }
    }

    static Comparator<DicomFrame> getTemporalOrder() {
        return Arrays.stream(ORDER_IN_TIME)
                .map(tag -> Comparator.comparingDouble((DicomFrame frame) -> frame.attributes.getDouble(tag, 0)))
                .reduce(Comparator::thenComparing)
                .orElseThrow(AssertionError::new)
                .thenComparing(DicomFrame::compareDimensionIndices)
                .thenComparing(frame -> frame.attributes.getText(DicomTag.FRAME_ACQUISITION_TIME))
                .thenComparingDouble(frame -> frame.attributes.getDouble(DicomTag.FRAME_ACQUISITION_NUMBER, 0));
    }

    /** The indices of an enhanced image cover every further dimension, such as echo and cardiac phase. */
    private static int compareDimensionIndices(DicomFrame first, DicomFrame second) {
        return DoubleBuffer.wrap(first.attributes.getDoubles(DicomTag.DIMENSION_INDICES))
                .compareTo(DoubleBuffer.wrap(second.attributes.getDoubles(DicomTag.DIMENSION_INDICES)));
    }

    /** Of x (0) or y (1), with length 1. Without a usable orientation, the image is taken as axial. */
    double[] getDirection(int axis) {
        double[] direction = new double[3];
        if (isOriented()) {
            double[] given = Arrays.copyOfRange(orientation, 3 * axis, 3 * axis + 3);
            Points.addScaled(direction, 1 / Points.length(given), given);
        } else {
            direction[axis] = 1;
        }
        return direction;
    }

    boolean isOriented() {
        return orientation.length > 0 && Math.abs(Points.length(cross(orientation)) - 1) < 0.1;
    }

    double[] getNormal() {
        double[] normal = new double[3];
        double[] cross = isOriented() ? cross(orientation) : new double[] {0, 0, 1};
        Points.addScaled(normal, 1 / Points.length(cross), cross);
        return normal;
    }

    double getSlope() {
        double slope = attributes.getDouble(DicomTag.SLOPE, attributes.getDouble(DicomTag.DOSE_SCALING, 1));
        return slope == 0 ? 1 : slope;
    }

    double getIntercept() {
        return attributes.getDouble(DicomTag.INTERCEPT, 0);
    }

    /** Whether the two could be slices of one stack. */
    boolean hasSameGeometry(DicomFrame other) {
        return pixels.layout.width == other.pixels.layout.width
                && pixels.layout.height == other.pixels.layout.height
                && pixels.layout.samples == other.pixels.layout.samples
                && orientation.length == other.orientation.length
                && spacing.length == other.spacing.length
                && IntStream.range(0, orientation.length)
                        .allMatch(i -> Math.abs(orientation[i] - other.orientation[i]) <= ROUNDING)
                && IntStream.range(0, spacing.length)
                        .allMatch(i -> Math.abs(spacing[i] - other.spacing[i]) <= ROUNDING * Math.abs(spacing[i]));
    }

    String getFileName() {
        return attributes.file.toFile().getName();
    }

    private static double[] cross(double[] pair) {
        double[] cross = new double[3];
        Points.computeNormal(Arrays.copyOf(pair, 9), 2, 0, 1, cross);
        return cross;
    }
}
