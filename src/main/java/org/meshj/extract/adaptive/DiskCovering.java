package org.meshj.extract.adaptive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.DetailLevel;
import org.meshj.extract.Isosurface;
import org.meshj.extract.LabelLevels;
import org.meshj.extract.Mesher;
import org.meshj.extract.MesherStatistics;
import org.meshj.extract.MultiresolutionMesher;
import org.meshj.geometry.Points;
import org.meshj.image.IsoVolume;
import org.meshj.mesh.Mesh;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/**
 * Few, well-shaped triangles at several levels of detail, each with the isosurface's topology. Every vertex of a level
 * is in the next. No level has crossing triangles.
 */
public final class DiskCovering extends MultiresolutionMesher {
    public static final double MIN_ASPECT_RATIO = DiskRefinement.MIN_ASPECT_RATIO;

    private final AdaptiveConstraints constraints;

    public DiskCovering(Mesher contouring, double error, int levels, AdaptiveConstraints constraints) {
        super(contouring, error, levels);
        this.constraints = constraints;
    }

    /** The errors of the levels between the first and the last fall by a constant factor. */
    @Override
    protected LabelLevels createLevels(Isosurface surface, double share, @Nullable IsoVolume solid, Task task) {
        DiskRefinement refinement = new DiskRefinement(surface, constraints, share, task);
        List<Mesh> levels = new ArrayList<>();
        if (levelCount > 1) {
            levels.add(refinement.refineToError(Double.POSITIVE_INFINITY, false));
        }
        double coarsest = levelCount > 2
                ? Math.max(error, surface.envelope.computeHausdorffDistance(levels.get(0), task))
                : error;
        for (int level = 1; level < levelCount - 1; level++) {
            levels.add(refinement.refineToError(
                    coarsest * StrictMath.pow(error / coarsest, level / (levelCount - 1.0)), false));
        }
        Mesh finest = refinement.refineToError(error, true);
        new NestedLevels(levels, finest, task).correctVolume(surface, error, constraints);
        levels.add(finest.withoutCells(new BitSet()));
        return new LabelLevels(levels, Collections.emptyList());
    }

    @Override
    protected List<String> findViolations(DetailLevel finest, MesherStatistics figures) {
        List<String> notes = super.findViolations(finest, figures);
        Mesh mesh = finest.mesh;
        DoubleSummaryStatistics edges = IntStream.range(0, mesh.cells().length)
                .mapToDouble(i -> Math.sqrt(
                        Points.computeSquaredDistance(mesh.points(), mesh.cells()[i], mesh.vertex(i / 3, (i + 1) % 3))))
                .summaryStatistics();
        report("min_edge", constraints.minEdge, edges.getMin(), edges.getMin() < constraints.minEdge, notes);
        report("max_edge", constraints.maxEdge, edges.getMax(), edges.getMax() > constraints.maxEdge, notes);
        report(
                "min_vertices",
                constraints.minVertices,
                mesh.vertexCount(),
                mesh.vertexCount() < constraints.minVertices,
                notes);
        report(
                "max_vertices",
                constraints.maxVertices,
                mesh.vertexCount(),
                mesh.vertexCount() > constraints.maxVertices,
                notes);
        return notes;
    }

    private static void report(String key, double wanted, double reached, boolean isMissed, List<String> notes) {
        if (wanted > 0 && isMissed) {
            notes.add(key + "=" + Numbers.formatBrief(wanted) + " could not be met: the mesh has "
                    + Numbers.formatBrief(reached) + ".");
        }
    }
}
