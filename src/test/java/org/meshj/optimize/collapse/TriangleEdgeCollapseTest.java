package org.meshj.optimize.collapse;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.DynamicTriangleIndex;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.spatial.TriangleSearch;
import org.meshj.testing.Stacks;

class TriangleEdgeCollapseTest {
    private static final int SEGMENT_COUNT = 12;
    private static final int VERTEX_COUNT = SEGMENT_COUNT * SEGMENT_COUNT;
    private static final int ATTEMPT_COUNT = 3000;

    @Property(tries = 10, seed = "1")
    void unconstrainedCollapsesPreserveTheTopologyOfATorus(@ForAll long seed) {
        EditableMesh mesh = createTorus();
        collapseRandomEdges(new TriangleEdgeCollapse(mesh), new Random(seed), () -> {});

        int[] cells = mesh.toMesh().cells();
        Set<List<Integer>> halfedges = new HashSet<>();
        for (int corner = 0; corner < cells.length; corner++) {
            halfedges.add(List.of(cells[corner], cells[corner - corner % 3 + (corner + 1) % 3]));
        }
        long vertexCount = Arrays.stream(cells).distinct().count();
        assertThat(vertexCount).isLessThan(VERTEX_COUNT / 4);
        assertThat(halfedges)
                .hasSize(cells.length)
                .allMatch(edge -> halfedges.contains(List.of(edge.get(1), edge.get(0))));
        assertThat(vertexCount - cells.length / 2 + cells.length / 3).isZero();
    }

    @Property(tries = 10, seed = "2")
    void theHausdorffBoundIsAtLeastTheDistanceOfEachRemovedVertex(@ForAll long seed) {
        EditableMesh mesh = createTorus();
        TriangleEdgeCollapse collapse = new TriangleEdgeCollapse(mesh);
        HausdorffBound bound = new HausdorffBound(collapse);
        double maxDistance = 0.4;
        collapse.addConstraint(candidate -> bound.computeBoundAfterCollapse() <= maxDistance);
        collapseRandomEdges(collapse, new Random(seed), bound::recordCollapse);

        Mesh result = mesh.toMesh();
        assertThat(result.cellCount()).isLessThan(2 * VERTEX_COUNT - 40);
        TriangleSearch search = new TriangleSearch(result.points(), result.cells(), Stacks.task());
        for (int vertex = 0; vertex < VERTEX_COUNT; vertex++) {
            assertThat(search.findClosestPoint(mesh.getPoint(vertex)).distance).isLessThanOrEqualTo(maxDistance);
        }
    }

    @Test
    void aVertexOnAFeatureLineMovesOnlyAlongIt() {
        // Vertex 0 is in the ring of vertices 0 to 11, at which the tag changes.
        assertThat(new TriangleEdgeCollapse(createTorus()).selectSource(0).toIntArray())
                .containsExactlyInAnyOrder(1, SEGMENT_COUNT - 1);
    }

    @Test
    void aCollapseDoesNotPassOverAnotherComponent() {
        assertThat(allowsFlatteningOfOctahedron(0.5)).isFalse();
        assertThat(allowsFlatteningOfOctahedron(-0.5)).isTrue();
    }

    /** Collapses the top vertex of an octahedron that contains a small triangle at height {@code z}. */
    private static boolean allowsFlatteningOfOctahedron(double z) {
        double[] points = {
            1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, -0.1, 0.1, z, -0.2, 0.1, z, -0.1, 0.2, z
        };
        int[] cells = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5, 6, 7, 8};
        EditableMesh mesh = new EditableMesh(points, cells, new int[cells.length / 3]);
        DynamicTriangleIndex index = new DynamicTriangleIndex(mesh, Stacks.task());
        TriangleEdgeCollapse collapse = new TriangleEdgeCollapse(mesh)
                .addConstraint(candidate -> TriangleCollapseConstraints.isIntersectionFree(candidate, index));
        collapse.selectSource(4);
        return collapse.isAllowed(0, null);
    }

    private static void collapseRandomEdges(TriangleEdgeCollapse collapse, Random random, Runnable afterCollapse) {
        for (int attempt = 0; attempt < ATTEMPT_COUNT; attempt++) {
            IntArrayList targets = collapse.selectSource(random.nextInt(VERTEX_COUNT));
            if (!targets.isEmpty() && collapse.isAllowed(targets.getInt(random.nextInt(targets.size())), null)) {
                collapse.apply();
                afterCollapse.run();
            }
        }
    }

    /** The radii are 3 and 1. The two halves have different tags. */
    private static EditableMesh createTorus() {
        EditableMesh mesh = new EditableMesh(new double[0], new int[0], new int[0]);
        for (int vertex = 0; vertex < VERTEX_COUNT; vertex++) {
            double major = 2 * Math.PI * Math.floorDiv(vertex, SEGMENT_COUNT) / SEGMENT_COUNT;
            double minor = 2 * Math.PI * vertex / SEGMENT_COUNT;
            double radius = 3 + Math.cos(minor);
            mesh.addVertex(new double[] {radius * Math.cos(major), radius * Math.sin(major), Math.sin(minor)});
        }
        for (int vertex = 0; vertex < VERTEX_COUNT; vertex++) {
            int next = vertex - vertex % SEGMENT_COUNT + (vertex + 1) % SEGMENT_COUNT;
            int tag = 2 * vertex / VERTEX_COUNT;
            mesh.addTriangle(vertex, (vertex + SEGMENT_COUNT) % VERTEX_COUNT, next, tag);
            mesh.addTriangle(next, (vertex + SEGMENT_COUNT) % VERTEX_COUNT, (next + SEGMENT_COUNT) % VERTEX_COUNT, tag);
        }
        return mesh;
    }
}
