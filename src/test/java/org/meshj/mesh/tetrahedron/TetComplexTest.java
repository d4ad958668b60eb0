package org.meshj.mesh.tetrahedron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.FaceMatcher;
import org.meshj.mesh.Mesh;
import org.meshj.testing.ShakenLattice;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;

class TetComplexTest {
    @Property(tries = 5, seed = "1")
    void starsAndRingsHoldTheCellsThatASearchOfAllFinds(@ForAll long seed) {
        Mesh mesh = ShakenLattice.of(2, 3, new Random(seed));
        TetComplex cells = ShakenLattice.closed(mesh);
        ShakenLattice.assertLinked(cells);
        IntArrayList star = new IntArrayList();
        StarReader reader = new StarReader(cells);
        for (int vertex = 0; vertex < cells.getVertexCount(); vertex++) {
            cells.collectStar(vertex, star);
            assertThat(star.intStream().map(cells::getVertex).distinct().toArray())
                    .containsExactly(vertex);
            assertThat(star.intStream()
                            .map(TetrahedronCorners::getCell)
                            .sorted()
                            .toArray())
                    .isEqualTo(cellsWith(cells, vertex, vertex));
            reader.readStar(vertex);
            assertThat(reader.corners.toIntArray()).containsExactlyInAnyOrder(star.toIntArray());
        }
        EdgeRing ring = new EdgeRing(cells);
        for (int i = 0; i < EdgeRing.EDGES * mesh.cellCount(); i++) {
            int cell = i / EdgeRing.EDGES;
            int edge = i % EdgeRing.EDGES;
            assertThat(EdgeRing.getEdge(EdgeRing.getEndCorner(cell, edge, 1), EdgeRing.getEndCorner(cell, edge, 0)))
                    .isEqualTo(edge);
            ring.collect(cell, edge);
            assertThat(ring.cells.intStream().sorted().toArray()).isEqualTo(cellsWith(cells, ring.a, ring.b));
            assertThat(Points.computeSignedVolume(
                            cells.getPoints(), ring.a, ring.b, ring.getVertex(0), ring.getVertex(1)))
                    .isPositive();
        }
    }

    @Property(tries = 5, seed = "9")
    void sortedCellsAreTheSameCellsWithTheSameFaces(@ForAll long seed) {
        Mesh mesh = ShakenLattice.of(3, 3, new Random(seed));
        TetComplex cells = TetComplexes.of(mesh, Stacks.task());
        TetComplexes.sortCells(cells, 0, Stacks.task());
        TetComplexes.closeBoundary(cells, Stacks.task());
        ShakenLattice.assertLinked(cells);
        Mesh sorted = TetComplexes.toMesh(cells, Stacks.task());
        CellFaces linked = TetComplexes.createFaces(cells, sorted, Stacks.task());
        CellFaces searched = new CellFaces(sorted, Stacks.task());
        assertThat(IntStream.range(0, searched.getFaceCount())
                        .map(linked::getOppositeFace)
                        .toArray())
                .isEqualTo(IntStream.range(0, searched.getFaceCount())
                        .map(searched::getOppositeFace)
                        .toArray());
        for (int label = 1; label <= 3; label++) {
            assertThat(Solids.topology(sorted, label)).isEqualTo(Solids.topology(mesh, label));
        }
    }

    @Property(tries = 5, seed = "10")
    void compactingClosesTheGapsAndKeepsTheLinks(@ForAll long seed) {
        TetComplex cells = ShakenLattice.closed(ShakenLattice.of(3, 3, new Random(seed)));
        IntArrayList star = new IntArrayList();
        cells.collectStar(cells.getVertex(getCorner(cells.getCellLimit() / 3, 0)), star);
        cells.mergeVertex(star, cells.getVertex(getCorner(cells.getCellLimit() / 3, 1)));
        Mesh before = TetComplexes.toMesh(cells, Stacks.task());
        assertThat(TetComplexes.compactCells(cells, 0.5)).isFalse();
        assertThat(TetComplexes.compactCells(cells, 0)).isTrue();
        assertThat(IntStream.range(0, cells.getCellLimit())).allMatch(cells::hasCell);
        ShakenLattice.assertLinked(cells);
        assertThat(TetComplexes.toMesh(cells, Stacks.task()).cells()).isEqualTo(before.cells());
    }

    @Property(tries = 5, seed = "2")
    void aMeshComesBackWithItsCellsAndLabels(@ForAll long seed) {
        Mesh mesh = ShakenLattice.of(2, 3, new Random(seed));
        Mesh back = TetComplexes.toMesh(ShakenLattice.closed(mesh), Stacks.task());
        assertThat(back.labels()).isEqualTo(mesh.labels());
        assertThat(coordinatesOfCorners(back)).isEqualTo(coordinatesOfCorners(mesh));
    }

    @Property(tries = 20, seed = "3")
    void theMatcherPairsFacesAsAMapDoes(@ForAll long seed) {
        Random random = new Random(seed);
        FaceMatcher matcher = new FaceMatcher();
        for (int round = 0; round < 3; round++) {
            int faces = 1 + random.nextInt(60);
            matcher.reset(faces);
            Map<Set<Integer>, Integer> known = new HashMap<>();
            for (int face = 0; face < faces; face++) {
                int[] v = random.ints(0, 7).distinct().limit(3).toArray();
                Integer earlier = known.putIfAbsent(Set.of(v[0], v[1], v[2]), face);
                assertThat(matcher.matchFace(v[0], v[1], v[2], face))
                        .isEqualTo(earlier == null ? TetComplex.NONE : earlier);
            }
        }
    }

    @Property(seed = "4")
    void fivePositiveCellsFillACube(@ForAll boolean firstIsEven) {
        double[] points = IntStream.range(0, 3 * Cube.CORNERS)
                .mapToDouble(i -> Cube.getCoordinate(i / 3, i % 3))
                .toArray();
        IntArrayList cells = new IntArrayList();
        CubeDecomposition.splitCube(
                IntStream.range(0, Cube.CORNERS).toArray(),
                firstIsEven,
                (a, b, c, d) -> cells.addAll(IntArrayList.of(a, b, c, d)));
        Mesh cube = new Mesh(Mesh.TETRAHEDRON, points, cells.toIntArray(), new int[] {1, 1, 1, 1, 1});
        Solids.assertValid(cube);
        assertThat(Solids.volume(cube)).isCloseTo(1, within(1e-12));
    }

    private static int[] cellsWith(TetComplex cells, int a, int b) {
        return IntStream.range(0, getCornerCount(cells.getCellLimit()))
                .filter(corner -> cells.getVertex(corner) == a)
                .map(TetrahedronCorners::getCell)
                .filter(cell ->
                        IntStream.range(0, PER_CELL).anyMatch(place -> cells.getVertex(getCorner(cell, place)) == b))
                .toArray();
    }

    private static double[] coordinatesOfCorners(Mesh mesh) {
        return IntStream.range(0, 3 * mesh.cells().length)
                .mapToDouble(i -> mesh.coordinate(mesh.cells()[i / 3], i % 3))
                .toArray();
    }
}
