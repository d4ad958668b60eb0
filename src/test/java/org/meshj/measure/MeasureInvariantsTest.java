package org.meshj.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Bricks;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class MeasureInvariantsTest {
    @Property(tries = 20, seed = "1")
    void objectsHaveTheFiguresOfTheirCubesWhereverTheyLie(@ForAll long seed) {
        Bricks bricks = new Bricks(seed);
        Mesh solid = bricks.mesh(Mesh.TETRAHEDRON);
        double far = 1e6;
        Arrays.setAll(solid.points(), i -> solid.points()[i] + far);
        Table objects = objectsOf(surfaceOf(solid), true);
        for (int row = 0; row < objects.rows(); row++) {
            int label = (int) objects.number("label", row);
            assertThat(objects.number("volume", row)).isCloseTo(bricks.volume(label), within(1e-9));
            assertThat(objects.number("area", row)).isCloseTo(bricks.area(label), within(1e-9));
            assertThat(objects.number("y", row)).isCloseTo(far + bricks.centroid(label, 1), within(1e-6));
            assertThat((int) objects.number("pieces", row))
                    .isEqualTo(Solids.topology(solid, label).get(0));
        }
    }

    @Test
    void aCavityCountsAgainstTheObjectAroundItAndAnIslandInItIsAnother() {
        Mesh cube = surfaceOf(new Mesh(
                Mesh.HEXAHEDRON,
                new double[] {-1, -1, -1, 1, -1, -1, 1, 1, -1, -1, 1, -1, -1, -1, 1, 1, -1, 1, 1, 1, 1, -1, 1, 1},
                IntStream.range(0, 8).toArray(),
                new int[] {1}));
        Mesh hollow = scaled(cube, 2);
        IntStream.range(0, cube.cellCount()).forEach(cell -> IntArrays.swap(hollow.cells(), 3 * cell, 3 * cell + 1));
        Table objects = objectsOf(Mesh.concatenate(Mesh.TRIANGLE, List.of(scaled(cube, 3), cube, hollow)), false);
        assertThat(objects.rows()).isEqualTo(2);
        assertThat(objects.number("volume", 0)).isCloseTo(216 - 64, within(1e-9));
        assertThat(objects.number("cavities", 0)).isEqualTo(1);
        assertThat(objects.number("volume", 1)).isCloseTo(8, within(1e-9));
    }

    @Property(tries = 20, seed = "2")
    void eachContactCountsOnce(@ForAll long seed) {
        Bricks bricks = new Bricks(seed);
        Mesh surface = surfaceOf(bricks.mesh(Mesh.HEXAHEDRON));
        Table contacts = new Contacts(surface, surface.getOuterLabels(), Stacks.task()).toTable();
        for (int row = 0; row < contacts.rows(); row++) {
            assertThat(contacts.number("area", row))
                    .isEqualTo(bricks.contact(
                            (int) contacts.number("label_b", row), (int) contacts.number("label_a", row)));
        }
        assertThat(contacts.sum("area")).isEqualTo(bricks.area(1) + bricks.contact(2, 0));
    }

    @Property(tries = 40, seed = "3")
    void aTetrahedronHasItsAnglesAndItsRatiosAtAnyScale(@ForAll long seed) {
        double[] points =
                new Random(new SplittableRandom(seed).nextLong()).doubles(12).toArray();
        Mesh cell = new Mesh(Mesh.TETRAHEDRON, points, new int[] {0, 1, 2, 3}, new int[] {1});
        if (Solids.volume(cell) < 0) {
            IntArrays.swap(cell.cells(), 0, 1);
        }
        assertThat(metric(cell, "min_dihedral"))
                .isCloseTo(Solids.dihedrals(cell).getMin(), within(1e-6));
        assertThat(metric(cell, "max_dihedral"))
                .isCloseTo(Solids.dihedrals(cell).getMax(), within(1e-6));
        DoubleSummaryStatistics edges = Solids.edgeLengths(cell);
        assertThat(metric(cell, "edge_ratio")).isCloseTo(edges.getMax() / edges.getMin(), within(1e-9));
        for (String ratio : List.of("radius_ratio", "joe_liu", "scaled_jacobian")) {
            assertThat(metric(scaled(cell, 1e-6), ratio))
                    .isBetween(0.0, 1.0)
                    .isCloseTo(metric(cell, ratio), within(1e-9));
        }
    }

    @Property(tries = 10, seed = "4")
    void everyHistogramCountsEachCellOnce(@ForAll long seed) {
        Mesh bricks = new Bricks(seed).mesh(Mesh.HEXAHEDRON);
        for (Mesh mesh : List.of(bricks, surfaceOf(bricks), new Bricks(seed).mesh(Mesh.TETRAHEDRON))) {
            Table quality = QualityMetrics.of(mesh, Stacks.task());
            assertThat(IntStream.rangeClosed(1, Distribution.BINS)
                            .mapToDouble(bin -> quality.sum("bin_" + bin))
                            .sum())
                    .isEqualTo(quality.rows() * mesh.cellCount());
        }
    }

    @Property(tries = 10, seed = "5")
    void aCellsIntensityInALinearImageIsThatAtItsCentroid(@ForAll long seed, @ForAll boolean isHex) {
        Mesh mesh = new Bricks(seed).mesh(isHex ? Mesh.HEXAHEDRON : Mesh.TETRAHEDRON);
        Stacks.Field ramp = (x, y, z) -> x + 2 * y - 3 * z;
        float[] means = CellIntensities.of(
                mesh, Stacks.of(new Grid(9, 9, 5).withSpacing(0.5, 0.5, 1), ramp), true, Stacks.task());
        for (int cell = 0; cell < means.length; cell++) {
            double wanted = Arrays.stream(Solids.cell(mesh, cell))
                    .mapToObj(vertex -> Surfaces.point(mesh, vertex))
                    .mapToDouble(at -> ramp.at(at[0], at[1], at[2]))
                    .average()
                    .orElseThrow();
            assertThat((double) means[cell]).isCloseTo(wanted, within(1e-5));
        }
    }

    private static double metric(Mesh cell, String name) {
        return QualityMetrics.computePerCell(cell, name, Stacks.task())[0];
    }

    private static Mesh scaled(Mesh mesh, double factor) {
        double[] points =
                Arrays.stream(mesh.points()).map(value -> factor * value).toArray();
        return new Mesh(mesh.corners(), points, mesh.cells().clone(), mesh.labels());
    }

    private static Table objectsOf(Mesh surface, boolean byLabel) {
        return SurfaceObjects.of(surface, byLabel, null, Stacks.task()).toTable(new BitSet(), true, Stacks.task());
    }

    private static Mesh surfaceOf(Mesh solid) {
        return new BoundarySurface(solid, face -> false, Stacks.task()).getSurface();
    }
}
