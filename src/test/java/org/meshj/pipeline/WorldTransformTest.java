package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.geometry.Placement;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.CellIntensities;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;
import org.meshj.verify.MeshValidity;

/** A mesh in the world is its mesh in image space, moved; and all that is said of it is said of where it lies. */
class WorldTransformTest {
    private static final Placement MIRRORED =
            new Placement(new double[] {0.6, 0.8, 0, 90, 0.8, -0.6, 0, -126, 0, 0, 1, 7});
    private static final Placement SHEARED = new Placement(new double[] {1, 0, 0, 5, 0, 1, 0.6, 0, 0, 0, -0.8, 0});

    /** A ball that the border cuts, with its values rising along x. */
    private static final Grid GRID = new Grid(9, 8, 6).withSpacing(1, 1.2, 1.5);

    private static final Volume LABELS =
            Stacks.of(GRID, (x, y, z) -> Math.hypot(Math.hypot(x - 1.5, y - 4), z - 4) < 3.2 ? 3 : 0);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"walls, false", "walls, true", "hex, false", "windows, false", "windows, true"})
    void tablesAreThoseOfTheSavedMesh(String method, boolean isSheared) {
        Placement placement = isSheared ? SHEARED : MIRRORED;
        MeshResult plain = Jobs.of(method).run(LABELS);
        MeshResult placed = Jobs.of(method).run(in(placement, LABELS));
        assertThat(placed.mesh().points())
                .isEqualTo(placement.transformPoints(plain.mesh().points()));

        placed.save(folder + "/a.vtu");
        MeshResult opened = MeshResult.open(folder + "/a.vtu");
        MeshValidity validity = new MeshValidity(placed.mesh(), Stacks.task());
        assertThat(validity.isClosed()).isTrue();
        assertThat(validity.isConsistent()).isTrue();
        assertThat(validity.getInvertedCells().cardinality()).isZero();
        assertThat(placed.table("objects").number("volume", 0))
                .isCloseTo(plain.table("objects").number("volume", 0) * (isSheared ? 0.8 : 1), within(1e-9));
        for (String column : List.of("volume", "area", "x", "y", "z")) {
            assertThat(placed.table("objects").number(column, 0))
                    .as(column)
                    .isCloseTo(opened.table("objects").number(column, 0), within(1e-9));
        }
        assertThat(placed.table("quality").number("minimum", 0))
                .isCloseTo(opened.table("quality").number("minimum", 0), within(1e-9));
        assertThat(placed.table("objects").number("touches_border", 0)).isEqualTo(1);
        assertThat(placed.table("summary").text("status", 0).contains("sheared by 36.9 degrees"))
                .isEqualTo(isSheared);

        Table before = plain.table("checks");
        for (int row = 0; row < before.rows(); row++) {
            double x = placement.transformCoordinate(
                    0, before.number("x", row), before.number("y", row), before.number("z", row));
            assertThat(isSheared || Double.compare(x, placed.table("checks").number("x", row)) == 0)
                    .isTrue();
        }
    }

    @Test
    void aMeshOnDiskIsPlacedAsOneInMemoryIs() {
        Mesh mesh = Jobs.of("hex").run(LABELS).mesh();
        assertThat(TransformedMesh.createView(mesh, MIRRORED).copyCellRange(0, mesh.cellCount()))
                .usingRecursiveComparison()
                .isEqualTo(TransformedMesh.of(mesh, MIRRORED).copyCellRange(0, mesh.cellCount()));
    }

    @Test
    void intensitiesAndComparisonsFindTheVoxels() {
        MeshResult plain = Jobs.of("walls").run(LABELS);
        MeshResult placed = Jobs.of("walls").run(in(SHEARED, LABELS));
        Volume ramp = Stacks.of(GRID, (x, y, z) -> x + 10 * y + 100 * z);
        assertThat(CellIntensities.of(placed.mesh(), in(SHEARED, ramp), true, Stacks.task()))
                .containsExactly(CellIntensities.of(plain.mesh(), ramp, true, Stacks.task()), within(1e-3f));
        Table there = new SurfaceJob().compare(placed, in(SHEARED, LABELS)).table("checks");
        Table here = new SurfaceJob().compare(plain, LABELS).table("checks");
        for (int row = 0; row < here.rows(); row++) {
            assertThat(there.text("held", row)).isEqualTo(here.text("held", row));
        }
    }

    private static Volume in(Placement placement, Volume volume) {
        return volume.withGrid(volume.getGrid().withPlacement(placement));
    }
}
