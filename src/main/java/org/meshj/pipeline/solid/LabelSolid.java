package org.meshj.pipeline.solid;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.IntUnaryOperator;
import org.meshj.extract.Extraction;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.SelectionMask;
import org.meshj.image.label.SolidCleanup;
import org.meshj.mesh.MeshView;
import org.meshj.pipeline.method.MeshingPlan;
import org.meshj.task.Task;
import org.meshj.verify.Verifier;

/** Labels that are ready to be meshed: those of a label image, or the objects that were found in a gray one. */
final class LabelSolid implements Solid {
    private final LabelVolume labels;
    private final boolean meshesBackground;
    private final LabelMetadata legend;
    private final Provenance provenance;

    LabelSolid(LabelVolume chosen, boolean meshesBackground, LabelMetadata legend, Provenance provenance) {
        labels = meshesBackground ? chosen.mapIds(id -> id == 0 ? LabelVolume.MESHED_BACKGROUND : id) : chosen;
        this.meshesBackground = meshesBackground;
        this.legend = legend;
        this.provenance = provenance;
    }

    private LabelSolid(LabelSolid all, LabelVolume part) {
        labels = part;
        meshesBackground = all.meshesBackground;
        legend = all.legend;
        provenance = all.provenance;
    }

    /** A meshed background ends at the outline too. */
    LabelSolid clipTo(SelectionMask outline) {
        return new LabelSolid(this, outline.clip(labels));
    }

    @Override
    public Extraction extractMesh(MeshingPlan plan, Task task) {
        Extraction result = plan.mesher.extract(labels, task);
        return meshesBackground ? result.withLabelReplaced(LabelVolume.MESHED_BACKGROUND, 0) : result;
    }

    @Override
    public Verifier configureVerifier(Verifier verifier, boolean isUnited) {
        return isUnited ? verifier.withUnionReference(labels) : verifier.withReference(labels);
    }

    @Override
    public Solid retainObjects(IntSet objects, MeshView mesh, IntUnaryOperator objectOfCell, Task task) {
        return new LabelSolid(
                this, labels.mapIds(id -> objects.contains(id == LabelVolume.MESHED_BACKGROUND ? 0 : id) ? id : 0));
    }

    @Override
    public Solid applyCleanup(SolidCleanup cleanup) {
        return new LabelSolid(cleanup.cleanLabels(labels), false, legend, provenance.withKeys(cleanup.formatKeys()));
    }

    @Override
    public LabelMetadata getLabelMetadata() {
        return legend;
    }

    @Override
    public LabelVolume asLabels() {
        return labels;
    }

    @Override
    public Provenance getProvenance() {
        return provenance;
    }
}
