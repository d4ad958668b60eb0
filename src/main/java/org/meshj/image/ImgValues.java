package org.meshj.image;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.view.Views;
import org.meshj.task.InputException;

/**
 * An ImgLib2 image as real numbers. The voxels of an {@code ImgLabeling}, and of any view of one, are sets of labels.
 * Labels that are all integers other than 0 are the ids; any others are numbered from 1 in raster order.
 */
public final class ImgValues {
    private final RandomAccessibleInterval<? extends RealType<?>> values;
    private final Map<Long, String> labelNames = new TreeMap<>();
    private final boolean isLabeling;

    /** Reads all voxels of a labeling, and none of any other image. */
    @SuppressWarnings("unchecked") // The pixel type is checked.
    public ImgValues(String name, RandomAccessibleInterval<?> image) {
        Object type = image.getType();
        isLabeling = type instanceof Set;
        if (isLabeling) {
            values = convertLabels(name, (RandomAccessibleInterval<Set<?>>) image);
        } else if (type instanceof RealType) {
            values = (RandomAccessibleInterval<? extends RealType<?>>) image;
        } else {
            throw new InputException(
                    "\"" + name + "\" has the pixel type " + type.getClass().getSimpleName()
                            + "; expected a RealType or a LabelingType. Convert it, as with Converters.argbChannel.");
        }
    }

    public RandomAccessibleInterval<? extends RealType<?>> getValues() {
        return values;
    }

    public boolean isLabeling() {
        return isLabeling;
    }

    /** Returns the text of each label that had to be numbered, by its id. */
    public Map<Long, String> getLabelNames() {
        return Collections.unmodifiableMap(labelNames);
    }

    private RandomAccessibleInterval<LongType> convertLabels(String name, RandomAccessibleInterval<Set<?>> labeling) {
        Map<Object, Long> ids = new LinkedHashMap<>();
        for (Set<?> labels : Views.flatIterable(labeling)) {
            if (labels.size() > 1) {
                throw new InputException("The labels " + Arrays.toString(labels.toArray()) + " of \"" + name
                        + "\" overlap. Pass a labeling with at most one label per voxel.");
            }
            labels.forEach(label -> ids.putIfAbsent(label, ids.size() + 1L));
        }
        if (ids.keySet().stream().allMatch(ImgValues::isValidId)) {
            ids.replaceAll((label, number) -> ((Number) label).longValue());
        } else {
            ids.forEach((label, id) -> labelNames.put(id, String.valueOf(label)));
        }
        return Converters.convert(
                labeling,
                (Set<?> labels, LongType id) -> id.set(
                        labels.isEmpty()
                                ? 0
                                : Objects.requireNonNull(
                                        ids.get(labels.iterator().next()))),
                new LongType());
    }

    /** The id 0 is the background. */
    private static boolean isValidId(Object label) {
        return (label instanceof Long || label instanceof Integer || label instanceof Short || label instanceof Byte)
                && ((Number) label).longValue() != 0;
    }
}
