package org.meshj.pipeline.solid;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.Extraction;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.ComponentFilter;
import org.meshj.image.label.SolidCleanup;
import org.meshj.mesh.MeshView;
import org.meshj.pipeline.method.MeshingPlan;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.verify.Verifier;

/** The part of a gray stack that reaches one isovalue. */
final class GraySolid implements Solid {
    private final IsoVolume solid;
    private final Provenance provenance;

    GraySolid(IsoVolume solid, Provenance provenance) {
        this.solid = solid;
        this.provenance = provenance;
    }

    IsoVolume getVolume() {
        return solid;
    }

    @Override
    public Extraction extractMesh(MeshingPlan plan, Task task) {
        if (!plan.method.resolvesThinIntervals()) {
            warnOfSkippedIntervals(solid, task);
        }
        return plan.mesher.extract(solid, task);
    }

    static void warnOfSkippedIntervals(IsoVolume solid, Task task) {
        long thin = solid.countSkippedIntervals(task);
        if (thin > 0) {
            task.warn("The interval is thinner than a voxel, and left out, in " + Numbers.formatCount(thin, "place")
                    + ". The methods dual_contouring and octree keep those.");
        }
    }

    @Override
    public Verifier configureVerifier(Verifier verifier, boolean isUnited) {
        return verifier.withReference(solid);
    }

    @Override
    public Solid retainObjects(IntSet objects, MeshView mesh, IntUnaryOperator objectOfCell, Task task) {
        ComponentFilter.Voter cells = (cell, centre) -> {
            Arrays.fill(centre, 0);
            for (int i = 0; i < 3 * mesh.corners(); i++) {
                centre[i % 3] += mesh.coordinate(mesh.vertex(cell, i / 3), i % 3) / mesh.corners();
            }
            return objects.contains(objectOfCell.applyAsInt(cell));
        };
        return new GraySolid(
                ComponentFilter.selectByVote(solid, mesh.cellCount(), cells, task)
                        .removeFrom(solid),
                provenance);
    }

    @Override
    public Solid applyCleanup(SolidCleanup cleanup) {
        return new GraySolid(cleanup.cleanIsoVolume(solid), provenance.withKeys(cleanup.formatKeys()));
    }

    @Override
    public @Nullable LabelMetadata getLabelMetadata() {
        return null;
    }

    @Override
    public LabelVolume asLabels() {
        return solid.asLabel();
    }

    @Override
    public Provenance getProvenance() {
        return provenance;
    }
}
