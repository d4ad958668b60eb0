package org.meshj.io.stack.zarr;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.io.FormatErrors;
import org.meshj.io.json.JsonValue;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.chunked.ChunkedSliceReader;

/** One image of a store: a pyramid that OME's "multiscales" describes, one level of it, or an array on its own. */
final class ZarrImage {
    /** A plate has rows, wells and fields. */
    private static final int DEEPEST = 3;

    private final ZarrNode node;
    private final JsonValue multiscale;
    private final List<JsonValue> levels;

    private ZarrImage(ZarrNode node, JsonValue multiscale, List<JsonValue> levels) {
        this.node = node;
        this.multiscale = multiscale;
        this.levels = levels;
    }

    /** The node's own images, or else those below it. An image's labels are not among them. */
    static List<ZarrImage> findImages(ZarrNode node) throws IOException {
        List<ZarrImage> images = new ArrayList<>();
        collect(node, DEEPEST, images);
        return images;
    }

    private static void collect(ZarrNode node, int depth, List<ZarrImage> images) throws IOException {
        List<JsonValue> multiscales = node.attributes.get("multiscales").toList();
        if (!node.array.isNull()) {
            images.add(ofArray(node));
        } else if (!multiscales.isEmpty()) {
            for (JsonValue multiscale : multiscales) {
                images.add(new ZarrImage(
                        node, multiscale, multiscale.get("datasets").toList()));
            }
        } else if (depth > 0) {
            for (ZarrNode child : node.listChildren()) {
                collect(child, depth - 1, images);
            }
        }
    }

    /** An array that is a level of a pyramid has its axes and place from there. */
    private static ZarrImage ofArray(ZarrNode array) throws IOException {
        Path above = array.directory.getParent();
        for (int depth = 0; depth < DEEPEST && above != null && ZarrNode.isNodeDirectory(above); depth++) {
            ZarrNode group = new ZarrNode(above);
            for (JsonValue multiscale : group.attributes.get("multiscales").toList()) {
                for (JsonValue level : multiscale.get("datasets").toList()) {
                    if (above.resolve(level.get("path").toText()).normalize().equals(array.directory)) {
                        return new ZarrImage(group, multiscale, Collections.singletonList(level));
                    }
                }
            }
            above = above.getParent();
        }
        JsonValue none = array.array.get("");
        return new ZarrImage(array, none, Collections.singletonList(none));
    }

    String getRelativeName(Path store) {
        return (store.relativize(node.directory) + " " + multiscale.get("name").toText()).trim();
    }

    StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        if (levels.isEmpty()) {
            throw multiscale.get("datasets").createInvalidValueError();
        }
        if (!multiscale.get("coordinateSystems").isNull()) {
            throw multiscale.createUnsupportedError("the coordinate systems of OME-Zarr 0.6");
        }
        JsonValue level = levels.get(options.selectResolution(path, levels.size()));
        ZarrNode stored = openLevel(path, level);
        ZarrArray array = new ZarrArray(stored);
        OmeAxes described = new OmeAxes(multiscale, stored, array.shape.length);
        Axes axes = Axes.of(path, described.getNames(), array.shape, options);
        StoredStack.Builder stack = ChunkedSliceReader.createStack(path, array, axes);
        describeLabels(stack);
        if (multiscale.isNull() || !level.get("coordinateTransformations").isNull()) {
            return described.calibrate(stack, level, axes);
        }
        JsonValue fullShape = openLevel(
                        path, multiscale.get("datasets").toList().get(0))
                .array
                .get("shape");
        return OmeAxes.inferGeometry(
                        Arrays.stream(fullShape.toSizes(array.shape.length))
                                .asLongStream()
                                .toArray(),
                        array.shape,
                        axes)
                .applyTo(stack, axes);
    }

    private ZarrNode openLevel(Path path, JsonValue level) throws IOException {
        ZarrNode stored = new ZarrNode(node.directory.resolve(level.get("path").toText()));
        if (stored.array.isNull()) {
            throw FormatErrors.createDamagedError(path, "it has no array in " + stored.directory);
        }
        return stored;
    }

    /** These are decoration, so what makes no sense in them is passed over. */
    private void describeLabels(StoredStack.Builder stack) {
        JsonValue labels = node.attributes.get("image-label");
        for (JsonValue entry : labels.get("colors").toList()) {
            if (hasId(entry) && entry.get("rgba").toList().size() == 4) {
                double[] rgba = entry.get("rgba").toDoubles(4);
                stack.labelColour(
                        entry.get("label-value").toLong(),
                        IntStream.range(0, 3).reduce(0, (rgb, part) -> (rgb << Byte.SIZE) | ((int) rgba[part] & 0xff)));
            }
        }
        for (JsonValue entry : labels.get("properties").toList()) {
            if (hasId(entry) && !entry.get("name").toText().isEmpty()) {
                stack.labelName(
                        entry.get("label-value").toLong(), entry.get("name").toText());
            }
        }
    }

    private static boolean hasId(JsonValue entry) {
        return entry.get("label-value").toText().matches("-?\\d{1,18}");
    }
}
