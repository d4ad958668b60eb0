package org.meshj.optimize.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.meshj.mesh.Mesh;
import org.meshj.spatial.UniformGrid;
import org.meshj.testing.Stacks;

/** The meshes are octahedra whose top vertex 4, with triangles 0 to 3, is at different heights. */
class MeshEnvelopeTest {
    @Test
    void theHausdorffDistanceIsTwoSided() {
        assertThat(createEnvelope(1).computeHausdorffDistance(createOctahedron(3), Stacks.task()))
                .isCloseTo(2, within(1e-12));
        assertThat(createEnvelope(3).computeHausdorffDistance(createOctahedron(1), Stacks.task()))
                .isCloseTo(2, within(1e-12));
    }

    @Test
    void findsTheTrianglesThatLeaveTheEnvelope() {
        MeshEnvelope envelope = createEnvelope(1);
        Mesh mesh = createOctahedron(1.5);
        assertThat(envelope.findTrianglesOutside(mesh, triangle -> true, 0.51, Stacks.task()).stream())
                .isEmpty();
        assertThat(envelope.findTrianglesOutside(mesh, triangle -> true, 0.49, Stacks.task()).stream())
                .containsExactly(0, 1, 2, 3);
    }

    @Test
    void aMoveMustNotLeaveAReferenceVertexWithoutAWitness() {
        // The lower mesh is within 0.6 of the spike's sides, but 2 from its tip.
        assertThat(violatesAfterMove(1)).isTrue();
        assertThat(violatesAfterMove(2.5)).isFalse();
    }

    private static boolean violatesAfterMove(double height) {
        Mesh mesh = createOctahedron(3);
        EnvelopeMoveConstraint constraint = new EnvelopeMoveConstraint(mesh, createEnvelope(3), 0.6, Stacks.task());
        mesh.points()[3 * 4 + 2] = height;
        BitSet moved = new BitSet();
        moved.set(4);
        BitSet violations = new BitSet();
        constraint.markViolations(moved, violations);
        return violations.get(4);
    }

    private static MeshEnvelope createEnvelope(double height) {
        Mesh mesh = createOctahedron(height);
        double[] origin = {-1, -1, -1};
        double[] spacing = {1, 1, 1};
        return new MeshEnvelope(
                mesh, new UniformGrid(mesh.points(), mesh.cells(), origin, spacing, Stacks.task()), 0.2);
    }

    private static Mesh createOctahedron(double height) {
        double[] points = {1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0, 0, 0, height, 0, 0, -1};
        int[] cells = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5};
        return new Mesh(Mesh.TRIANGLE, points, cells, new int[cells.length / 3]);
    }
}
