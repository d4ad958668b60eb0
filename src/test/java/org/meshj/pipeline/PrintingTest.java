package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.solver.MeshSides;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;
import org.meshj.topology.UnionFind;

class PrintingTest {
    /** A shell with radii 4 and 7, a ball in its cavity, and a ball outside. */
    private static final Volume SHELL = Stacks.of(Stacks.centred(22, 1, 1, 1), (x, y, z) -> {
        double radius = Math.sqrt(x * x + y * y + z * z);
        double outerBall = Stacks.ball(2).at(x - 7, y - 7, z - 7);
        return Math.max(Math.max(2 - radius, outerBall), Math.min(radius - 4, 7 - radius));
    });

    static Iterable<String> listMethods() {
        return Jobs.METHODS;
    }

    @ParameterizedTest
    @MethodSource("listMethods")
    void everyMethodMeshesTheFilledLargestComponent(String method) {
        MeshResult result = Jobs.of(method)
                .iso(0)
                .denoiser(null)
                .largest(true)
                .fillCavities(true)
                .run(SHELL);

        Table summary = result.table("summary");
        assertThat(result.table("objects").rows()).isEqualTo(1);
        assertThat(result.table("objects").sum("volume")).isCloseTo(4 * Math.PI / 3 * 343, withinPercentage(5));
        assertThat(summary.text("status", 0)).isEqualTo("ok");
        assertThat(summary.text("keys", 0)).contains("largest=true fill_cavities=true");
        assertThat(summary.text("notes", 0)).contains("left out 2 smaller components", "filled 1 cavity");
    }

    @Test
    void eachKeyWorksAlone() {
        assertThat(countShells(new SurfaceJob().iso(0).denoiser(null).run(SHELL).mesh()))
                .isEqualTo(4);
        assertThat(new SurfaceJob()
                        .iso(0)
                        .denoiser(null)
                        .largest(true)
                        .run(SHELL)
                        .table("objects")
                        .sum("volume"))
                .isCloseTo(4 * Math.PI / 3 * (343 - 64), withinPercentage(3));
        Table filled = new SurfaceJob()
                .iso(0)
                .denoiser(null)
                .fillCavities(true)
                .run(SHELL)
                .table("objects");
        assertThat(filled.rows()).isEqualTo(2);
        assertThat(filled.sum("cavities")).isZero();
    }

    @Property(tries = 150, seed = "1")
    void aRandomFieldBecomesOneShell(@ForAll long seed) {
        SurfaceJob job = new SurfaceJob()
                .iso(Math.floorMod(seed, 2) - 0.9)
                .denoiser(null)
                .verify(false);
        Volume field = Stacks.randomValues(seed, 10);

        assertThat(countShells(job.largest(true).fillCavities(true).run(field).mesh()))
                .isEqualTo(1);
    }

    @Test
    void aCavityTakesTheLabelAroundItAndAPitAtTheBorderStays() {
        Volume labels = Stacks.of(new Grid(12, 5, 5), (x, y, z) -> {
            boolean isVoid = y == 2 && z == 2 && (x == 0 || x == 2 || x == 6 || x == 7);
            return isVoid || x == 10 ? 0 : x < 4 ? 3 : x < 10 ? 8 : 9;
        });

        Table objects = new VolumeJob()
                .method(VolumeMethod.HEX)
                .smooth(false)
                .kind(Kind.LABELS)
                .largest(true)
                .fillCavities(true)
                .run(labels)
                .table("objects");

        assertThat(objects.rows()).isEqualTo(2);
        assertThat(objects.number("volume", 0)).isCloseTo(4 * 25 - 1, withinPercentage(1e-9));
        assertThat(objects.number("volume", 1)).isCloseTo(6 * 25, withinPercentage(1e-9));
    }

    @Test
    void printSizeIsTheLongestSideInMillimetres(@TempDir Path directory) {
        Volume box = Stacks.of(new Grid(2, 8, 4).withUnit("micron"), (x, y, z) -> 1);
        Path file = directory.resolve("part.stl");

        new SurfaceJob().labels(1).run(box).save(file, SaveOptions.DEFAULT.withPrintSize(60), Stacks.task());

        MeshResult saved = MeshResult.open(file);
        MeshSides sides = new MeshSides(saved.mesh());
        assertThat(new double[] {sides.getExtent(0), sides.getExtent(1), sides.getExtent(2)})
                .containsExactly(15, 60, 30);
        assertThat(saved.getFrame().getUnit()).isEqualTo("mm");
    }

    @Test
    void conflictingKeysAreRejected() {
        assertThatThrownBy(() -> SaveOptions.DEFAULT.withPrintSize(0)).hasMessageContaining("print_size=0");
        assertThatThrownBy(() -> SaveOptions.DEFAULT.withPrintSize(5).withScale(2))
                .hasMessageContaining("scale=2");
        assertThatThrownBy(() -> new SurfaceJob().background(true).largest(true).run(SHELL))
                .hasMessageContaining("largest does not go with background");
    }

    private static long countShells(Mesh surface) {
        UnionFind shells = new UnionFind(surface.vertexCount());
        for (int triangle = 0; triangle < surface.cellCount(); triangle++) {
            shells.union(surface.vertex(triangle, 0), surface.vertex(triangle, 1));
            shells.union(surface.vertex(triangle, 0), surface.vertex(triangle, 2));
        }
        return Arrays.stream(shells.getRoots()).distinct().count();
    }
}
