package org.meshj.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.meshj.verify.VerifiedMeshes.check;
import static org.meshj.verify.VerifiedMeshes.checkGray;
import static org.meshj.verify.VerifiedMeshes.isosurface;
import static org.meshj.verify.VerifiedMeshes.missed;
import static org.meshj.verify.VerifiedMeshes.moved;
import static org.meshj.verify.VerifiedMeshes.surfaceOf;
import static org.meshj.verify.VerifiedMeshes.value;
import static org.meshj.verify.VerifiedMeshes.voxels;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.mesh.Mesh;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;
import org.meshj.verify.reference.ReferenceImage;
import org.meshj.verify.search.HausdorffSearch;

/** Meshes against images that differ from them in one way. */
class ComponentComparisonTest {
    @Property(tries = 60, seed = "1")
    void theVoxelsThemselvesHaveNoFault(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 8);
        CheckResults checks = check(voxels(labels), labels);
        assertThat(checks.getViolations()).isEmpty();
        assertThat(value(checks, Check.VOLUME_ERROR)).isZero();
        assertThat(value(checks, Check.DISTANCE)).isLessThan(1e-6);
    }

    @Property(tries = 60, seed = "2")
    void marchingCubesHasTheTrilinearTopology(@ForAll long seed) {
        Volume gray = Stacks.randomValues(seed, 8);
        assertThat(missed(checkGray(isosurface(gray), gray))).isEmpty();
    }

    @Test
    void aLostLabelIsNamed() {
        CheckResults checks = check(voxels(columns("11.33")), columns("11233"));
        assertThat(missed(checks)).isEqualTo(Map.of("labels_lost", 1.0, "pieces_lost", 1.0, "euler_error", 1.0));
        assertThat(checks.getViolations())
                .contains("The mesh lacks 1 label of the image (worst: object 2 at x=0, y=0, z=2).");
        assertThat(value(checks, Check.VOLUME_ERROR)).isEqualTo(100);
        assertThat(value(checks, Check.VOLUME_ERROR_TOTAL)).isEqualTo(20);
        assertThat(checks.getStatement()).doesNotContain("piece", "surface and the image");
    }

    @Test
    void piecesAreMatchedByPlaceNotByCount() {
        assertThat(piecesOf("1.1....", "1.1....")).containsExactly(0, 0, 0);
        assertThat(piecesOf("1......", "1.1....")).containsExactly(1, 0, 0);
        assertThat(piecesOf("111....", "1.1....")).containsExactly(0, 1, 0);
        assertThat(piecesOf("1.1....", "111....")).containsExactly(0, 0, 1);
        assertThat(piecesOf("1.....1", "1.1....")).containsExactly(1, 0, 1);
        assertThat(piecesOf("111.1.1", "1.1.111")).containsExactly(0, 1, 1);
        assertThat(piecesOf("1..1...", "1.1....")).containsExactly(0, 0, 0);
        assertThat(piecesOf("2.1....", "1.2....")).containsExactly(2, 0, 2);
    }

    /** The first speck of the mesh lies on the image's second, and the others follow. */
    @Test
    void specksThatMovedOntoEachOtherAreStillAllThere() {
        Verifier verifier = new Verifier(
                        Guarantees.VALID_MESH.withExactTopology().withMaximum(Check.DISTANCE, 2.6))
                .withReference(LabelVolume.of(columns("1.1.1..")));
        assertThat(verifier.checkMesh(voxels(columns("..1.1.1")), null, Stacks.task())
                        .getViolations())
                .isEmpty();
    }

    @Test
    void aVoxelWithinTheDistanceLimitIsMatched() {
        Verifier verifier = new Verifier(
                        Guarantees.VALID_MESH.withExactTopology().withMaximum(Check.DISTANCE, 3.2))
                .withReference(LabelVolume.of(columns("1....")));
        assertThat(verifier.checkMesh(voxels(columns("...1.")), null, Stacks.task())
                        .getViolations())
                .isEmpty();
    }

    /** The far end of the longer component is within the limit of the large component, not of its counterpart. */
    @Test
    void componentStretchedTowardAnotherIsMatchedInBothDirections() {
        String compact = "1......1111";
        String stretched = "..1111.1111";
        assertThat(findViolationsWithinDistance(stretched, compact, 3.2)).isEmpty();
        assertThat(findViolationsWithinDistance(compact, stretched, 3.2)).isEmpty();
    }

    @Test
    void lostAndAddedComponentsAreNotExchangedThroughAThirdOne() {
        assertThat(findViolationsWithinDistance("1.111111111..", "..111111111.1", 3.2))
                .anyMatch(violation -> violation.contains("lacks 1 "))
                .anyMatch(violation -> violation.contains("1 extra"));
    }

    private static List<String> findViolationsWithinDistance(String mesh, String image, double maxDistance) {
        return new Verifier(Guarantees.VALID_MESH.withExactTopology().withMaximum(Check.DISTANCE, maxDistance))
                .withReference(LabelVolume.of(columns(image)))
                .checkMesh(voxels(columns(mesh)), null, Stacks.task())
                .getViolations();
    }

    @Test
    void aTunnelThatMovedToAnotherPieceIsNoticed() {
        Grid grid = new Grid(7, 3, 2);
        Volume left = Stacks.of(grid, (x, y, z) -> x == 3 || (x == 1 && y == 1) ? 0 : 4);
        Volume right = Stacks.of(grid, (x, y, z) -> x == 3 || (x == 5 && y == 1) ? 0 : 4);
        assertThat(missed(check(voxels(left), right))).isEqualTo(Map.of("euler_error", 2.0));
        assertThat(missed(check(surfaceOf(voxels(left)), right))).isEqualTo(Map.of("euler_error", 2.0));
    }

    @Test
    void aFilledCavityIsAsFarAsItIsDeep() {
        Grid grid = new Grid(7, 7, 7);
        Volume hollow = Stacks.of(grid, (x, y, z) -> x == 3 && y == 3 && z == 3 ? 0 : 1);
        CheckResults checks = check(surfaceOf(voxels(Stacks.of(grid, (x, y, z) -> 1))), hollow);
        assertThat(missed(checks)).isEqualTo(Map.of("euler_error", 1.0));
        assertThat(value(checks, Check.DISTANCE)).isBetween(3.0, 3 * HausdorffSearch.MARGIN);
        assertThat(missed(check(surfaceOf(voxels(hollow)), hollow))).isEmpty();
    }

    @Test
    void theBackgroundAndTheUnionAreComparedAsTheyWereMeshed() {
        LabelVolume labels = LabelVolume.of(columns("12.3"));
        Verifier verifier =
                new Verifier(Guarantees.VALID_MESH.withExactTopology().withMaximum(Check.DISTANCE, 1e-9));
        Mesh withBackground = voxels(columns("1293")).withLabelReplaced(9, 0);
        verifier.withReference(labels.mapIds(id -> id == 0 ? LabelVolume.MESHED_BACKGROUND : id));
        assertThat(verifier.checkMesh(withBackground, null, Stacks.task()).getViolations())
                .isEmpty();
        verifier.withReference(labels);
        assertThat(missed(verifier.checkMesh(withBackground, null, Stacks.task())))
                .containsEntry("labels_added", 1.0);
        verifier.withUnionReference(labels);
        assertThat(verifier.checkMesh(voxels(columns("45.6")), null, Stacks.task())
                        .getViolations())
                .isEmpty();
    }

    @Test
    void anIntervalThatPassesBetweenVoxelsIsBothItsSurfaces() {
        Volume ball = Stacks.of(Stacks.centred(12, 1, 1, 1), Stacks.ball(4));
        Mesh outer = isosurface(ball);
        Mesh inner = isosurface(Stacks.of(ball.getGrid(), Stacks.ball(3.75)));
        Mesh shell = VerifiedMeshes.joined(outer, inner.withCellsReversed(VerifiedMeshes.cells(inner, cell -> true)));
        Verifier verifier = new Verifier(Guarantees.VALID_MESH
                        .withExactTopology()
                        .withMaximum(Check.DISTANCE, 0.1)
                        .withMaximum(Check.VOLUME_ERROR, 1))
                .withThinIntervals(true)
                .withReference(IsoVolume.ofFinite(ball, 0).withUpperLimit(0.25));
        assertThat(verifier.checkMesh(shell, null, Stacks.task()).getViolations())
                .isEmpty();
        assertThat(missed(verifier.checkMesh(outer, null, Stacks.task())))
                .containsOnlyKeys("euler_error", "distance", "volume_error");
    }

    @Test
    void anOpenSurfaceHasADistanceButNoSolids() {
        Mesh closed = surfaceOf(voxels(columns("11")));
        CheckResults checks =
                check(closed.withoutCells(VerifiedMeshes.cells(closed, cell -> cell == 0)), columns("11"));
        assertThat(value(checks, Check.VOLUME_ERROR)).isNaN();
        assertThat(value(checks, Check.DISTANCE)).isLessThan(0.87);
        assertThat(checks.getViolations()).hasSize(2);
    }

    @Test
    void aMovedBallIsAsFarAsItWasMoved() {
        Volume ball = Stacks.of(Stacks.centred(14, 1, 1, 1), Stacks.ball(5));
        Mesh surface = isosurface(ball);
        assertThat(value(checkGray(surface, ball), Check.VOLUME_ERROR)).isLessThan(0.1);
        for (double shift : new double[] {0.3, 3, 40}) {
            assertThat(value(checkGray(moved(surface, 0, 0.6 * shift, 0.8 * shift), ball), Check.DISTANCE))
                    .isCloseTo(1.02 * shift, within(0.03 * shift));
        }
    }

    /** No corner of either is more than 1 from the other, but the middle of the lid is. */
    @Test
    void theMiddleOfALargeTriangleCounts() {
        Volume cup = Stacks.of(new Grid(9, 9, 9), (x, y, z) -> x % 8 == 0 || y % 8 == 0 || z == 0 ? 1 : 0);
        Mesh cube = voxels(Stacks.of(new Grid(2, 2, 2), (x, y, z) -> x + y + z == 0 ? 1 : 0));
        Arrays.setAll(cube.points(), i -> 9 * cube.points()[i] + 4);
        Finding distance = check(cube, cup).getFinding("distance");
        assertThat(distance.getValue()).isBetween(3.5, 3.5 * HausdorffSearch.MARGIN);
        assertThat(distance.getCoordinate(2)).isEqualTo(8.5);
    }

    @Property(tries = 12, seed = "3")
    void noSampleIsFartherThanTheDistanceWhateverTheThreads(@ForAll long seed) {
        Random random = new Random(seed);
        Volume labels = Stacks.randomLabels(seed, 5);
        Mesh wanted = surfaceOf(voxels(labels));
        Mesh made = moved(wanted, random.nextGaussian(), random.nextGaussian(), 2 * random.nextGaussian());
        Arrays.setAll(made.points(), i -> made.points()[i] + 0.3 * random.nextGaussian());
        double sampled = Math.max(Surfaces.farthest(made, wanted, 10), Surfaces.farthest(wanted, made, 10));
        CheckResults checks = check(made, labels);
        double resolution = ReferenceImage.ofLabels(LabelVolume.of(labels)).getResolution();
        assertThat(Math.max(resolution, value(checks, Check.DISTANCE))).isGreaterThanOrEqualTo(sampled);
        assertThat(value(checks, Check.DISTANCE)).isLessThan(1.03 * sampled + 0.4);
        Verifier serial = new Verifier(Guarantees.VALID_MESH.withExactTopology()).withReference(LabelVolume.of(labels));
        assertThat(VerifiedMeshes.rows(serial.checkMesh(made, null, new Task(1, Monitor.SILENT))))
                .isEqualTo(VerifiedMeshes.rows(checks));
    }

    /** Lost, merged and added, which are the same for cells and for their surface. */
    private static int[] piecesOf(String mesh, String image) {
        int[][] counts = Stream.of(voxels(columns(mesh)), surfaceOf(voxels(columns(mesh))))
                .map(made -> check(made, columns(image)))
                .map(checks -> Stream.of(Check.PIECES_LOST, Check.PIECES_MERGED, Check.PIECES_ADDED)
                        .mapToInt(check -> (int) value(checks, check))
                        .toArray())
                .toArray(int[][]::new);
        assertThat(counts[1]).isEqualTo(counts[0]);
        return counts[0];
    }

    /** A digit for each plane; they lie across the slabs. */
    private static Volume columns(String ids) {
        return Stacks.of(new Grid(2, 2, ids.length()), (x, y, z) -> Math.max(0, ids.charAt((int) z) - '0'));
    }
}
