package org.meshj.pipeline.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.meshj.task.Internal;
import org.meshj.task.ValueParser;

/**
 * A sequence of manual corrections: the value of the key {@code edits}. An instance is immutable.
 *
 * <p>A position is x, y and z in the coordinates of the mesh. It identifies the object that has the nearest voxel,
 * after the earlier edits. A job throws if that voxel belongs to no object.
 */
public final class ObjectEdits {
    public static final ObjectEdits NONE = new ObjectEdits(Collections.emptyList());

    final List<ObjectEdit> edits;

    private ObjectEdits(List<ObjectEdit> edits) {
        this.edits = edits;
    }

    /** Parses text such as "delete:1,2,3;merge:4,5,6+7,8,9". An empty text or "none" has no edits. */
    public static ObjectEdits parse(String text) {
        return ValueParser.normalise(text).equals("none")
                ? NONE
                : new ObjectEdits(Arrays.stream(text.split(";", -1))
                        .filter(part -> !part.trim().isEmpty())
                        .map(ObjectEdit::parse)
                        .collect(Collectors.toList()));
    }

    /** Appends the deletion of the objects at the positions. */
    public ObjectEdits withDeletion(double[]... positions) {
        return append(new ObjectEdit(ObjectEdit.Operation.DELETE, positions));
    }

    /** Appends the merge of the objects at the positions. The result has their lowest id. */
    public ObjectEdits withMerge(double[]... positions) {
        return append(new ObjectEdit(ObjectEdit.Operation.MERGE, positions));
    }

    /** Appends the split of one object into a part for each position. The first part keeps the id. */
    public ObjectEdits withSplit(double[]... positions) {
        return append(new ObjectEdit(ObjectEdit.Operation.SPLIT, positions));
    }

    public boolean isEmpty() {
        return edits.isEmpty();
    }

    @Internal
    public boolean hasOnlyDeletions() {
        return edits.stream().allMatch(edit -> edit.operation == ObjectEdit.Operation.DELETE);
    }

    /** Returns the text that {@link #parse} reads. */
    @Override
    public String toString() {
        return edits.stream().map(ObjectEdit::toString).collect(Collectors.joining(";"));
    }

    private ObjectEdits append(ObjectEdit edit) {
        List<ObjectEdit> extended = new ArrayList<>(edits);
        extended.add(edit);
        return new ObjectEdits(extended);
    }
}
