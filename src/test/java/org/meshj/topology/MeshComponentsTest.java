package org.meshj.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

/** Compares the components with a flood fill over all pairs of elements. */
class MeshComponentsTest {
    private static final Task TASK = new Task(2, Monitor.SILENT);
    private static final int VERTEX_COUNT = 90;
    private static final int TRIANGLE_COUNT = 40;

    @Property(tries = 50, seed = "1")
    void vertexComponentsMatchFloodFill(@ForAll long seed) {
        int[] triangles =
                new Random(seed).ints(3 * TRIANGLE_COUNT, 0, VERTEX_COUNT).toArray();
        int[] expected = floodFill(
                IntStream.range(0, VERTEX_COUNT).toArray(), VERTEX_COUNT, (a, b) -> IntStream.range(0, TRIANGLE_COUNT)
                        .anyMatch(triangle -> hasVertex(triangles, triangle, a) && hasVertex(triangles, triangle, b)));

        assertThat(MeshComponents.ofVertices(VERTEX_COUNT, triangles, TASK).getComponents())
                .isEqualTo(expected);
    }

    @Property(tries = 50, seed = "2")
    void polygonComponentsMatchFloodFillWithinEachLabel(@ForAll long seed) {
        Random random = new Random(seed);
        int[] triangles = random.ints(3 * TRIANGLE_COUNT, 0, VERTEX_COUNT).toArray();
        int[] labels = random.ints(TRIANGLE_COUNT, -1, 2).toArray();
        int[] order = IntStream.range(0, TRIANGLE_COUNT)
                .filter(triangle -> triangle % 7 != 0)
                .boxed()
                .sorted(Comparator.comparingInt(triangle -> labels[triangle]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] expected = floodFill(
                order,
                TRIANGLE_COUNT,
                (a, b) -> labels[a] == labels[b]
                        && Arrays.stream(triangles, 3 * a, 3 * a + 3)
                                .anyMatch(vertex -> hasVertex(triangles, b, vertex)));

        MeshComponents actual = MeshComponents.ofPolygons(
                labels,
                3,
                VERTEX_COUNT,
                (triangle, vertices) -> {
                    System.arraycopy(triangles, 3 * triangle, vertices, 0, 3);
                    return triangle % 7 != 0;
                },
                TASK);

        assertThat(actual.getComponents()).isEqualTo(expected);
        for (int component = 0; component < actual.getComponentCount(); component++) {
            int selected = component;
            int[] corners = IntStream.range(0, triangles.length)
                    .filter(corner -> expected[corner / 3] == selected)
                    .toArray();
            assertThat(actual.getFirstElement(component)).isEqualTo(corners[0] / 3);
            assertThat(actual.getVertexCount(component))
                    .isEqualTo(Arrays.stream(corners)
                            .map(corner -> triangles[corner])
                            .distinct()
                            .count());
        }
    }

    @Test
    void cellComponentsExtendAcrossParallelRanges() {
        int cellCount = 200_000;
        MeshComponents chains = MeshComponents.ofCells(
                cellCount,
                2,
                face -> {
                    int neighbour = face / 2 + (face % 2 == 0 ? -3 : 3);
                    return neighbour < cellCount ? neighbour : -1;
                },
                TASK);

        assertThat(chains.getComponentCount()).isEqualTo(3);
        assertThat(chains.getComponents())
                .isEqualTo(IntStream.range(0, cellCount).map(cell -> cell % 3).toArray());
    }

    private static boolean hasVertex(int[] triangles, int triangle, int vertex) {
        return Arrays.stream(triangles, 3 * triangle, 3 * triangle + 3).anyMatch(corner -> corner == vertex);
    }

    private static int[] floodFill(int[] order, int elementCount, BiPredicate<Integer, Integer> areAdjacent) {
        int[] components = new int[elementCount];
        Arrays.fill(components, MeshComponents.NONE);
        int componentCount = 0;
        for (int element : order) {
            if (components[element] == MeshComponents.NONE) {
                fillComponent(element, componentCount++, order, components, areAdjacent);
            }
        }
        return components;
    }

    private static void fillComponent(
            int element, int component, int[] order, int[] components, BiPredicate<Integer, Integer> areAdjacent) {
        components[element] = component;
        for (int other : order) {
            if (components[other] == MeshComponents.NONE && areAdjacent.test(element, other)) {
                fillComponent(other, component, order, components, areAdjacent);
            }
        }
    }
}
