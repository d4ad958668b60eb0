package org.meshj.segment.membranes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.image.label.GridLines;
import org.meshj.segment.FloatStack;
import org.meshj.testing.Stacks;

class WatershedTest {
    @Property(tries = 60, seed = "1")
    void eachHMinimumOfBruteForceHasABasinOfItsOwn(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = Stacks.randomGrid(random, 7);
        Volume volume = Stacks.of(grid, (x, y, z) -> random.nextDouble());
        double[] heights = Stacks.values(volume);
        double minDynamic = random.nextDouble(0.01, 0.4);
        FloatStack stack = new FloatStack(grid, volume.load(Stacks.task()));
        int[] basins = new int[heights.length];

        int basinCount = Watershed.labelBasins(stack, basins, 0, Stacks.task());
        int[] groups = new BasinDynamics(stack, basins, basinCount, 0, Stacks.task()).mergeShallowBasins(minDynamic);

        int[] groupsOfMinima = IntStream.range(0, heights.length)
                .filter(voxel -> !reachesLowerVoxel(grid, heights, voxel, heights[voxel], minDynamic, new BitSet()))
                .map(voxel -> groups[basins[voxel]])
                .toArray();
        assertThat(groupsOfMinima)
                .containsExactlyInAnyOrder(Arrays.stream(basins)
                        .map(basin -> groups[basin])
                        .distinct()
                        .toArray());
    }

    /** A depth-first search below {@code start + maxRise}. */
    private static boolean reachesLowerVoxel(
            Grid grid, double[] heights, int voxel, double start, double maxRise, BitSet visited) {
        if (voxel < 0 || visited.get(voxel) || heights[voxel] >= start + maxRise) {
            return false;
        }
        visited.set(voxel);
        return heights[voxel] < start
                || IntStream.range(0, Cube.FACES)
                        .anyMatch(face -> reachesLowerVoxel(
                                grid, heights, GridLines.getNeighbour(grid, voxel, face), start, maxRise, visited));
    }
}
