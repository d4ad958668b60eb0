package org.meshj.extract.hex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class HexTest {
    private static final int[][] EDGES_AT = {
        {1, 3, 4}, {2, 0, 5}, {3, 1, 6}, {0, 2, 7}, {7, 5, 0}, {4, 6, 1}, {5, 7, 2}, {6, 4, 3}
    };

    @Property(tries = 150, seed = "1")
    void randomLabelsGetValidCellsThatTileTheImage(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 7);
        MeshResult result = hex().kind(Kind.LABELS).background(true).run(labels);
        assertThat(leastJacobian(result.mesh()))
                .isGreaterThan(0.4)
                .isCloseTo(result.table("summary").number("worst_scaled_jacobian", 0), within(1e-9));
        assertThat(result.table("summary").text("status", 0)).isEqualTo("ok");
        Grid grid = labels.getGrid();
        double[] sides = IntStream.range(0, 3)
                .mapToDouble(axis -> grid.getSize(axis) * grid.getSpacing(axis))
                .toArray();
        assertThat(result.table("objects").sum("volume"))
                .isCloseTo(sides[0] * sides[1] * sides[2], withinPercentage(1e-7));
        // A crack would show as surface that is neither a cap nor a contact.
        assertThat(result.table("objects").sum("area")
                        - 2 * result.table("contacts").sum("area"))
                .isCloseTo(
                        2 * (sides[0] * sides[1] + sides[0] * sides[2] + sides[1] * sides[2]), withinPercentage(1e-7));
        assertThat(result.table("objects").rows())
                .isEqualTo(Arrays.stream(Stacks.values(labels)).distinct().count());
        Surfaces.assertClosed(new BoundarySurface(result.mesh(), face -> false, Stacks.task()).getSurface());
    }

    @Property(tries = 60, seed = "2")
    void noiseGetsValidCellsAtAnySize(@ForAll long seed) {
        VolumeJob job = hex().iso(0).denoiser(null);
        Mesh mesh = (seed % 2 == 0 ? job : job.size(0.3 * (1 + Math.floorMod(seed, 5))))
                .run(Stacks.randomValues(seed, 6))
                .mesh();
        assertThat(leastJacobian(mesh)).isGreaterThan(0.4);
    }

    @Test
    void aBallInTallVoxelsIsSmooth() {
        Table objects = hex().iso(0)
                .denoiser(null)
                .run(Stacks.of(Stacks.centred(24, 0.5, 0.5, 1.25), Stacks.ball(10)))
                .table("objects");
        assertThat(objects.number("sphericity", 0)).isGreaterThan(0.99);
        assertThat(objects.number("volume", 0)).isCloseTo(4000 * Math.PI / 3, withinPercentage(1));
    }

    @Test
    void smallLabelsKeepTheirVolumesWithoutThinCells() {
        for (double height : new double[] {1, 3}) {
            Volume mask = Stacks.of(Stacks.centred(9, 1, 1, height), Stacks.mask(Stacks.ball(2.9), 7));
            MeshResult result = hex().run(mask);
            assertThat(result.table("objects").number("volume", 0))
                    .isCloseTo(height * Arrays.stream(Stacks.values(mask)).sum() / 7, withinPercentage(0.5));
            assertThat(result.table("summary").number("worst_edge_ratio", 0))
                    .isLessThan(2 * height / VertexPenalty.MIN_EDGE_LENGTH);
        }
    }

    @Test
    void aCoarseSizeSaysThatItLosesAPieceOfAGrayStack() {
        Volume gray = Stacks.of(new Grid(13, 13, 13), (x, y, z) -> x < 6 ? 1.5 : x == 8 && y == 4 && z == 4 ? 1 : -1);
        assertThat(hex().iso(0)
                        .denoiser(null)
                        .size(4)
                        .run(gray)
                        .table("summary")
                        .text("status", 0))
                .contains("lacks 1 connected piece");
    }

    @Test
    void anIntervalIsAShellAndAThinOneIsReported() {
        Volume ball = Stacks.of(Stacks.centred(26, 1, 1, 1), Stacks.ball(11));
        MeshResult shell = hex().iso(0).upper(5).denoiser(null).run(ball);
        assertThat(shell.table("objects").number("volume", 0))
                .isCloseTo(4 * Math.PI * (1331 - 216) / 3, withinPercentage(2));
        assertThat(shell.table("summary").text("status", 0)).isEqualTo("ok");
        assertThat(hex().iso(0)
                        .upper(0.5)
                        .denoiser(null)
                        .run(ball)
                        .table("summary")
                        .text("status", 0))
                .contains("thinner than a voxel");
    }

    @Test
    void plainBricksAreTheVoxels() {
        Volume mask = Stacks.of(Stacks.centred(12, 1, 1, 2), Stacks.mask(Stacks.ball(7), 4));
        MeshResult result = hex().smooth(false).run(mask);
        long voxels =
                Arrays.stream(Stacks.values(mask)).filter(value -> value != 0).count();
        assertThat(result.mesh().cellCount()).isEqualTo(voxels);
        assertThat(result.table("objects").number("volume", 0)).isCloseTo(2.0 * voxels, within(1e-9));
        assertThat(leastJacobian(result.mesh())).isCloseTo(1, within(1e-12));
    }

    @Test
    void aCoarseSizeKeepsALabelOfOneVoxel() {
        Volume labels = Stacks.of(new Grid(12, 12, 12), (x, y, z) -> x + y + z == 0 ? 9 : 1);
        assertThat(hex().size(4).smooth(false).run(labels).mesh().labels())
                .hasSize(27)
                .containsOnlyOnce(9);
    }

    private static VolumeJob hex() {
        return new VolumeJob().method(VolumeMethod.HEX);
    }

    private static double leastJacobian(Mesh mesh) {
        double least = 1;
        for (int i = 0; i < mesh.cells().length; i++) {
            int[] cell = Solids.cell(mesh, i / 8);
            double[] corner = Surfaces.point(mesh, cell[i % 8]);
            double[][] edges = Arrays.stream(EDGES_AT[i % 8])
                    .mapToObj(k -> Surfaces.minus(Surfaces.point(mesh, cell[k]), corner))
                    .toArray(double[][]::new);
            least = Math.min(
                    least,
                    Surfaces.dot(edges[0], Surfaces.cross(edges[1], edges[2]))
                            / Surfaces.norm(edges[0])
                            / Surfaces.norm(edges[1])
                            / Surfaces.norm(edges[2]));
        }
        return least;
    }
}
