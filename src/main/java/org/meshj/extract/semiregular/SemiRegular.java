package org.meshj.extract.semiregular;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.Isosurface;
import org.meshj.extract.LabelLevels;
import org.meshj.extract.Mesher;
import org.meshj.extract.MesherStatistics;
import org.meshj.extract.MultiresolutionMesher;
import org.meshj.image.IsoVolume;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.envelope.EnvelopeMoveConstraint;
import org.meshj.optimize.volume.VolumeCorrection;
import org.meshj.task.Task;

/**
 * A coarse base mesh and its quadrisections, all with the isosurface's topology. No level has crossing
 * triangles, and the finest is within the error. A vertex can move from one level to the next.
 */
public final class SemiRegular extends MultiresolutionMesher {
    /** The summary's columns: the shares of the finest level that come from splits, and from marching cubes. */
    private static final String SEMI_REGULAR = "semi_regular_percent";

    private static final String PINNED = "pinned_percent";

    /** In percent. Up to here, the pinned triangles are specks and thin edges on a mesh that is otherwise as asked. */
    private static final double MUCH_PINNED = 25;

    private final boolean uniform;

    /** If uniform, each level splits every triangle of the one before. */
    public SemiRegular(Mesher contouring, double error, int levels, boolean uniform) {
        super(contouring, error, levels);
        this.uniform = uniform;
    }

    @Override
    protected LabelLevels createLevels(Isosurface surface, double share, @Nullable IsoVolume solid, Task task) {
        DilationPyramid pyramid = new DilationPyramid(new TargetShells(surface, task), solid, contouring, task);
        FittedLevels fitted = new ShellGroups(pyramid, new ShellFitting(error, levelCount, uniform)).fitShells(task);
        for (int level = 0; level < levelCount; level++) {
            correctVolumes(fitted.meshes.get(level), fitted.pinned.get(level), level == levelCount - 1, surface, task);
        }
        List<String> notes = fitted.usesIsosurfaceFallback
                ? Collections.singletonList(
                        "No coarse base mesh could be fitted, so the base is the isosurface itself.")
                : Collections.emptyList();
        return new LabelLevels(fitted.meshes, notes)
                .withTriangleCount(SEMI_REGULAR, fitted.subdividedCount)
                .withTriangleCount(PINNED, fitted.pinnedCount);
    }

    @Override
    protected void logStatistics(MesherStatistics figures, Task task) {
        double pinned = figures.columns.getOrDefault(PINNED, 0.0);
        if (pinned > MUCH_PINNED) {
            task.log("The surface is too rough for a coarse base mesh in places: " + Math.round(pinned)
                    + " % of the triangles are those of marching cubes, and "
                    + Math.round(figures.columns.getOrDefault(SEMI_REGULAR, 0.0))
                    + " % are semi-regular. Denoise the image, or use method=adaptive.");
        }
    }

    /** Levels share no vertex, so each is corrected alone. Pinned vertices move only if their shell needs that. */
    private void correctVolumes(Mesh level, BitSet pinned, boolean isFinest, Isosurface surface, Task task) {
        VolumeCorrection correction = surface.createVolumeCorrection(level, task)
                .fixVertices(surface.selectOnUnadjustedShells(level, pinned));
        if (isFinest) {
            correction.addDeferredConstraint(
                    new EnvelopeMoveConstraint(level, surface.envelope, Isosurface.SAMPLED_FRACTION * error, task));
        }
        correction.run(task);
    }
}
