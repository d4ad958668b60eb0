package org.meshj.extract.semiregular;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/** Fits some shells together: subdivides a base mesh, and starts again from a finer one where that fails. */
final class ShellFitting {
    /** A place needs at most six to reach the isosurface; the rest are for failures that wander. */
    private static final int ATTEMPTS = 12;

    private final double error;
    private final int levelCount;
    private final boolean uniform;

    ShellFitting(double error, int levelCount, boolean uniform) {
        this.error = error;
        this.levelCount = levelCount;
        this.uniform = uniform;
    }

    /**
     * No level has crossing triangles.
     *
     * @param levelsDiffer whether each level must be finer than the one before, even if that is within the error
     */
    FittedLevels fitShells(DilationPyramid pyramid, boolean levelsDiffer, Task task) {
        BaseMeshBuilder bases = new BaseMeshBuilder(pyramid);
        for (int attempt = 0; ; attempt++) {
            if (attempt == ATTEMPTS) {
                bases.fallBackToIsosurface();
            }
            FittedMesh fitted = bases.buildBaseMesh(task);
            SubdivisionRounds rounds = new SubdivisionRounds(fitted, pyramid.targets.get(0), error, task);
            SubdivisionRounds.Outcome outcome =
                    rounds.subdivideAndFit(uniform || levelsDiffer ? levelCount : 1, uniform);
            BitSet failed = outcome.failed;
            if (failed.isEmpty()) {
                List<Mesh> levels = choose(outcome.rounds);
                for (Mesh level : levels.subList(0, levelCount - 1)) {
                    failed.or(LevelUntangling.untangleLevel(level, fitted, task));
                }
                if (failed.isEmpty()) {
                    return new FittedLevels(levels, fitted, rounds.getSubdividedCount(), attempt >= ATTEMPTS);
                }
            }
            bases.refineAt(fitted, failed, task);
        }
    }

    /** Uniform levels follow each other. Others start with the base, and take the early rounds, which differ most. */
    private List<Mesh> choose(List<Mesh> rounds) {
        int last = rounds.size() - 1;
        List<Mesh> levels = new ArrayList<>();
        for (int level = 0; level < levelCount - 1; level++) {
            levels.add(rounds.get(uniform ? rounds.size() - levelCount + level : Math.min(level, last)));
        }
        levels.add(rounds.get(last));
        return levels;
    }
}
