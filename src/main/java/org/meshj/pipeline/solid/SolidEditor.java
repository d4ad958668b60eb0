package org.meshj.pipeline.solid;

import org.meshj.image.IsoVolume;
import org.meshj.image.label.ComponentFilter;
import org.meshj.pipeline.edit.EditedLabels;
import org.meshj.pipeline.edit.ObjectEdits;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Applies the key {@code edits} to a solid. */
public final class SolidEditor {
    private SolidEditor() {}

    /** Returns the edited solid. That of an isosurface stays one unless objects are merged or split. */
    public static Solid applyEdits(Solid solid, ObjectEdits edits, InputStack source, SolidOptions options, Task task) {
        if (edits.isEmpty()) {
            return solid;
        }
        if (options.unitesLabels && !edits.hasOnlyDeletions()) {
            throw new InputException("edits can only delete with method=octree, which meshes the union of the objects."
                    + " Use method=delaunay.");
        }
        Provenance provenance = solid.getProvenance().withKeys(" edits=" + edits);
        LabelMetadata metadata = solid.getLabelMetadata();
        if (metadata != null) {
            EditedLabels edited = new EditedLabels(solid.asLabels(), edits, task);
            LabelSolid result = new LabelSolid(
                    edited.getLabels(), options.background, metadata.withSplitParts(edited.getOrigins()), provenance);
            return source.getOutline() == null ? result : result.clipTo(source.getOutline());
        }
        IsoVolume gray = ((GraySolid) solid).getVolume();
        EditedLabels edited = new EditedLabels(ComponentFilter.numberComponents(gray, task), edits, task);
        if (edits.hasOnlyDeletions()) {
            return new GraySolid(edited.removeFrom(gray), provenance);
        }
        GraySolid.warnOfSkippedIntervals(gray, task);
        return new LabelSolid(edited.getLabels(), false, LabelMetadata.NONE, provenance);
    }
}
