package org.meshj.optimize.untangle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.image.IsoVolume;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MoveConstraint;
import org.meshj.spatial.SelfIntersectionTracker;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class UntanglerTest {
    @Property(tries = 10, seed = "1")
    void backtrackingRemovesFlipsAndSelfIntersections(@ForAll long seed) {
        Mesh mesh = new MarchingCubes()
                .extract(IsoVolume.ofFinite(Stacks.of(Stacks.centred(8, 1, 1, 1), Stacks.ball(2.4)), 0), Stacks.task())
                .getMesh();
        double[] validPoints = mesh.points().clone();
        Random random = new Random(seed);
        Arrays.setAll(mesh.points(), offset -> validPoints[offset] + 0.5 * random.nextGaussian());
        assertThat(Surfaces.crossingPairs(mesh)).isPositive();
        IntPredicate isFlipped = triangle -> {
            double[][] normals = new double[2][3];
            Triangles.computeNormal(mesh.points(), mesh.cells(), triangle, normals[0]);
            Triangles.computeNormal(validPoints, mesh.cells(), triangle, normals[1]);
            return Points.dot(normals[0], normals[1]) <= 0;
        };
        List<MoveConstraint> constraints = List.of(
                new ElementConstraint(mesh, isFlipped, Stacks.task()),
                new SelfIntersectionTracker(mesh.points(), mesh.cells(), 1, Stacks.task())::markInvalidVertices);

        Backtracking.byFactor(mesh.points(), validPoints, 0.8, 10).untangle(constraints, 0, Stacks.task());

        assertThat(Surfaces.crossingPairs(mesh)).isZero();
        assertThat(IntStream.range(0, mesh.cellCount()).filter(isFlipped)).isEmpty();
        assertThat(mesh.points()).isNotEqualTo(validPoints);
    }

    @Test
    void eachVertexStopsAtItsFirstValidStep() {
        double[] points = {1, 0, 0, 2, 0, 0, 4, 0, 0, 8, 0, 0};

        BitSet moved = Backtracking.byHalving(points, new double[12])
                .untangle(List.of(createUpperBound(points, 1)), 0, Stacks.task());

        assertThat(points).containsExactly(1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0);
        assertThat(moved.stream()).containsExactly(1, 2, 3);
    }

    @Test
    void aSatisfiedConstraintIsEvaluatedAgainAfterAMove() {
        double[] points = {4, 0, 0};
        MoveConstraint excludesTwo = (moved, invalid) -> invalid.set(0, points[0] == 2);

        Backtracking.byHalving(points, new double[3])
                .untangle(List.of(excludesTwo, createUpperBound(points, 3)), 1, Stacks.task());

        assertThat(points[0]).isOne();
    }

    @Test
    void violationsAfterTheLastIterationAreUnresolved() {
        double[] points = {2, 0, 0, 3, 0, 0};
        Untangler.Relocation decrement = invalid -> {
            invalid.stream().forEach(vertex -> points[3 * vertex]--);
            return invalid;
        };

        BitSet unresolved =
                new Untangler(List.of(createUpperBound(points, 0)), decrement, 2).untangleAll(2, Stacks.task());

        assertThat(unresolved.stream()).containsExactly(1);
        assertThat(points).containsExactly(0, 0, 0, 1, 0, 0);
    }

    private static MoveConstraint createUpperBound(double[] points, double maxX) {
        return (moved, invalid) ->
                moved.stream().filter(vertex -> points[3 * vertex] > maxX).forEach(invalid::set);
    }
}
