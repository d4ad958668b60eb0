package org.meshj.extract.adaptive;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MinQualityConstraint;
import org.meshj.optimize.envelope.EnvelopeMoveConstraint;
import org.meshj.optimize.volume.VolumeCorrection;
import org.meshj.spatial.TriangleSearch;
import org.meshj.task.Task;

/**
 * Lets the finest level straddle the isosurface. The vertices of a coarser level are its first ones, and move with it.
 */
final class NestedLevels {
    private final List<Mesh> coarser;
    private final Mesh finest;
    private final Task task;

    NestedLevels(List<Mesh> coarser, Mesh finest, Task task) {
        this.coarser = coarser;
        this.finest = finest;
        this.task = task;
    }

    /** No triangle loses the shape that polishing gave it, and no edge breaks a constraint that it kept. */
    void correctVolume(Isosurface surface, double error, AdaptiveConstraints constraints) {
        VolumeCorrection straddling = surface.createVolumeCorrection(finest, task)
                .addConstraint(
                        new MinQualityConstraint(finest, this::leastSine, TriangleShapeOptimizer.TARGET_MIN_SINE, task))
                .addConstraint(new MinQualityConstraint(finest, this::aspect, DiskRefinement.MIN_ASPECT_RATIO, task));
        if (constraints.minEdge > 0) {
            straddling.addConstraint(new MinQualityConstraint(
                    finest, triangle -> aspect(triangle) * longestEdge(triangle), constraints.minEdge, task));
        }
        if (constraints.maxEdge > 0) {
            straddling.addConstraint(
                    new MinQualityConstraint(finest, triangle -> -longestEdge(triangle), -constraints.maxEdge, task));
        }
        double distance = Isosurface.SAMPLED_FRACTION * error;
        if (constraints.minEdge > 0 || constraints.maxVertices > 0) {
            // These win over the error. A mesh that misses it may still move, as long as it gets no farther.
            distance = Math.max(distance, surface.envelope.computeHausdorffDistance(finest, task));
        }
        straddling
                .addDeferredConstraint(new EnvelopeMoveConstraint(finest, surface.envelope, distance, task))
                .addDeferredConstraint(this::blameCoarserCrossings)
                .run(task);
        coarser.forEach(this::follow);
    }

    private void blameCoarserCrossings(BitSet moved, BitSet blamed) {
        for (Mesh level : coarser) {
            if (!moved.get(0, level.vertexCount()).isEmpty()) {
                follow(level);
                new TriangleSearch(level.points(), level.cells(), task)
                        .findSelfIntersectingTriangles(task).stream().forEach(triangle -> IntStream.range(0, 3)
                                .forEach(corner -> blamed.set(level.vertex(triangle, corner))));
            }
        }
    }

    private void follow(Mesh level) {
        System.arraycopy(finest.points(), 0, level.points(), 0, level.points().length);
    }

    private double leastSine(int triangle) {
        return Points.computeMinSine(
                finest.points(), finest.vertex(triangle, 0), finest.vertex(triangle, 1), finest.vertex(triangle, 2));
    }

    private double aspect(int triangle) {
        return Triangles.computeEdgeRatio(finest.points(), finest.cells(), triangle);
    }

    private double longestEdge(int triangle) {
        return Math.sqrt(Triangles.computeMaxSquaredEdgeLength(finest.points(), finest.cells(), triangle));
    }
}
