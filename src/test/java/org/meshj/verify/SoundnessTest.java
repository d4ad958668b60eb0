package org.meshj.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshj.verify.VerifiedMeshes.cells;
import static org.meshj.verify.VerifiedMeshes.check;
import static org.meshj.verify.VerifiedMeshes.joined;
import static org.meshj.verify.VerifiedMeshes.missed;
import static org.meshj.verify.VerifiedMeshes.moved;
import static org.meshj.verify.VerifiedMeshes.value;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.geometry.ProjectionPredicates;
import org.meshj.image.Grid;
import org.meshj.measure.QualityMetrics;
import org.meshj.measure.SurfaceObjects;
import org.meshj.mesh.Mesh;
import org.meshj.task.InputException;
import org.meshj.testing.Stacks;

/** Meshes alone, each broken in one way. */
class SoundnessTest {
    private static final double[] CORNERS = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    private static final int[] FACES = {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2};
    private static final Mesh PYRAMID = mesh(3, CORNERS, FACES);

    @Test
    void aSoundSurfaceIsSaidToBeSound() {
        assertThat(check(PYRAMID).getViolations()).isEmpty();
        assertThat(check(PYRAMID).getStatement())
                .isEqualTo("The mesh was checked: it is closed, manifold, consistently oriented,"
                        + " free of degenerate triangles and free of self-intersections.");
    }

    @Test
    void aHoleIsNamedWithItsObjectAndPlace() {
        Mesh two = joined(PYRAMID, moved(PYRAMID, 5, 6, 7).withLabelReplaced(1, 9));
        CheckResults checks = check(two.withoutCells(cells(two, cell -> cell == 4)));
        assertThat(missed(checks)).isEqualTo(Map.of("open_edges", 3.0));
        assertThat(checks.getViolations())
                .containsExactly("The surface is open at 3 edges (worst: object 9 at x=5, y=6, z=7).");
        assertThat(checks.getStatement()).doesNotContain("closed");
    }

    @Test
    void aTurnedTriangleDisagreesWithItsNeighbours() {
        assertThat(missed(check(PYRAMID.withCellsReversed(cells(PYRAMID, cell -> cell == 2)))))
                .isEqualTo(Map.of("misoriented", 3.0));
    }

    @Test
    void aTurnedPieceIsInsideOutUnlessItIsACavity() {
        Mesh turned = PYRAMID.withCellsReversed(cells(PYRAMID, cell -> true));
        Mesh large = mesh(3, Arrays.stream(CORNERS).map(at -> 8 * at - 1).toArray(), FACES);
        assertThat(missed(check(turned))).isEqualTo(Map.of("inside_out", 1.0));
        assertThat(missed(check(joined(large, moved(turned, 20, 0, 0))))).isEqualTo(Map.of("inside_out", 1.0));
        assertThat(missed(check(joined(large, turned)))).isEmpty();
    }

    @Test
    void precomputedObjectsChangeNoCheck() {
        Mesh large = mesh(3, Arrays.stream(CORNERS).map(value -> 8 * value - 1).toArray(), FACES);
        Mesh reversed = PYRAMID.withCellsReversed(cells(PYRAMID, cell -> true));
        Mesh closed = joined(large, reversed, moved(reversed, 20, 0, 0));
        for (Mesh surface : List.of(closed, reversed, closed.withoutCells(cells(closed, cell -> cell == 5)))) {
            for (int variant = 0; variant < 3; variant++) {
                SurfaceObjects objects =
                        SurfaceObjects.of(variant == 2 ? large : surface, variant == 1, null, Stacks.task());
                CheckResults actual =
                        new Verifier(Guarantees.VALID_MESH).checkMesh(surface, objects, null, Stacks.task());
                assertThat(VerifiedMeshes.rows(actual)).isEqualTo(VerifiedMeshes.rows(check(surface)));
            }
        }
    }

    @Test
    void aCavityMayTouchTheOuterShell() {
        double[] inner = {1, 0, 0, 0.1, 0.1, 0.1, 0.1, 0.3, 0.1, 0.1, 0.1, 0.3};
        assertThat(missed(check(joined(PYRAMID, mesh(3, inner, FACES))))).isEmpty();
    }

    @Test
    void twoPiecesThatShareAVertexAreNotManifoldButMayHaveTwoInOnePlace() {
        Mesh two = joined(PYRAMID, moved(PYRAMID, 0, 0, 1));
        assertThat(missed(check(two))).isEmpty();
        int[] pinched = Arrays.stream(two.cells())
                .map(vertex -> vertex == 4 ? 3 : vertex)
                .toArray();
        assertThat(missed(check(mesh(3, two.points(), pinched)))).isEqualTo(Map.of("nonmanifold", 1.0));
    }

