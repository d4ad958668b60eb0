package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointMap;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.render.ColourScale;
import org.meshj.render.ScalarColouring;
import org.meshj.task.InputException;
import org.meshj.testing.Stacks;

class ColourChoiceTest {
    private static final Volume PAIR = Stacks.of(
                    Stacks.centred(12, 1, 1, 1), (x, y, z) -> Stacks.ball(5).at(x, y, z) > 0 ? (x < 1 ? 3 : 8) : 0)
            .withVoxelSize(1, 1, 1, "micron");
    private static final MeshResult WALLS = new SurfaceJob().run(PAIR);

    @TempDir
    private Path folder;

    @Test
    void everyColumnMapAndMetricCanBeChosen() {
        MapOptions maps = new MapOptions(String.join(",", PointMap.NAMES))
                .withIntensity(PAIR)
                .withTarget(WALLS, "same");
        for (MeshResult result : List.of(
                WALLS.withMaps(maps),
                new VolumeJob().run(PAIR),
                new VolumeJob().method(VolumeMethod.HEX).run(PAIR))) {
            List<String> names = ColourChoice.listChoices(result);
            assertThat(names).hasSizeGreaterThan(30).doesNotHaveDuplicates();
            for (String name : names.subList(1, names.size())) {
                assertThat(colouring(result, name).title).startsWith(name);
                result.save(
                        folder.resolve("a.ply").toString(),
                        new SaveOptions(1, 1).withColour(name, "auto"),
                        Stacks.task());
            }
        }
    }

    @Test
    void aColumnGivesEachCellTheValueOfItsObject() {
        Table objects = WALLS.table("objects");
        ScalarColouring volumes = colouring(WALLS, "Volume");
        Mesh mesh = WALLS.mesh();
        assertThat(IntStream.range(0, mesh.cellCount()))
                .allMatch(cell -> volumes.getValue(cell, mesh.vertex(cell, 0))
                        == objects.number("volume", mesh.label(cell) == 3 ? 0 : 1));
        assertThat(volumes.title).isEqualTo("volume (µm³)");
        assertThat(volumes.scale.min).isEqualTo(objects.number("volume", 1));
        assertThat(volumes.scale.max).isEqualTo(objects.number("volume", 0));
    }

    @Test
    void aPlyHasTheColourOfEachVertexAndKeepsItsLabels() throws IOException {
        Path file = folder.resolve("a.ply");
        WALLS.save(file.toString(), new SaveOptions(1, 1).withColour("thickness", "2,8"), Stacks.task());
        List<String> lines = Files.readAllLines(file);
        for (int vertex = 0; vertex < WALLS.mesh().vertexCount(); vertex++) {
            String[] values =
                    lines.get(lines.indexOf("end_header") + 1 + vertex).split(" ");
            double thickness = Double.parseDouble(values[3]);
            int rgb =
                    Integer.parseInt(values[4]) << 16 | Integer.parseInt(values[5]) << 8 | Integer.parseInt(values[6]);
            assertThat(rgb).isEqualTo(new ColourScale(2, 8).getColour(thickness));
        }
        assertThat(MeshResult.open(file.toString()).mesh().labels())
                .isEqualTo(WALLS.mesh().labels());
    }

    @Test
    void theSurfaceOfTangledCellsHasTheirMetric() throws IOException {
        Path file = folder.resolve("tangled.msh");
        Files.writeString(
                file,
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n5 1 1 1\n"
                        + "$EndNodes\n$Elements\n2\n1 4 2 1 1 1 2 3 4\n2 4 2 1 1 3 2 4 5\n$EndElements\n");
        MeshResult tangled = MeshResult.open(file.toString());
        tangled.save(
                folder.resolve("a.glb").toString(),
                new SaveOptions(1, 1).withColour("edge_ratio", "auto"),
                Stacks.task());
        assertThat(IntStream.range(0, 6).map(tangled.getSurfaceFile()::getSourceCell))
                .containsExactly(0, 0, 0, 1, 1, 1);
    }

    @Test
    void specksDoNotUseUpTheScaleOfAMap() {
        Volume withSpecks = Stacks.of(
                Stacks.centred(25, 1, 1, 1),
                (x, y, z) -> Math.round(z) == 11 && Math.round(x) % 3 == 0 && Math.round(y) % 3 == 0
                        ? 0.05
                        : Stacks.ball(8).at(x, y, z));
        MeshResult result = new SurfaceJob().iso(0).denoiser(null).run(withSpecks);
        assertThat(result.table("objects").rows()).isGreaterThan(40);
        assertThat(colouring(result, "mean_curvature").scale.max).isBetween(0.12, 0.14);
    }

    @Test
    void whatTheMeshLacksIsNamed() {
        assertThatThrownBy(() -> colouring(WALLS, "min_dihedral"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("min_angle");
        assertThatThrownBy(() -> colouring(WALLS, "intensity_mean"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("maps=intensity");
    }

    private static ScalarColouring colouring(MeshResult result, String name) {
        ColourChoice choice = new ColourChoice(name, "auto");
        return choice.createColouring(choice.addRequiredMap(result, Stacks.task()), 0, Stacks.task());
    }

    @Test
    void columnsOfSegmentationChannelsAndParentsAreColours() {
        for (String column :
                "confidence c1_mean c2_median c12_sd c1_sum parent overlap_fraction parent_distance".split(" ")) {
            assertThat(new ColourChoice(column, "auto").findMap()).as(column).isEmpty();
        }
    }
}
