package org.meshj.extract.semiregular;

import static org.meshj.mesh.triangle.EditableMesh.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.spatial.SurfaceWalk;
import org.meshj.task.Task;

/** Refines and fits one base mesh until it is within the error and free of crossings, or until that fails. */
final class SubdivisionRounds {
    /** Splits of a base triangle. One that needs more has the wrong shape, and a finer base is cheaper. */
    private static final int DEEPEST = 4;

    /** Balancing and green triangles take rounds that add no depth. */
    private static final int MOST_ROUNDS = 3 * DEEPEST;

    /** In these first rounds, triangles are so large that the old vertices must make way for the new. */
    private static final int LOOSE_ROUNDS = 2;

    /** The base comes from contractions, and is more uneven than what splitting adds. */
    private static final int BASE_RELAXATIONS = 3;

    /** So many more crossings than in the last round are a fold, which each split multiplies. */
    private static final double FOLD_CROSSINGS = 10;

    /** With fewer faults than one in so many triangles, splitting all of them would be a waste. */
    private static final int FEW_FAULTS = 50;

    /** Each reaches one ring of vertices further from the fold. */
    private static final int UNFOLDINGS = 4;

    /** For the progress bar. */
    private static final double USUAL_ROUNDS = 6;

    private final FittedMesh fitted;
    private final TargetShells target;
    private final int[] shells;
    private final double error;
    private final Quadrisection quadrisection;
    private final Task task;

    /** How far the subdivision of a base came. */
    static final class Outcome {
        /** The mesh after each round, the base first. */
        final List<Mesh> rounds;

        /** The vertices at which no refinement helped. */
        final BitSet failed = new BitSet();

        private Outcome(List<Mesh> rounds, BitSet failedTriangles) {
            this.rounds = rounds;
            Mesh last = rounds.get(rounds.size() - 1);
            failedTriangles.stream().forEach(triangle -> failed.set(last.vertex(triangle, 0)));
        }
    }

    SubdivisionRounds(FittedMesh base, TargetShells target, double error, Task task) {
        fitted = base;
        this.target = target;
        this.error = Isosurface.SAMPLED_FRACTION * error;
        this.task = task;
        shells = IntStream.range(0, target.shellCount).toArray();
        quadrisection = new Quadrisection(fitted);
    }

    /** Makes at least so many rounds, unless it fails. */
    Outcome subdivideAndFit(int minRoundCount, boolean uniform) {
        List<Mesh> rounds = new ArrayList<>();
        int settled = 0;
        int crossings = Integer.MAX_VALUE;
        for (int round = 0; ; round++) {
            task.reportProgress("Fitting and refining", Math.min(1, round / USUAL_ROUNDS));
            FittingDefects faults = new FittingDefects(fitted, target);
            fit(round <= LOOSE_ROUNDS || uniform ? 0 : settled, round == 0 ? BASE_RELAXATIONS : 1, faults);
            Mesh mesh = fitted.mesh.toMesh();
            rounds.add(mesh);
            SurfaceWalk walk = new SurfaceWalk(mesh.points(), mesh.cells(), task);
            BitSet faulty = faults.findDefectiveTriangles(mesh, walk, error, task);
            if (round > 0 || faulty.isEmpty()) {
                BitSet crossing =
                        those(walk.tree.findSelfIntersectingTriangles(task), triangle -> !fitted.isPinned(triangle));
                faulty.or(crossing);
                if (crossing.cardinality() > crossings + FOLD_CROSSINGS) {
                    return new Outcome(rounds, faulty);
                }
                crossings = crossing.cardinality();
            }
            boolean isWasteful = uniform
                    && round >= Math.max(LOOSE_ROUNDS, minRoundCount - 1)
                    && faulty.cardinality() < mesh.cellCount() / FEW_FAULTS;
            if (faulty.isEmpty() ? rounds.size() >= minRoundCount : round >= MOST_ROUNDS || isWasteful) {
                return new Outcome(rounds, faulty);
            }
            BitSet exhausted = those(
                    faulty,
                    triangle -> quadrisection.getDepth(triangle) >= Math.max(DEEPEST, minRoundCount)
                            || Triangles.computeMaxSquaredEdgeLength(mesh.points(), mesh.cells(), triangle)
                                    < error * error);
            if (!exhausted.isEmpty() && round >= DEEPEST) {
                return new Outcome(rounds, exhausted);
            }
            if (uniform || faulty.isEmpty()) {
                faulty.set(0, mesh.cellCount());
            }
            settled = mesh.vertexCount();
            quadrisection.splitTriangles(faulty);
        }
    }

    /** The triangles that were split off a base triangle and then fitted. */
    int getSubdividedCount() {
        return (int) IntStream.range(0, fitted.mesh.getTriangleCount())
                .filter(triangle -> quadrisection.getDepth(triangle) > 0 && !fitted.isPinned(triangle))
                .count();
    }

    /** Fits the vertices from one on, and then undoes folds, which would multiply with every split. */
    private void fit(int first, int relaxations, FittingDefects faults) {
        VertexFitting fitting = new VertexFitting(fitted, target, shells);
        fitting.fitVertices(vertex -> vertex >= first, relaxations, target.surface.grid.getMaxSpacing(), task);
        for (int attempt = 1; attempt <= UNFOLDINGS; attempt++) {
            BitSet folds = faults.findFoldedVertices();
            if (folds.isEmpty()) {
                return;
            }
            for (int ring = 1; ring < attempt; ring++) {
                folds = withNeighbours(folds);
            }
            fitting.unfoldVertices(folds, 2 * attempt, task);
        }
    }

    private BitSet withNeighbours(BitSet vertices) {
        EditableMesh mesh = fitted.mesh;
        BitSet grown = (BitSet) vertices.clone();
        vertices.stream().forEach(vertex -> {
            for (int corner = mesh.getFirstCorner(vertex); corner != NONE; corner = mesh.getNextCorner(corner)) {
                grown.set(mesh.getNextVertex(corner));
            }
        });
        return grown;
    }

    private static BitSet those(BitSet triangles, IntPredicate test) {
        return triangles.stream().filter(test).collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
