package org.meshj.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.label.GridLines;
import org.meshj.testing.Stacks;

class VoxelComponentsTest {
    @Property(tries = 200, seed = "1")
    void componentsAreThoseOfAFloodFill(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = Stacks.randomGrid(random, 8);
        int[] labels =
                random.ints(grid.getVoxelCount(), 0, 1 + random.nextInt(4)).toArray();
        int[] actual = labels.clone();
        VoxelComponents components = new VoxelComponents(actual, grid.nx(), grid.ny(), Stacks.task());

        assertThat(actual).isEqualTo(floodFill(labels, grid));
        assertThat(IntStream.of(actual).map(components::getLabel).toArray()).isEqualTo(labels);
        IntStream.range(0, components.getCount()).forEach(component -> assertThat(components.getVoxelCount(component))
                .isEqualTo(
                        IntStream.of(actual).filter(other -> other == component).count()));
    }

    private static int[] floodFill(int[] labels, Grid grid) {
        int[] components = new int[labels.length];
        Arrays.fill(components, -1);
        for (int seed = 0, count = 0; seed < labels.length; seed++) {
            if (components[seed] < 0) {
                for (Deque<Integer> queue = new ArrayDeque<>(List.of(seed)); !queue.isEmpty(); ) {
                    int voxel = queue.pop();
                    if (voxel >= 0 && components[voxel] < 0 && labels[voxel] == labels[seed]) {
                        components[voxel] = count;
                        IntStream.range(0, Cube.FACES)
                                .forEach(face -> queue.add(GridLines.getNeighbour(grid, voxel, face)));
                    }
                }
                count++;
            }
        }
        return components;
    }
}
