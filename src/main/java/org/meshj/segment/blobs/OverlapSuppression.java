package org.meshj.segment.blobs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.meshj.segment.FloatStack;
import org.meshj.task.Task;

/**
 * Selects candidates that do not overlap: greedy non-maximum suppression by score, then a local search for the
 * independent set of maximum weight. The weight is the score times the radius, so a nucleus replaces its speckles, and
 * two nuclei replace the ellipsoid around both.
 */
final class OverlapSuppression {
    /** Two candidates conflict if more than this fraction of the smaller lies in the larger. */
    private static final double MAX_OVERLAP = 0.35;

    /** In the larger one's radii: with its centre farther out, the smaller one overlaps far less than that. */
    private static final double MAX_CENTRE_RADIUS = 1.4;

    /** The radii of three shells that each represent a third of the unit ball's volume. */
    private static final double[] SHELL_RADII = {0.55, 0.79, 0.94};

    private static final int SEARCH_ROUNDS = 2;

    /** In descending order of score. */
    private final List<Candidate> candidates;

    private final double[] weights;

    /** For each candidate, the indices of those that it conflicts with, in ascending order. */
    private final IntArrayList[] conflicts;

    private final BitSet selected = new BitSet();

    private OverlapSuppression(List<Candidate> unsorted, ToDoubleFunction<Candidate> score) {
        candidates = unsorted.stream()
                .filter(candidate -> score.applyAsDouble(candidate) > 0)
                .sorted(Comparator.comparingDouble(score).reversed())
                .collect(Collectors.toList());
        weights = candidates.stream()
                .mapToDouble(
                        candidate -> score.applyAsDouble(candidate) * StrictMath.cbrt(candidate.ellipsoid.getVolume()))
                .toArray();
        conflicts = new IntArrayList[weights.length];
    }

    /**
     * Returns the selected candidates in descending order of score.
     *
     * @param cellSize of the uniform grid that finds the neighbours: about an object's diameter
     */
    static List<Candidate> select(
            List<Candidate> candidates, ToDoubleFunction<Candidate> score, double cellSize, Task task) {
        OverlapSuppression suppression = new OverlapSuppression(candidates, score);
        suppression.findConflicts(cellSize, task);
        return suppression.search(task);
    }

    private List<Candidate> search(Task task) {
        for (int index = 0; index < weights.length; index++) {
            selected.set(index, !hasSelectedConflict(index));
        }
        for (int step = 0; step < SEARCH_ROUNDS * weights.length; step++) {
            task.pollCancellation(step);
            int index = step % weights.length;
            if (selected.get(index)) {
                trySplit(index);
            } else {
                tryJoin(index);
            }
        }
        return selected.stream().mapToObj(candidates::get).collect(Collectors.toList());
    }

    /** Replaces a selected candidate by lighter ones that it suppresses, if together they are heavier. */
    private void trySplit(int index) {
        selected.clear(index);
        IntArrayList added = new IntArrayList();
        conflicts[index].forEach((int other) -> {
            if (weights[other] < weights[index] && !hasSelectedConflict(other)) {
                selected.set(other);
                added.add(other);
            }
        });
        if (added.intStream().mapToDouble(other -> weights[other]).sum() <= weights[index]) {
            added.forEach((int other) -> selected.clear(other));
            selected.set(index);
        }
    }

    /** Selects a candidate if it is heavier than all that suppress it. */
    private void tryJoin(int index) {
        double displaced = conflicts[index]
                .intStream()
                .filter(selected::get)
                .mapToDouble(other -> weights[other])
                .sum();
        if (weights[index] > displaced) {
            conflicts[index].forEach((int other) -> selected.clear(other));
            selected.set(index);
        }
    }

    private boolean hasSelectedConflict(int index) {
        return conflicts[index].intStream().anyMatch(selected::get);
    }

    /** Each pair is tested once, from its smaller member. */
    private void findConflicts(double cellSize, Task task) {
        EllipsoidGrid grid = new EllipsoidGrid(cellSize);
        double[] volumes = new double[weights.length];
        for (int index = 0; index < weights.length; index++) {
            grid.add(candidates.get(index).ellipsoid, MAX_CENTRE_RADIUS, index);
            volumes[index] = candidates.get(index).ellipsoid.getVolume();
        }
        int[][] largerConflicts = new int[weights.length][];
        task.forEach(FloatStack.STAGE, weights.length, index -> {
            BlobEllipsoid smaller = candidates.get(index).ellipsoid;
            largerConflicts[index] = grid.streamNear(smaller.centre)
                    .filter(other ->
                            volumes[other] > volumes[index] || (volumes[other] == volumes[index] && other < index))
                    .filter(other -> isConflict(smaller, candidates.get(other).ellipsoid))
                    .toArray();
        });
        Arrays.setAll(conflicts, index -> new IntArrayList(largerConflicts[index]));
        for (int index = 0; index < weights.length; index++) {
            for (int other : largerConflicts[index]) {
                conflicts[other].add(index);
            }
        }
        Arrays.stream(conflicts).forEach(indices -> indices.sort(null));
    }

    private static boolean isConflict(BlobEllipsoid smaller, BlobEllipsoid larger) {
        double[] centre = smaller.centre;
        if (larger.computeSquaredRadius(centre[0], centre[1], centre[2]) > MAX_CENTRE_RADIUS * MAX_CENTRE_RADIUS) {
            return false;
        }
        int insideCount = 0;
        for (int ray = 0; ray < BlobEllipsoid.DIRECTIONS.length; ray++) {
            double[] offset = smaller.transform(BlobEllipsoid.DIRECTIONS[ray]);
            double radius = SHELL_RADII[ray % SHELL_RADII.length];
            double squaredRadius = larger.computeSquaredRadius(
                    centre[0] + radius * offset[0], centre[1] + radius * offset[1], centre[2] + radius * offset[2]);
            insideCount += squaredRadius < 1 ? 1 : 0;
        }
        return insideCount > MAX_OVERLAP * BlobEllipsoid.DIRECTIONS.length;
    }
}
