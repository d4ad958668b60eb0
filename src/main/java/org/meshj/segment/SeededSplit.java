package org.meshj.segment;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.GridLines;
import org.meshj.task.Task;

/**
 * Divides one object among seed voxels. The cuts lie in the object's necks where those separate the seeds, and else
 * halfway between them.
 */
public final class SeededSplit {
    private final Grid grid;
    private final int[] seeds;

    /** The body between necks of each voxel, counted from 1; 0 outside the object. */
    private final int[] bodies;

    private final int[] parts;
    private final PriorityQueue<Candidate> front =
            new PriorityQueue<>(Comparator.<Candidate>comparingInt(candidate -> candidate.neckCount)
                    .thenComparingDouble(candidate -> candidate.squaredDistance)
                    .thenComparingInt(candidate -> candidate.voxel)
                    .thenComparingInt(candidate -> candidate.seedIndex));

    /** A voxel that a seed's region has reached, after crossing some necks. */
    private static final class Candidate {
        final int voxel;
        final int seedIndex;
        final int neckCount;
        final double squaredDistance;

        Candidate(int voxel, int seedIndex, int neckCount, double squaredDistance) {
            this.voxel = voxel;
            this.seedIndex = seedIndex;
            this.neckCount = neckCount;
            this.squaredDistance = squaredDistance;
        }
    }

    private SeededSplit(LabelVolume mask, int[] seeds, Task task) {
        grid = mask.getGrid();
        this.seeds = seeds;
        bodies = LabelOperations.load(LabelOperations.splitAtNecks(mask, task), task);
        parts = new int[bodies.length];
    }

    /**
     * Returns for each voxel the number of its seed, counted from 1, or 0 outside the mask.
     *
     * @param seeds distinct indices of voxels in the mask, x fastest
     */
    public static int[] labelParts(LabelVolume mask, int[] seeds, Task task) {
        SeededSplit split = new SeededSplit(mask, seeds, task);
        split.growRegions(task);
        split.assignUnreachedBodies();
        return split.parts;
    }

    private void growRegions(Task task) {
        IntStream.range(0, seeds.length).forEach(seedIndex -> addCandidate(seeds[seedIndex], seedIndex, 0));
        for (int step = 0; !front.isEmpty(); step++) {
            task.pollCancellation(step);
            Candidate next = front.remove();
            if (parts[next.voxel] != 0) {
                continue;
            }
            parts[next.voxel] = next.seedIndex + 1;
            for (int face = 0; face < Cube.FACES; face++) {
                int neighbour = GridLines.getNeighbour(grid, next.voxel, face);
                if (neighbour >= 0 && bodies[neighbour] != 0 && parts[neighbour] == 0) {
                    addCandidate(
                            neighbour,
                            next.seedIndex,
                            next.neckCount + (bodies[neighbour] == bodies[next.voxel] ? 0 : 1));
                }
            }
        }
    }

    /** A body that is connected to no seed goes whole to the seed that is nearest to its first voxel. */
    private void assignUnreachedBodies() {
        Int2IntOpenHashMap partOfBody = new Int2IntOpenHashMap();
        for (int voxel = 0; voxel < parts.length; voxel++) {
            if (bodies[voxel] != 0 && parts[voxel] == 0) {
                int first = voxel;
                parts[voxel] = partOfBody.computeIfAbsent(
                        bodies[voxel],
                        (int body) -> 1
                                + IntStream.range(0, seeds.length)
                                        .reduce(
                                                0,
                                                (a, b) -> computeSquaredDistance(first, seeds[b])
                                                                < computeSquaredDistance(first, seeds[a])
                                                        ? b
                                                        : a));
            }
        }
    }

    private void addCandidate(int voxel, int seedIndex, int neckCount) {
        front.add(new Candidate(voxel, seedIndex, neckCount, computeSquaredDistance(voxel, seeds[seedIndex])));
    }

    private double computeSquaredDistance(int voxel, int other) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double offset = grid.getSpacing(axis)
                    * (GridLines.getIndexOnAxis(grid, voxel, axis) - GridLines.getIndexOnAxis(grid, other, axis));
            sum += offset * offset;
        }
        return sum;
    }
}
