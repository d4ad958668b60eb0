package org.meshj.io.stack.array;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.SliceReader;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.Numbers;

/**
 * The segments of a .seg.nrrd. Slicer stores those that may overlap in separate layers, each with values of its own.
 * Here the layers become one stack of labels, and {@code series} picks a single layer.
 */
final class SlicerSegments {
    private final Path file;
    private final List<LayeredSegment> segments = new ArrayList<>();

    /** The voxels of one value in one layer. */
    private static final class LayeredSegment {
        String name = "";
        long layer;
        long value;
        long label;
        int colour = -1;
    }

    /** Before Slicer 4.11, each segment had a layer of its own, and any value but 0. */
    private boolean hasValues = true;

    SlicerSegments(Path file, HeaderFields pairs) {
        this.file = file;
        for (int i = 0; pairs.has("segment" + i + "_id", "segment" + i + "_name", "segment" + i + "_labelvalue"); i++) {
            String key = "segment" + i + "_";
            LayeredSegment segment = new LayeredSegment();
            segment.name = HeaderFields.toPrintable(pairs.getText(key + "name", key + "id"));
            hasValues &= pairs.has(key + "labelvalue");
            segment.layer = pairs.getLong(key + "layer", hasValues ? 0 : i);
            segment.value = pairs.getLong(key + "labelvalue", 1);
            if (pairs.has(key + "color")) {
                segment.colour = Arrays.stream(pairs.getDoubles(3, 0, key + "color"))
                        .mapToInt(share -> (int) Math.round(255 * Math.max(0, Math.min(1, share))))
                        .reduce(0, (rgb, part) -> (rgb << Byte.SIZE) | part);
            }
            segments.add(segment);
        }
        // Where layers share a value, the segments count from 1, as in the label maps that Slicer exports.
        boolean valuesServe = segments.stream()
                        .mapToLong(segment -> segment.value)
                        .filter(value -> value > 0 && value <= Integer.MAX_VALUE)
                        .distinct()
                        .count()
                == segments.size();
        boolean hasOneLayer = segments.stream().allMatch(segment -> segment.layer == 0);
        for (int i = 0; i < segments.size(); i++) {
            segments.get(i).label = valuesServe || hasOneLayer ? segments.get(i).value : i + 1;
        }
    }

    boolean hasLayerAxis(Axes axes) {
        return !segments.isEmpty() && axes.size('c') > 1;
    }

    /** Adds the names and colours. */
    StoredStack.Builder addLabelMetadata(StoredStack.Builder stack) {
        for (LayeredSegment segment : segments) {
            stack.labelName(segment.label, segment.name);
            if (segment.colour >= 0) {
                stack.labelColour(segment.label, segment.colour);
            }
        }
        return stack;
    }

    /** Looks through all voxels once, to tell what merging hides. */
    StoredStack.Builder mergeLayers(
            ArrayPayload payload, Axes axes, SampleType type, ByteOrder order, StackOptions options)
            throws IOException {
        List<String> notes = new ArrayList<>();
        SliceReader stored = payload.createSliceReader(axes, type, order, notes);
        int layers = axes.size('c');
        if (segments.stream().anyMatch(segment -> segment.layer < 0 || segment.layer >= layers) || !type.isInteger()) {
            throw FormatErrors.createDamagedError(file, "its segments do not fit its layers");
        }
        int chosen = options.hasSeries() ? options.selectSeries(file, Collections.nCopies(layers, "layer")) : -1;
        SegmentLayerMerger merger = new SegmentLayerMerger(file, stored, axes, type, order, !hasValues);
        for (LayeredSegment segment : segments) {
            if (chosen < 0 || segment.layer == chosen) {
                merger.addSegment((int) segment.layer, segment.value, (int) segment.label);
            }
        }
        long hidden = chosen < 0 ? merger.countOverlap() : 0;
        if (hidden > 0) {
            notes.add("Segments overlap in " + Numbers.formatCount(hidden, "voxel")
                    + ", which go to the later layer. series=1 to " + layers + " gives each layer whole.");
        }
        Axes merged = Axes.of(file, "tzyx", axes.size('t'), axes.size('z'), axes.size('y'), axes.size('x'));
        StoredStack.Builder stack = new StoredStack.Builder(merged, SampleType.INT32, ByteOrder.BIG_ENDIAN, merger);
        notes.forEach(stack::note);
        return addLabelMetadata(stack);
    }
}
