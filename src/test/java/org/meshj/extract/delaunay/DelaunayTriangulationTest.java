package org.meshj.extract.delaunay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;

class DelaunayTriangulationTest {
    private static final int SIDE = 4;

    /** On a lattice, nearly every test is a tie; many points are on the box's sides and edges. */
    @Property(tries = 150, seed = "1")
    void ballsStayEmptyAndTheBoxFilledAsPointsComeAndGo(@ForAll long seed) {
        Random random = new Random(seed);
        boolean onLattice = random.nextBoolean();
        DelaunayTriangulation triangulation =
                new DelaunayTriangulation(new double[3], new double[] {SIDE, SIDE, SIDE}, 0);
        List<Integer> vertices = new ArrayList<>();
        for (int step = 0; step < 90; step++) {
            if (random.nextInt(3) == 0 && !vertices.isEmpty()) {
                triangulation.removeVertex(vertices.remove(random.nextInt(vertices.size())));
            } else {
                double[] point = new double[3];
                Arrays.setAll(
                        point,
                        axis -> onLattice || random.nextInt(4) == 0
                                ? random.nextInt(SIDE + 1)
                                : SIDE * random.nextDouble());
                if (triangulation.proposePoint(point, TetComplex.NONE) != TetComplex.NONE) {
                    vertices.add(triangulation.insertPoint());
                }
            }
        }
        TetComplex cells = triangulation.cells;
        IntStream.range(0, cells.getCellLimit()).filter(cells::isInside).forEach(cell -> {
            double[] centre = new double[3];
            double squaredRadius = triangulation.computeCircumcenter(cell, centre);
            assertThat(vertices.stream().mapToDouble(v -> Points.computeSquaredDistance(cells.getPoints(), v, centre)))
                    .allMatch(squared -> squared >= squaredRadius * (1 - 1e-9));
            cells.setLabel(cell, 1);
        });
        Mesh mesh = TetComplexes.toMesh(cells, Stacks.task());
        Solids.assertValid(mesh);
        assertThat(mesh.vertexCount()).isEqualTo(8 + vertices.size());
        assertThat(Solids.volume(mesh)).isCloseTo(SIDE * SIDE * SIDE, within(1e-9));
    }
}
