package org.meshj.extract.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.QualityMetrics;
import org.meshj.measure.SurfaceObjects;
import org.meshj.measure.Table;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.task.InputException;
import org.meshj.testing.Slow;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.UnionFind;

class MarchingWindowsTest {
    @TempDir
    Path folder;

    @Slow
    @Property(tries = 100, seed = "1")
    void everyLabelKeepsTheTopologyOfItsVoxelsInSoundCells(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 9);
        int window = new int[] {4, 6, 8, 16, 16}[Math.floorMod(seed, 5)];
        MeshResult result = windows()
                .error(new double[] {0, 1.5, 50}[Math.floorMod(seed, 3)])
                .window(window)
                .edgeVariance(60)
                .run(labels);
        Mesh mesh = result.mesh();
        Solids.assertValid(mesh);
        assertThat(Solids.dihedrals(mesh).getMin()).isGreaterThanOrEqualTo(MarchingWindows.MIN_DIHEDRAL_ANGLE);
        assertThat(result.table("summary").text("status", 0)).isEqualTo("ok");
        double[] values = Stacks.values(labels);
        for (double label :
                Arrays.stream(values).distinct().filter(value -> value != 0).toArray()) {
            assertThat(Solids.topology(mesh, (int) label))
                    .isEqualTo(voxelTopology(labels.getGrid(), voxel -> values[voxel] == label));
        }
    }

    @Slow
    @Property(tries = 25, seed = "2")
    void noInterfaceMovesByMoreThanTheError(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 9);
        double error = (0.5 + Math.floorMod(seed, 4) * 0.4) * labels.getGrid().getMaxSpacing();
        MeshResult result = windows().error(error).window(8).run(labels);
        Mesh bricks = new VolumeJob()
                .kind(Kind.LABELS)
                .method(VolumeMethod.HEX)
                .smooth(false)
                .run(labels)
                .mesh();
        Mesh voxels = new BoundarySurface(bricks, face -> false, Stacks.task()).getSurface();
        IndexGroups byLabel = IndexGroups.ofValues(voxels.labels());
        for (int group = 0; group < byLabel.getGroupCount(); group++) {
            int id = byLabel.getKey(group);
            Mesh skin = Solids.skin(result.mesh(), label -> label == id).withLabelReplaced(1, id);
            assertThat(Surfaces.farthest(skin, voxels.selectCells(byLabel.getMembers(group)), 4))
                    .isLessThanOrEqualTo(error);
            assertThat(Surfaces.farthest(voxels.selectCells(byLabel.getMembers(group)), skin, 2))
                    .isLessThanOrEqualTo(error);
        }
    }

    /** The two balls have one label, so that neither can make up for the other, and the rims cut through both. */
    @Property(tries = 6, seed = "4")
    void eachPieceKeepsTheVolumeOfItsVoxels(@ForAll long seed, @ForAll boolean isTall) {
        double radius = 2 + Math.floorMod(seed, 100) / 100.0;
        Stacks.Field small = (x, y, z) -> Stacks.ball(radius).at(x - 5, y - 5, z);
        Stacks.Field large = (x, y, z) -> Stacks.ball(2 * radius).at(x + 3, y + 3, z);
        Grid grid = Stacks.centred(20, 1, 1, isTall ? 2.5 : 1);
        Volume balls = Stacks.of(grid, Stacks.mask((x, y, z) -> Math.max(small.at(x, y, z), large.at(x, y, z)), 1));
        Mesh mesh = windows().window(16).run(balls).mesh();
        int[] parts = new BoundarySurface(mesh, face -> false, Stacks.task()).getCellComponents();
        double[] volumes = Stream.of(1, 2)
                .mapToDouble(part -> Solids.volume(mesh.selectCells(IntStream.range(0, parts.length)
                        .filter(cell -> parts[cell] == part)
                        .toArray())))
                .sorted()
                .toArray();
        for (int i = 0; i < 2; i++) {
            double voxels = Arrays.stream(Stacks.values(Stacks.of(grid, Stacks.mask(i == 0 ? small : large, 1))))
                    .sum();
            assertThat(volumes[i]).isCloseTo(voxels * grid.getSpacing(2), withinPercentage(1));
        }
    }

    @Slow
    @Test
    void noSeamShowsBetweenWindows() {
        Volume ball = Stacks.of(Stacks.centred(48, 1, 1, 1), Stacks.mask(Stacks.ball(21), 1));
        MeshResult small = windows().error(1.2).window(32).run(ball);
        MeshResult whole = windows().error(1.2).window(96).run(ball);
        assertThat(Solids.topology(small.mesh(), 1)).containsExactly(1, 1);
        assertThat(small.mesh().vertexCount()).isLessThan(whole.mesh().vertexCount() * 3 / 2);
        assertThat(small.table("quality").number("mean", 2)).isGreaterThan(0.6);
    }

    @Test
    void aWorkFolderRefusesAnotherImageOtherKeysAndDamage() throws IOException {
        Volume labels = Stacks.of(new Grid(9, 9, 9), (x, y, z) -> x < y ? 1 : 2);
        VolumeJob job = windows().window(8).work(folder.toString());
        Mesh first = job.run(labels).mesh();
        assertThat(job.run(labels).mesh().points()).isEqualTo(first.points());
        assertThatThrownBy(() -> job.run(Stacks.of(new Grid(9, 9, 9), (x, y, z) -> x < z ? 1 : 2)))
                .hasMessageContaining("another image");
        assertThatThrownBy(() -> windows().window(16).work(folder.toString()).run(labels))
                .hasMessageContaining("holds blocks for error=1.5 window=8");
        byte[] block = Files.readAllBytes(folder.resolve("phase7-0.bin"));
        block[block.length - 9]++;
        Files.write(folder.resolve("phase7-0.bin"), block);
        assertThatThrownBy(() -> job.run(labels))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @Slow
    @Property(tries = 40, seed = "3")
    void theTablesFromThePiecesAreThoseOfTheWholeMesh(@ForAll long seed) {
        VolumeJob job = windows().window(4).background(seed % 3 == 0);
        MeshResult result = (seed % 3 == 1 ? job.kind(Kind.GRAY).denoiser(null) : job)
                .run(Stacks.of(new Grid(7, 6, 8), noise(seed)));
        Mesh mesh = result.mesh();
        BoundarySurface faces = new BoundarySurface(mesh, face -> false, Stacks.task());
        int[] ids = seed % 3 == 1 ? faces.getCellComponents() : mesh.labels();
        Table whole = SurfaceObjects.of(faces.getSurface(), triangle -> ids[faces.getCell(triangle)], Stacks.task())
                .toTable(new BitSet(), true, Stacks.task());
        assertThat(result.table("objects").rows()).isEqualTo(whole.rows());
        for (String column : List.of("label", "volume", "area", "x", "genus", "pieces", "cavities")) {
            assertThat(result.table("objects").sum(column)).as(column).isCloseTo(whole.sum(column), within(1e-8));
        }
        assertThat(result.table("quality").sum("mean"))
                .isCloseTo(QualityMetrics.of(mesh, Stacks.task()).sum("mean"), within(1e-8));
        assertThat(Arrays.stream(mesh.cells()).distinct()).hasSize(mesh.vertexCount());
    }

    private static Stacks.Field noise(long seed) {
        Random random = new Random(seed);
        double share = 0.1 + 0.5 * random.nextDouble();
        return (x, y, z) -> random.nextDouble() < share ? random.nextInt(2) : 2;
    }

    private static VolumeJob windows() {
        return new VolumeJob().kind(Kind.LABELS).method(VolumeMethod.WINDOWS);
    }

    /** Pieces, and the Euler characteristic from the voxels, pairs, squares and cubes of a set. */
    private static List<Integer> voxelTopology(Grid grid, IntPredicate set) {
        int[] strides = {1, grid.nx(), grid.getPlaneSize()};
        UnionFind pieces = new UnionFind((int) grid.getVoxelCount());
        int euler = 0;
        for (int i = 0; i < 8 * grid.getVoxelCount(); i++) {
            int voxel = i / 8;
            int axes = i % 8;
            IntUnaryOperator offset = corner -> IntStream.range(0, 3)
                    .map(axis -> (corner >> axis & 1) * strides[axis])
                    .sum();
            if (IntStream.range(0, 3)
                            .allMatch(axis -> voxel / strides[axis] % grid.getSize(axis) + (axes >> axis & 1)
                                    < grid.getSize(axis))
                    && IntStream.range(0, 8).allMatch(corner -> set.test(voxel + offset.applyAsInt(corner & axes)))) {
                euler += Integer.bitCount(axes) % 2 == 0 ? 1 : -1;
                pieces.union(voxel, voxel + offset.applyAsInt(axes));
            }
        }
        return List.of(
                (int) IntStream.range(0, (int) grid.getVoxelCount())
                        .filter(set)
                        .map(pieces::find)
                        .distinct()
                        .count(),
                euler);
    }
}
