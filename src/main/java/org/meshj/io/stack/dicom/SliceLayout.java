package org.meshj.io.stack.dicom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** Puts the pictures of one series on an even grid of slices and time points, by their positions along the normal. */
final class SliceLayout {
    /** Of a step. Positions are often rounded to a tenth of a millimetre, and steps are rarely below a half. */
    private static final double TOLERANCE = 0.1;

    /** Of a pixel: positions that are closer are the same. */
    private static final double SAME = 0.01;

    final List<String> notes = new ArrayList<>();

    /** For each stored slice, its pictures in time. */
    final List<List<DicomFrame>> slices = new ArrayList<>();

    /** Null if the stored slices are equidistant. */
    @Nullable
    SliceResampling resampling;

    /** From a slice of the grid to the next. */
    final double[] step = new double[3];

    private final Path path;
    private final double[] normal;
    private final double pixel;
    private double[] origin = new double[3];
    private boolean isTilted;

    SliceLayout(Path path, List<DicomFrame> frames) {
        this.path = path;
        DicomFrame first = frames.get(0);
        normal = first.getNormal();
        pixel = first.spacing.length == 0 ? 1 : Math.abs(first.spacing[0]);
        boolean isPlaced = frames.stream().allMatch(frame -> frame.position.length > 0);
        List<List<DicomFrame>> stacked = isPlaced ? byPosition(frames) : Collections.emptyList();
        if (stacked.size() > 1) {
            place(stacked);
        } else {
            placeByNumber(frames);
        }
        DicomFrame lowest = slices.get(0).get(0);
        if (lowest.position.length > 0) {
            origin = lowest.position;
        }
    }

    /** The first voxel's centre. */
    double[] getOrigin() {
        return origin.clone();
    }

    boolean isTilted() {
        return isTilted;
    }

    /** The distance between the planes of two slices. */
    private double rise() {
        return Points.dot(step, normal);
    }

    private List<List<DicomFrame>> byPosition(List<DicomFrame> frames) {
        List<DicomFrame> sorted = new ArrayList<>(frames);
        sorted.sort(Comparator.comparingDouble(this::heightOf));
        List<List<DicomFrame>> stacked = new ArrayList<>();
        for (int i = 0; i < sorted.size(); i++) {
            if (i == 0 || heightOf(sorted.get(i)) - heightOf(sorted.get(i - 1)) > SAME * pixel) {
                stacked.add(new ArrayList<>());
            }
            stacked.get(stacked.size() - 1).add(sorted.get(i));
        }
        return stacked;
    }

    private void placeByNumber(List<DicomFrame> frames) {
        List<DicomFrame> sorted = new ArrayList<>(frames);
        sorted.sort(Comparator.comparingDouble(
                        (DicomFrame frame) -> frame.attributes.getDouble(DicomTag.INSTANCE_NUMBER, 0))
                .thenComparingDouble(frame -> frame.offset));
        sorted.forEach(frame -> slices.add(Collections.singletonList(frame)));
        DicomAttributes first = sorted.get(0).attributes;
        DicomTag source =
                first.has(DicomTag.SPACING_BETWEEN_SLICES) ? DicomTag.SPACING_BETWEEN_SLICES : DicomTag.SLICE_THICKNESS;
        Points.addScaled(step, Math.abs(first.getDouble(source, Double.NaN)), normal);
        // The frames of one file have an order, and this spacing is their step.
        boolean isOneFile = frames.stream().allMatch(frame -> frame.attributes.file.equals(first.file));
        if (frames.size() > 1 && !(isOneFile && source == DicomTag.SPACING_BETWEEN_SLICES)) {
            notes.add("The slices have no positions of their own, so they are in the order of their numbers"
                    + (first.has(source)
                            ? ", with the "
                                    + (source == DicomTag.SLICE_THICKNESS ? "slice thickness" : "stated spacing")
                                    + " as their step."
                            : "."));
        }
        for (int i = 1; i < sorted.size(); i++) {
            double before = sorted.get(i - 1).attributes.getDouble(DicomTag.INSTANCE_NUMBER, Double.NaN);
            if (sorted.get(i).attributes.getDouble(DicomTag.INSTANCE_NUMBER, Double.NaN) > before + 1) {
                notes.add("Their numbers have a gap after " + Numbers.formatExact(before) + ".");
                break;
            }
        }
    }

