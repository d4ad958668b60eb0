package org.meshj.optimize.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meshj.geometry.Points;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Stacks;

/** Two tetrahedra of volume 1/6, on both sides of a triangle in the plane z = 0. */
class VolumeSolverTest {
    private final Mesh mesh = new Mesh(
            Mesh.TETRAHEDRON,
            new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, -1},
            new int[] {0, 1, 2, 3, 0, 2, 1, 4},
            new int[] {1, 2});
    private final ComponentFacets facets =
            ComponentFacets.ofVolumeMesh(mesh, new CellFaces(mesh, Stacks.task()), Stacks.task());

    @Test
    void componentsThatShareVerticesReachTheirTargets() {
        solve(new BitSet(), 0.25, 0.125);
        assertThat(Points.computeSignedVolume(facets.points, 0, 1, 2, 3)).isCloseTo(0.25, within(1e-6));
        assertThat(Points.computeSignedVolume(facets.points, 0, 2, 1, 4)).isCloseTo(0.125, within(1e-6));
    }

    @Test
    void fixedVerticesAndUnconstrainedComponentsStay() {
        BitSet fixedVertices = new BitSet();
        fixedVertices.set(0, 3);
        solve(fixedVertices, 0.25, Double.NaN);
        assertThat(facets.points)
                .containsExactly(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1.5, 0, 0, -1}, within(1e-6));
    }

    @Test
    void localModeLeavesOnlyTheDampedPartOfASmallResidual() {
        double[] points = mesh.points();
        int[][] triangles = {{1, 0, 3}, {2, 1, 3}, {0, 2, 3}};
        double[] residual = {0.01};
        BitSet candidates = new BitSet();
        candidates.set(3);
        LocalVolumeSolver.Interfaces interfaces = new LocalVolumeSolver.Interfaces() {
            @Override
            public void listTriangles(int vertex, LocalVolumeSolver solver) {
                IntStream.range(0, vertex == 3 ? triangles.length : 0)
                        .forEach(i -> solver.addTriangle(points, triangles[i], 1, 0, residual[0] / 3));
            }

            @Override
            public boolean isFree(int vertex, int axis) {
                return true;
            }

            @Override
            public void moveVertex(int vertex, double[] step, boolean relaxQuality) {
                IntStream.range(0, 3).forEach(axis -> points[3 * vertex + axis] += step[axis]);
                residual[0] = 1.0 / 6 + 0.01 - Points.computeSignedVolume(points, 0, 1, 2, 3);
            }
        };
        new LocalVolumeSolver(interfaces).solve(candidates, 1e-9, 1, Stacks.task());
        assertThat(residual[0]).isCloseTo(0.01 * SurfaceFit.DAMPING / (1 + SurfaceFit.DAMPING), within(1e-12));
    }

    private void solve(BitSet fixedVertices, double... targets) {
        VolumeSolver.Motion motion = new VolumeSolver.Motion() {
            @Override
            public double getMobility(int vertex, int axis, double direction) {
                return fixedVertices.get(vertex) ? 0 : 1;
            }

            @Override
            public void moveVertices(BitSet vertices, float[] steps) {
                IntStream.range(0, steps.length).forEach(i -> facets.points[i] += steps[i]);
            }
        };
        new VolumeSolver(5, () -> facets, motion)
                .solve(facets.groupSides(component -> component), targets, new double[] {1e-7, 1e-7}, 8, Stacks.task());
    }
}
