package org.meshj.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshj.verify.VerifiedMeshes.value;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.extract.walls.Walls;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;
import org.meshj.verify.reference.ReferenceImage;
import org.meshj.verify.search.HausdorffSearch;

/** Compares the checks with and without lattice certificates, on intact and corrupted meshes. */
class FastPathTest {
    private static final Guarantees GUARANTEES = Guarantees.VALID_MESH.withExactTopology();

    private enum Corruption {
        NONE,
        SHIFT_VERTEX,
        SHIFT_VERTEX_ALONG_AXIS,
        SNAP_VERTEX,
        MERGE_VERTICES,
        REPLACE_CORNER,
        REMOVE_TRIANGLES,
        DUPLICATE_TRIANGLE,
        ADD_SHIFTED_TRIANGLE,
        RELABEL_TRIANGLE,
        TRANSLATE_MESH
    }

    @Property(tries = 40, seed = "1")
    void bothPathsAgreeOnCorruptedIsosurfaces(@ForAll long seed) {
        Volume gray = Stacks.randomValues(seed, 6);
        comparePaths(
                VerifiedMeshes.isosurface(gray),
                gray.getGrid(),
                () -> new Verifier(GUARANTEES).withReference(IsoVolume.ofFinite(gray, 0)),
                new Random(seed));
    }

    @Property(tries = 40, seed = "2")
    void bothPathsAgreeOnCorruptedLabelSurfaces(@ForAll long seed) {
        LabelVolume labels = LabelVolume.of(Stacks.randomLabels(seed, 6));
        comparePaths(
                new Walls(0).extract(labels, Stacks.task()).getMesh(),
                labels.getGrid(),
                () -> new Verifier(GUARANTEES).withReference(labels),
                new Random(seed));
    }

    @Property(tries = 10, seed = "3")
    void certifiedDistanceIsAnUpperBound(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 4);
        Mesh expected = VerifiedMeshes.surfaceOf(VerifiedMeshes.voxels(labels));
        Mesh actual = VerifiedMeshes.moved(expected, 0, 0, 0);
        Random random = new Random(seed);
        double[] points = actual.points();
        Arrays.setAll(
                points,
                i -> points[i]
                        + 0.9 * (random.nextDouble() - 0.5) * labels.getGrid().getSpacing(i % 3));

        assertThat(value(VerifiedMeshes.check(actual, labels), Check.DISTANCE) + 1e-12)
                .isGreaterThanOrEqualTo(Surfaces.farthest(actual, expected, 10))
                .isGreaterThanOrEqualTo(Surfaces.farthest(expected, actual, 10));
    }

    @Test
    void limitBelowTheCertifiedDistanceSelectsTheSearch() {
        Volume ball = Stacks.of(Stacks.centred(14, 1, 1, 1), Stacks.ball(5));
        Mesh surface = VerifiedMeshes.isosurface(ball);
        double resolution =
                ReferenceImage.ofIsosurface(IsoVolume.ofFinite(ball, 0)).getResolution();
        CheckResults strict = new Verifier(GUARANTEES.withMaximum(Check.DISTANCE, 0.2))
                .withReference(IsoVolume.ofFinite(ball, 0))
                .checkMesh(surface, null, Stacks.task());

        assertThat(value(VerifiedMeshes.checkGray(surface, ball), Check.DISTANCE))
                .isBetween(resolution, 1.001 * resolution);
        assertThat(strict.getViolations()).isEmpty();
    }

    private static void comparePaths(Mesh intact, Grid grid, Supplier<Verifier> verifiers, Random random) {
        double resolution = Surfaces.norm(
                        IntStream.range(0, 3).mapToDouble(grid::getSpacing).toArray())
                / 2;
        for (Corruption corruption : Corruption.values()) {
            Mesh mesh = corruptMesh(intact, corruption, grid, random);
            CheckResults actual = verifiers.get().checkMesh(mesh, null, Stacks.task());
            CheckResults expected = verifiers.get().withoutFastPath().checkMesh(mesh, null, Stacks.task());

            assertThat(getRowsWithoutDistance(actual))
                    .as(corruption.name())
                    .isEqualTo(getRowsWithoutDistance(expected));
            // The search overstates by at most the margin, and is an upper bound from the resolution on.
            double searched = value(expected, Check.DISTANCE);
            assertThat(value(actual, Check.DISTANCE))
                    .as(corruption.name())
                    .isBetween(
                            searched > resolution ? searched / HausdorffSearch.MARGIN - 1e-12 : 0,
                            HausdorffSearch.MARGIN * Math.max(resolution, searched) + 1e-12);
        }
    }

    private static List<String> getRowsWithoutDistance(CheckResults checks) {
        return VerifiedMeshes.rows(checks).stream()
                .filter(row -> !row.startsWith("[distance,"))
                .toList();
    }

    private static Mesh corruptMesh(Mesh intact, Corruption corruption, Grid grid, Random random) {
        Mesh mesh = new Mesh(
                Mesh.TRIANGLE,
                intact.points().clone(),
                intact.cells().clone(),
                intact.labels().clone());
        double[] points = mesh.points();
        int triangle = random.nextInt(mesh.cellCount());
        int vertex = mesh.vertex(triangle, 0);
        int axis = random.nextInt(3);
        double scale = Math.pow(10, -2 * random.nextDouble());
        double[] shift = IntStream.range(0, 3)
                .mapToDouble(i -> scale * grid.getSpacing(i) * random.nextGaussian())
                .toArray();
        BitSet others = VerifiedMeshes.cells(mesh, cell -> cell != triangle);
        switch (corruption) {
            case SHIFT_VERTEX -> IntStream.range(0, 3).forEach(i -> points[3 * vertex + i] += shift[i]);
            case SHIFT_VERTEX_ALONG_AXIS -> points[3 * vertex + axis] += shift[axis];
            case SNAP_VERTEX ->
                points[3 * vertex + axis] =
                        grid.getPosition(axis, Math.rint(grid.getIndex(axis, points[3 * vertex + axis])));
            case MERGE_VERTICES -> System.arraycopy(points, 3 * mesh.vertex(triangle, 1), points, 3 * vertex, 3);
            case REPLACE_CORNER -> mesh.cells()[3 * triangle] = mesh.vertex((triangle + 1) % mesh.cellCount(), axis);
            case REMOVE_TRIANGLES -> mesh = mesh.withoutCells(VerifiedMeshes.cells(mesh, cell -> cell > triangle));
            case DUPLICATE_TRIANGLE -> mesh = VerifiedMeshes.joined(mesh, mesh.withoutCells(others));
            case ADD_SHIFTED_TRIANGLE ->
                mesh = VerifiedMeshes.joined(mesh, VerifiedMeshes.moved(mesh.withoutCells(others), shift));
            case RELABEL_TRIANGLE -> mesh.labels()[triangle] = mesh.label(0) + 1;
            case TRANSLATE_MESH -> mesh = VerifiedMeshes.moved(mesh, 0, 0, (axis + 1) * grid.getSpacing(2));
            default -> {}
        }
        return mesh;
    }
}
