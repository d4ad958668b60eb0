package org.meshj.mesh.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Stacks;

class SupportedCellsTest {
    private static final int SIDE = 5;

    /** The bricks share all vertices of the lattice, so that many touch only at an edge or a vertex. */
    @Property(tries = 100, seed = "1")
    void theSupportedCellsAreThoseOfAFloodFillThroughFaces(@ForAll long seed) {
        Random random = new Random(seed);
        int axis = random.nextInt(3);
        List<int[]> bricks = new ArrayList<>();
        for (int index = 0; index < SIDE * SIDE * SIDE; index++) {
            if (index == 0 || index == SIDE * SIDE * SIDE - 1 || random.nextDouble() < 0.35) {
                bricks.add(new int[] {index % SIDE, (index / SIDE) % SIDE, index / (SIDE * SIDE)});
            }
        }
        boolean[] isSupported = new boolean[bricks.size()];
        for (int pass = 0; pass < bricks.size(); pass++) {
            for (int a = 0; a < bricks.size(); a++) {
                for (int b = 0; b < bricks.size(); b++) {
                    isSupported[a] |=
                            bricks.get(a)[axis] == 0 || (isSupported[b] && shareFace(bricks.get(a), bricks.get(b)));
                }
            }
        }
        int[] expected = IntStream.range(0, bricks.size())
                .filter(cell -> isSupported[cell])
                .toArray();
        Mesh mesh = createMesh(bricks, random);
        UniaxialLoad load = UniaxialLoad.parse("xyz".charAt(axis) + ":0.01");

        if (Arrays.stream(expected).anyMatch(cell -> bricks.get(cell)[axis] == SIDE - 1)) {
            assertThat(SupportedCells.find(mesh, load, Stacks.task())).isEqualTo(expected);
        } else {
            assertThatThrownBy(() -> SupportedCells.find(mesh, load, Stacks.task()))
                    .hasMessageContaining("no load path");
        }
    }

    private static boolean shareFace(int[] a, int[] b) {
        return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]) == 1;
    }

    private static Mesh createMesh(List<int[]> bricks, Random random) {
        int row = SIDE + 1;
        int plane = row * row;
        int[] strides = {1, row, plane};
        int[] offsets = {0, 1, row + 1, row, plane, plane + 1, plane + row + 1, plane + row};
        double[] points = IntStream.range(0, 3 * row * plane)
                .map(index -> (index / 3 / strides[index % 3]) % row)
                .asDoubleStream()
                .toArray();
        int[] cells = bricks.stream()
                .flatMapToInt(brick ->
                        Arrays.stream(offsets).map(offset -> offset + brick[0] + row * brick[1] + plane * brick[2]))
                .toArray();
        return new Mesh(
                Mesh.HEXAHEDRON, points, cells, random.ints(bricks.size(), 1, 3).toArray());
    }
}