    private void place(List<List<DicomFrame>> stacked) {
        requireEqualCounts(stacked);
        double[] heights =
                stacked.stream().mapToDouble(frames -> heightOf(frames.get(0))).toArray();
        int last = heights.length - 1;
        double span = heights[last] - heights[0];
        boolean isEven = IntStream.range(0, last)
                .allMatch(i -> Math.abs((heights[i] - heights[0]) * last / span - i) <= TOLERANCE);
        slices.addAll(stacked);
        if (!isEven) {
            resampling = new SliceResampling(heights);
            checkGaps(resampling);
        }
        int steps = resampling == null ? last : resampling.getSliceCount() - 1;
        double[] start = stacked.get(0).get(0).position;
        double[] end = stacked.get(last).get(0).position;
        // Differences of decimals leave noise in the last digits.
        Arrays.setAll(step, axis -> Numbers.round((end[axis] - start[axis]) / steps, 12));
        tellOfDrift(stacked, start, steps);
    }

    private void requireEqualCounts(List<List<DicomFrame>> stacked) {
        int count = stacked.get(0).size();
        for (List<DicomFrame> frames : stacked) {
            if (frames.size() != count) {
                List<DicomFrame> more = frames.size() > count ? frames : stacked.get(0);
                throw new InputException(path + " has " + more.size() + " images at one position ("
                        + more.get(0).getFileName()
                        + ", " + more.get(1).getFileName() + ") and " + Math.min(count, frames.size())
                        + " at another: a second series, or a gap in one. "
                        + "Put one whole series in a folder of its own.");
            }
            frames.sort(DicomFrame.getTemporalOrder());
        }
        if (count > 1) {
            notes.add("The series has " + count + " images at each position, which are read as frames.");
        }
    }

    /** Warns of missing slices, and throws if most of the stack would be interpolated across them. */
    private void checkGaps(SliceResampling grid) {
        int index = grid.findLargestGap();
        if (index < 0) {
            return;
        }
        DicomFrame below = slices.get(index).get(0);
        DicomFrame above = slices.get(index + 1).get(0);
        String gap = "a gap of " + Numbers.formatBrief(heightOf(above) - heightOf(below)) + " mm between "
                + below.getFileName()
                + " and " + above.getFileName() + ", where the step is "
                + Numbers.formatBrief(grid.getExpectedStep(index))
                + " mm";
        if (grid.isMostlyMissing()) {
            throw new InputException(
                    path + " has " + gap + ". Add the missing slices, or put each part in a folder of its own.");
        }
        notes.add("The series has " + gap + ". The missing slices are interpolated.");
    }

    /** A sideways drift of under half a pixel over the whole stack is rounding. */
    private void tellOfDrift(List<List<DicomFrame>> stacked, double[] start, int steps) {
        double[] sideways = step.clone();
        Points.addScaled(sideways, -rise(), normal);
        isTilted = steps * Points.length(sideways) > pixel / 2;
        if (isTilted) {
            double tilt = Math.toDegrees(Math.atan2(Points.length(sideways), rise()));
            notes.add("The slices are tilted by " + Numbers.formatBrief(Numbers.round(tilt, 3))
                    + " degrees against their stack, as by a gantry tilt. "
                    + "The shape is right in world coordinates, and distorted with space=image.");
        } else {
            Points.addScaled(step, -1, sideways);
        }
        for (List<DicomFrame> frames : stacked) {
            for (DicomFrame frame : frames) {
                double[] expected = start.clone();
                Points.addScaled(expected, (heightOf(frame) - Points.dot(start, normal)) / rise(), step);
                if (Points.computeDistance(expected, frame.position) > pixel / 2) {
                    notes.add(frame.getFileName() + " lies "
                            + Numbers.formatBrief(Points.computeDistance(expected, frame.position))
                            + " mm to the side of the stack, and is taken as if it did not.");
                    return;
                }
            }
        }
    }

    private double heightOf(DicomFrame frame) {
        return Points.dot(frame.position, normal);
    }
}
