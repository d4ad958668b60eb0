package org.meshj.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.meshj.image.Grid;
import org.meshj.testing.Stacks;

/** Compares the contour tree of random fields, with many ties or few, with a flood fill at every isovalue. */
class ContourTreeTest {
    /** The voxel count inside a contour identifies it beyond the mere number of contours. */
    private record Contour(boolean isCavity, int enclosedVoxelCount) {}

    private static final class RandomField {
        final Grid grid;
        final int[] levels;
        final int maxLevel;
        final int[][] componentCounts = new int[2][];
        final ContourTree tree;

        RandomField(long seed) {
            Random random = new Random(seed);
            grid = new Grid(1 + random.nextInt(8), 3 + random.nextInt(6), 3 + random.nextInt(6));
            maxLevel = new int[] {1, 3, 12, 60}[random.nextInt(4)];
            // The maximum of several draws makes low voxels sparse, so that they form cavities.
            int drawCount = 1 + random.nextInt(6);
            levels = IntStream.range(0, (int) grid.getVoxelCount())
                    .map(voxel -> random.ints(drawCount, 0, maxLevel + 1).max().orElseThrow())
                    .toArray();
            levels[random.nextInt(levels.length)] = 0;
            tree = Spectrum.computeContourTree(levels, grid, componentCounts, Stacks.task());
        }

        /** Floods the padded image from outside; each further region lies behind exactly one contour. */
        List<Contour> findContours(int minLevel) {
            int nx = grid.nx() + 2;
            int ny = grid.ny() + 2;
            boolean[] isInside = new boolean[nx * ny * (grid.nz() + 2)];
            for (int i = 0; i < levels.length; i++) {
                int y = i / grid.nx() % grid.ny();
                isInside[i % grid.nx() + 1 + nx * (y + 1 + ny * (i / grid.getPlaneSize() + 1))] = levels[i] >= minLevel;
            }
            List<Contour> contours = new ArrayList<>();
            floodRegion(0, isInside, new boolean[isInside.length], contours);
            return contours.subList(0, contours.size() - 1);
        }

        private int floodRegion(int seed, boolean[] isInside, boolean[] isVisited, List<Contour> contours) {
            int[] sizes = {grid.nx() + 2, grid.ny() + 2, grid.nz() + 2};
            List<Integer> adjacent = new ArrayList<>();
            Deque<Integer> queue = new ArrayDeque<>(List.of(seed));
            isVisited[seed] = true;
            int count = 0;
            for (; !queue.isEmpty(); count++) {
                int voxel = queue.remove();
                for (int offset = 0; offset < 27; offset++) {
                    int neighbour = 0;
                    int distance = 0;
                    for (int axis = 0, stride = 1, digits = offset; axis < 3; stride *= sizes[axis++], digits /= 3) {
                        int index = voxel / stride % sizes[axis] + digits % 3 - 1;
                        neighbour += stride * Math.max(0, Math.min(sizes[axis] - 1, index));
                        distance += Math.abs(digits % 3 - 1);
                    }
                    if (isInside[neighbour] != isInside[seed] && distance == 1) {
                        adjacent.add(neighbour);
                    } else if (isInside[neighbour] == isInside[seed]
                            && !isVisited[neighbour]
                            && (distance == 1 || !isInside[seed])) {
                        isVisited[neighbour] = true;
                        queue.add(neighbour);
                    }
                }
            }
            for (int voxel : adjacent) {
                count += isVisited[voxel] ? 0 : floodRegion(voxel, isInside, isVisited, contours);
            }
            contours.add(new Contour(!isInside[seed], count));
            return count;
        }
    }

    private static boolean spansLevel(ContourArc arc, int minLevel) {
        return arc.getLowLevel() < minLevel && minLevel <= arc.getHighLevel();
    }

    @Property(tries = 150, seed = "1")
    void arcsAreTheContoursOfEveryIsovalue(@ForAll long seed) {
        RandomField field = new RandomField(seed);
        List<ContourArc> arcs = field.tree.listArcs(Stacks.task());
        int[] enclosedCounts = new int[arcs.size() + 1];
        for (int number = arcs.size(); number > 0; number--) {
            enclosedCounts[number] += arcs.get(number - 1).voxelCount;
            enclosedCounts[arcs.get(number - 1).outerNode] += enclosedCounts[number];
        }

        for (int level = 1; level <= field.maxLevel; level++) {
            int minLevel = level;
            List<Contour> expected = field.findContours(minLevel);
            long cavityCount = expected.stream().filter(Contour::isCavity).count();
            assertThat(arcs.stream().filter(arc -> spansLevel(arc, minLevel)).map(ContourArc::isCavity))
                    .containsExactlyInAnyOrderElementsOf(
                            expected.stream().map(Contour::isCavity).toList());
            assertThat(field.componentCounts[0][level - 1]).isEqualTo(expected.size() - cavityCount);
            assertThat(field.componentCounts[1][level - 1]).isEqualTo(cavityCount);
        }
        // Just inside its outer node, an arc encloses its subtree, except its own voxels at that node's level.
        for (int number = 1; number <= arcs.size(); number++) {
            ContourArc arc = arcs.get(number - 1);
            int innerMinLevel = arc.innerLevel + (arc.isCavity() ? 1 : 0);
            int maxCount = enclosedCounts[number];
            int minCount = maxCount - arc.voxelCount + 1;
            assertThat(field.findContours(innerMinLevel))
                    .anyMatch(contour -> contour.isCavity() == arc.isCavity()
                            && contour.enclosedVoxelCount() >= minCount
                            && contour.enclosedVoxelCount() <= maxCount);
            assertThat(field.levels[arc.voxel]).isEqualTo(arc.innerLevel);
        }
    }

    @Property(tries = 150, seed = "2")
    void simplificationKeepsExactlyThePersistentBranches(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int minPersistence) {
        RandomField field = new RandomField(seed);
        List<ContourArc> arcs = field.tree.listArcs(Stacks.task());

        ContourTree simplified = field.tree.simplify(minPersistence, Integer.MAX_VALUE, Stacks.task());

        List<ContourArc> remaining = simplified.listArcs(Stacks.task());
        assertThat(Arrays.stream(simplified.voxelCounts).sum()).isEqualTo(field.levels.length);
        for (int level = 1; level <= field.maxLevel; level++) {
            int minLevel = level;
            assertThat(remaining.stream()
                            .filter(arc -> spansLevel(arc, minLevel) && arc.persistence >= minPersistence)
                            .count())
                    .isEqualTo(arcs.stream()
                            .filter(arc -> spansLevel(arc, minLevel) && arc.persistence >= minPersistence)
                            .count());
        }
        assertThat(remaining).allMatch(arc -> arc.branch == 1 || arc.persistence >= minPersistence);
        assertThat(field.tree.simplify(0, 3, Stacks.task()).listArcs(Stacks.task()))
                .allMatch(arc -> arc.branch <= 3);
    }
}
