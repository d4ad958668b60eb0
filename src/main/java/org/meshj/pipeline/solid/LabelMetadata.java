package org.meshj.pipeline.solid;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.meshj.image.label.WideLabelIds;
import org.meshj.measure.Table;
import org.meshj.pipeline.input.InputStack;

/**
 * What is known of labels beside their voxels: their ids in the image, their names, colours and measured properties.
 */
public final class LabelMetadata {
    /** For objects that the image does not name. */
    static final LabelMetadata NONE = new LabelMetadata(null, null);

    private static final int UNNAMED_GRAY = 0xb4b4b4;

    private final @Nullable InputStack source;
    private final @Nullable WideLabelIds ids;
    private final @Nullable IntUnaryOperator origins;

    /** Numeric columns of the objects, by name. */
    private final Map<String, IntToDoubleFunction> columns;

    private IntUnaryOperator originOfPart = IntUnaryOperator.identity();

    LabelMetadata(@Nullable InputStack source, @Nullable WideLabelIds ids) {
        this(source, ids, null, Collections.emptyMap());
    }

    private LabelMetadata(
            @Nullable InputStack source,
            @Nullable WideLabelIds ids,
            @Nullable IntUnaryOperator origins,
            Map<String, IntToDoubleFunction> columns) {
        this.source = source;
        this.ids = ids;
        this.origins = origins;
        this.columns = columns;
    }

    /** For new labels, each of which is part of one of these. */
    LabelMetadata relabel(IntUnaryOperator originOfLabel) {
        return new LabelMetadata(source, ids, originOfLabel, columns);
    }

    /** Returns metadata in which each part of a split label has the name, colour and columns of that label. */
    LabelMetadata withSplitParts(IntUnaryOperator originOfPart) {
        LabelMetadata copy = new LabelMetadata(source, ids, origins, columns);
        copy.originOfPart = originOfPart;
        return copy;
    }

    LabelMetadata withColumn(String name, IntToDoubleFunction valueOfLabel) {
        Map<String, IntToDoubleFunction> extended = new LinkedHashMap<>(columns);
        extended.put(name, valueOfLabel);
        return new LabelMetadata(source, ids, origins, extended);
    }

    public void addTo(Table objects) {
        for (int row = 0, rows = objects.rows(); row < rows; row++) {
            int label = (int) objects.number("label", row);
            if (ids != null || origins != null) {
                objects.add("source_label", idOf(label).toString());
            }
            if (source != null && !source.getLabelNames().isEmpty()) {
                objects.add(
                        "name", source.getLabelNames().getOrDefault(idOf(label).longValue(), ""));
            }
            columns.forEach((name, valueOfLabel) ->
                    objects.add(name, valueOfLabel.applyAsDouble(originOfPart.applyAsInt(label))));
        }
    }

    /** Null if the image gives none. The parts of one label need colours of their own. */
    @Nullable
    public IntUnaryOperator getColours() {
        if (source == null || origins != null) {
            return null;
        }
        Map<Long, Integer> ofFile = source.getLabelColours();
        if (ofFile.isEmpty()) {
            return ids == null ? source.getLookupTable() : null;
        }
        return label -> ofFile.getOrDefault(idOf(label).longValue(), UNNAMED_GRAY);
    }

    private BigInteger idOf(int label) {
        int unsplit = originOfPart.applyAsInt(label);
        int origin = origins == null ? unsplit : origins.applyAsInt(unsplit);
        return ids == null ? BigInteger.valueOf(origin) : ids.getOriginalId(origin);
    }
}
