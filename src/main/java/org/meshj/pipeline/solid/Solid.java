package org.meshj.pipeline.solid;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.Extraction;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.SolidCleanup;
import org.meshj.mesh.MeshView;
import org.meshj.pipeline.method.MeshingPlan;
import org.meshj.task.Task;
import org.meshj.verify.Verifier;

/** What is to be meshed, once every automatic choice is made. */
public interface Solid {
    Extraction extractMesh(MeshingPlan plan, Task task);

    /**
     * Gives a verifier this solid to compare with.
     *
     * @param isUnited whether the mesh stands for all labels together
     */
    Verifier configureVerifier(Verifier verifier, boolean isUnited);

    /** Without the objects of its mesh, in image space, that are not among the given ones. */
    Solid retainObjects(IntSet objects, MeshView mesh, IntUnaryOperator objectOfCell, Task task);

    /** Returns the solid after {@code largest} and {@code fill_cavities}. The background must not be meshed. */
    Solid applyCleanup(SolidCleanup cleanup);

    /** Null for a gray solid. */
    @Nullable
    LabelMetadata getLabelMetadata();

    default boolean isLabels() {
        return getLabelMetadata() != null;
    }

    /** The voxels inside, under the ids that meshers see. */
    LabelVolume asLabels();

    Provenance getProvenance();
}