    @Test
    void aTriangleWithoutAreaIsFlatAndCrosses() {
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.5, 0, 0};
        Mesh split = mesh(3, points, 0, 2, 1, 0, 4, 3, 4, 1, 3, 0, 1, 4, 1, 2, 3, 0, 3, 2);
        assertThat(missed(check(split))).containsOnlyKeys("inverted_cells", "crossings");
    }

    @Test
    void aCopyOrACrackIsDoubledButAWallOfTwoLabelsIsNot() {
        assertThat(missed(check(joined(PYRAMID, PYRAMID)))).isEqualTo(Map.of("doubled_faces", 4.0));
        double[] mirrored = {0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, -1};
        assertThat(missed(check(joined(PYRAMID, mesh(3, mirrored, FACES).withLabelReplaced(1, 2)))))
                .isEmpty();
        Mesh cracked = joined(
                mesh(4, CORNERS, 0, 1, 2, 3), mesh(4, mirrored, 0, 1, 2, 3).withLabelReplaced(1, 2));
        assertThat(missed(check(cracked))).isEqualTo(Map.of("doubled_faces", 1.0));
    }

    @Test
    void aVertexBeyondTheRangeOfFloatsIsRefused() {
        assertThatThrownBy(() -> check(moved(PYRAMID, 1e300, 0, 0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1.0E300");
    }

    @Test
    void labelsThatWereMeshedApartMayOverlap() {
        Mesh two = joined(PYRAMID, moved(PYRAMID, 0.2, 0.2, 0.2).withLabelReplaced(1, 2));
        assertThat(missed(check(two))).isEqualTo(Map.of("crossings", 3.0));
        CheckResults apart =
                new Verifier(Guarantees.VALID_MESH).withSeparateLabels(true).checkMesh(two, null, Stacks.task());
        assertThat(apart.getViolations()).isEmpty();
        assertThat(value(apart, Check.LABEL_OVERLAPS)).isEqualTo(3);
        assertThat(apart.getStatement()).contains("free of self-intersections within each label");
    }

    @Test
    void eachFaultOfTetrahedraIsFound() {
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.2, 0.2, -1, 0.3, 0.3, 2, -1, 0, 0, 0, -1, 0};
        assertThat(missed(check(mesh(4, points, 0, 1, 2, 3, 0, 2, 1, 4)))).isEmpty();
        assertThat(missed(check(mesh(4, points, 0, 2, 1, 3)))).isEqualTo(Map.of("inverted_cells", 1.0));
        assertThat(missed(check(mesh(4, points, 0, 1, 2, 3, 0, 1, 2, 5)))).containsEntry("misoriented", 1.0);
        assertThat(missed(check(mesh(4, points, 0, 1, 2, 3, 0, 2, 1, 4, 0, 1, 2, 5))))
                .containsEntry("nonmanifold", 1.0);
        Mesh one = mesh(4, CORNERS, 0, 1, 2, 3);
        assertThat(missed(check(joined(one, moved(one, 0.2, 0.2, 0.2))))).isEqualTo(Map.of("crossings", 3.0));
        CheckResults hinged = check(mesh(4, points, 0, 1, 2, 3, 0, 6, 7, 3));
        assertThat(hinged.getViolations()).isEmpty();
        assertThat(value(hinged, Check.PINCHES)).isEqualTo(1);
        assertThat(hinged.getStatement()).doesNotContain("manifold");
    }

    @Test
    void aHexahedronWithOneCornerPushedThroughIsInverted() {
        Mesh cubes = VerifiedMeshes.voxels(Stacks.of(new Grid(2, 2, 2), (x, y, z) -> 1));
        assertThat(missed(check(cubes))).isEmpty();
        Arrays.fill(cubes.points(), 0, 3, 0.3);
        assertThat(missed(check(cubes))).containsEntry("inverted_cells", 1.0);
    }

    @Test
    void aMissedBoundOnQualityNamesTheWorstCell() {
        double[] squashed = {4, 0, 0, 5, 0, 0, 4, 1, 0, 4, 0, 0.1};
        Mesh two = joined(mesh(4, CORNERS, 0, 1, 2, 3), mesh(4, squashed, 0, 1, 2, 3));
        Verifier verifier =
                new Verifier(Guarantees.NONE.withMinimum("min_dihedral", 19).withMaximum("max_dihedral", 150));
        CheckResults checks = verifier.checkMesh(two, QualityMetrics.of(two, Stacks.task()), Stacks.task());
        assertThat(checks.getViolations())
                .containsExactly("The worst min_dihedral is 8.049, which misses 19 by 11"
                        + " (worst: object 2 at x=4.25, y=0.25, z=0.025).");
        assertThat(checks.getStatement()).endsWith("its largest dihedral angle is 90 degrees.");
        assertThatIllegalArgumentException().isThrownBy(() -> verifier.checkMesh(two, null, Stacks.task()));
    }

    /** Its stars are sound, so that the pairs about a plain vertex are passed over, but many are folded. */
    @Property(tries = 10, seed = "2")
    void crossingsOfAShakenSurfaceAreThoseOfAllPairs(@ForAll long seed) {
        Random random = new Random(seed);
        Mesh ball = VerifiedMeshes.isosurface(Stacks.of(Stacks.centred(8, 1, 1, 1), Stacks.ball(2.5)));
        double[] points = ball.points();
        Arrays.setAll(points, i -> points[i] + 0.3 * random.nextGaussian());
        int[] c = ball.cells();
        long wanted = 0;
        for (int a = 0; a < c.length; a += 3) {
            for (int b = 0; b < a; b += 3) {
                wanted +=
                        ExactTriangleIntersection.intersects(points, c[a], c[a + 1], c[a + 2], c[b], c[b + 1], c[b + 2])
                                ? 1
                                : 0;
            }
        }
        assertThat(value(check(ball), Check.CROSSINGS)).isPositive().isEqualTo(wanted);
    }

    @Test
    void aStarThatWindsTwiceCrossesItself() {
        double[] points = new double[3 * 7];
        int[] cells = new int[3 * 10];
        for (int i = 0; i < 5; i++) {
            points[3 * i] = Math.cos(0.8 * Math.PI * i);
            points[3 * i + 1] = Math.sin(0.8 * Math.PI * i);
            System.arraycopy(new int[] {5, i, (i + 1) % 5, 6, (i + 1) % 5, i}, 0, cells, 6 * i, 6);
        }
        points[3 * 5 + 2] = 0.1;
        points[3 * 6 + 2] = -0.1;
        // Each of the pentagram's five crossings has two triangles on either line.
        assertThat(value(check(mesh(3, points, cells)), Check.CROSSINGS)).isEqualTo(5 * 4);
    }

    /** On a lattice, so that many triangles are flat, equal, or touch; one lies far off, and an image cuts slabs. */
    @Property(tries = 30, seed = "1")
    void crossingsAreThoseOfAllPairs(@ForAll long seed) {
        Random random = new Random(seed);
        double[] points = new double[9 * (1 + random.nextInt(300))];
        Arrays.setAll(
                points, i -> i % 9 < 3 ? random.nextInt(i % 3 == 2 ? 12 : 3) : points[i - 3] + random.nextInt(3) - 1);
        points[0] += random.nextInt(2) * 1e7;
        Mesh soup = mesh(3, points, IntStream.range(0, points.length / 3).toArray());
        Set<Set<List<Double>>> seen = new HashSet<>();
        int[] walls = IntStream.range(0, soup.cellCount())
                .map(cell -> 3 * cell)
                .filter(a -> seen.add(IntStream.range(a, a + 3)
                        .mapToObj(i -> List.of(points[3 * i], points[3 * i + 1], points[3 * i + 2]))
                        .collect(Collectors.toSet())))
                .toArray();
        int[] solid = Arrays.stream(walls)
                .filter(a -> ProjectionPredicates.findProjectionAxis(points, a, a + 1, a + 2)
                        != ProjectionPredicates.DEGENERATE)
                .toArray();
        long wanted = walls.length - solid.length;
        for (int a : solid) {
            wanted += Arrays.stream(solid)
                    .filter(b ->
                            b < a && ExactTriangleIntersection.intersects(points, a, a + 1, a + 2, b, b + 1, b + 2))
                    .count();
        }
        assertThat(value(check(soup), Check.CROSSINGS)).isEqualTo(wanted);
        assertThat(value(check(soup, Stacks.of(new Grid(2, 2, 12), (x, y, z) -> 0)), Check.CROSSINGS))
                .isEqualTo(wanted);
    }

    private static Mesh mesh(int corners, double[] points, int... cells) {
        return Verifier.toSingleLabel(new Mesh(corners, points, cells, new int[cells.length / corners]));
    }
}
