package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Points;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** Pictures that belong together and have one shape. */
final class DicomSeries {
    private static final String SEGMENTATION = "1.2.840.10008.5.1.4.1.1.66.4";

    private final List<DicomFrame> frames = new ArrayList<>();

    private DicomSeries() {}

    /** In the order of their numbers. A scout view within a series counts as one of its own. */
    static List<DicomSeries> groupFrames(List<DicomFrame> frames, List<String> notes) {
        Map<String, List<DicomSeries>> byUid = new LinkedHashMap<>();
        boolean ignoresUids = hasUidForEachSlice(frames);
        if (ignoresUids) {
            notes.add("Each slice claims to be a series of its own. They are read as one.");
        }
        Set<String> seen = new HashSet<>();
        for (DicomFrame frame : frames) {
            String uid = ignoresUids
                    ? ""
                    : frame.attributes.getText(DicomTag.SERIES_UID) + " "
                            + frame.attributes.getText(DicomTag.SERIES_NUMBER);
            if (isCopy(frame, uid, seen)) {
                continue;
            }
            List<DicomSeries> alike = byUid.computeIfAbsent(uid, unused -> new ArrayList<>());
            DicomSeries series = alike.stream()
                    .filter(other -> other.frames.get(0).hasSameGeometry(frame))
                    .findFirst()
                    .orElseGet(DicomSeries::new);
            if (series.frames.isEmpty()) {
                alike.add(series);
            }
            series.frames.add(frame);
        }
        return byUid.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(
                        series -> series.frames.get(0).attributes.getDouble(DicomTag.SERIES_NUMBER, 0)))
                .collect(Collectors.toList());
    }

    /** As from programs that write slice by slice, and make up a new identifier each time. */
    private static boolean hasUidForEachSlice(List<DicomFrame> frames) {
        return frames.size() > 2
                && frames.stream().allMatch(frames.get(0)::hasSameGeometry)
                && frames.stream()
                                .map(frame -> frame.attributes.getText(DicomTag.SERIES_NUMBER))
                                .distinct()
                                .count()
                        == 1
                && frames.stream()
                                .map(frame -> frame.attributes.getText(DicomTag.SERIES_UID))
                                .distinct()
                                .count()
                        == frames.size();
    }

    /** Careless writers repeat an instance's identifier, so a copy must repeat its number and position too. */
    private static boolean isCopy(DicomFrame frame, String uid, Set<String> seen) {
        return frame.attributes.has(DicomTag.SOP_INSTANCE)
                && frame.position.length > 0
                && !seen.add(uid + " " + frame.attributes.getText(DicomTag.SOP_INSTANCE) + " "
                        + frame.attributes.getText(DicomTag.INSTANCE_NUMBER) + " " + frame.index
                        + Arrays.toString(frame.position));
    }

    /** A few words by which to choose. */
    String getDescription() {
        DicomFrame first = frames.get(0);
        String name = (first.attributes.getText(DicomTag.MODALITY) + " "
                        + first.attributes.getText(DicomTag.SERIES_DESCRIPTION))
                .trim();
        return (name + " " + Axes.formatShape(frames.size(), first.pixels.layout.height, first.pixels.layout.width))
                        .trim()
                + ", with " + first.getFileName();
    }

    StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        DicomFrame first = frames.get(0);
        if (first.attributes.getText(DicomTag.IMAGE_TYPE).contains("MOSAIC")
                || first.attributes.getText(DicomTag.SOP_CLASS).equals(SEGMENTATION)) {
            throw new InputException(first.attributes.file + " is a DICOM "
                    + (first.attributes.getText(DicomTag.IMAGE_TYPE).contains("MOSAIC") ? "mosaic" : "segmentation")
                    + ", which MeshJ does not read. Convert it to NIfTI or NRRD, as with 3D Slicer.");
        }
        Map<PixelData, SampleType> types = new HashMap<>();
        frames.forEach(frame -> types.computeIfAbsent(frame.pixels, PixelData::checkReadable));
        SliceLayout layout = new SliceLayout(path, frames);
        PixelLayout pixels = first.pixels.layout;
        int sliceCount = layout.resampling == null ? layout.slices.size() : layout.resampling.getSliceCount();
        long[] shape = {layout.slices.get(0).size(), sliceCount, pixels.samples, pixels.height, pixels.width};
        Axes axes = Axes.of(path, "tzcyx", shape, options);
        if (axes.getDimension('x') != 4 || axes.getDimension('y') != 3) {
            throw new InputException("The last two axes of " + path + " are y and x. Leave out the key axes.");
        }
        StoredStack.Builder stack = new DicomSlices(layout, axes, types.values()).createStack();
        layout.notes.forEach(stack::note);
        if (first.attributes.has(DicomTag.MODALITY_TABLE)) {
            stack.note("The series has a lookup table to its modality's units, which is not applied.");
        }
        if (first.spacing.length > 0) {
            place(stack, layout);
        }
        return pixels.samples > 1 ? stack.inColour() : stack;
    }

    /** Image space cannot hold a tilted stack, so such a one is in the world by default. */
    private void place(StoredStack.Builder stack, SliceLayout layout) {
        DicomFrame first = frames.get(0);
        stack.voxelSize(first.spacing[1], first.spacing[0], Numbers.round(Points.length(layout.step), 14), "mm");
        if (Points.length(layout.step) > 0 && first.spacing[0] > 0 && first.spacing[1] > 0) {
            double[] rows = new double[12];
            for (int row = 0; row < 3; row++) {
                rows[4 * row] = first.getDirection(0)[row] * first.spacing[1];
                rows[4 * row + 1] = first.getDirection(1)[row] * first.spacing[0];
                rows[4 * row + 2] = layout.step[row];
                rows[4 * row + 3] = layout.getOrigin()[row];
            }
            stack.affine(rows, layout.isTilted());
            stack.anatomicalSpace(
                    first.isOriented() && first.position.length > 0 ? AnatomicalSpace.LPS : AnatomicalSpace.UNKNOWN);
        }
    }
}
