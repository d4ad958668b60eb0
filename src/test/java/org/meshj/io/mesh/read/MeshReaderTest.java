package org.meshj.io.mesh.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class MeshReaderTest {
    private static final Volume BLOCKS =
            Stacks.of(new Grid(4, 3, 6), (x, y, z) -> z < 3 ? 1 : 7).withVoxelSize(1, 1, 2, "micron");
    private static final String CORNERS = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n";
    private static final String FACES = "3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n";
    private static final String OFF = "OFF\n4 4 0\n" + CORNERS + FACES;
    private static final Map<String, String> TETRAHEDRA = Map.of(
            "off", OFF,
            "ply",
                    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
                            + "element face 4\nproperty list uchar int vertex_index\nend_header\n" + CORNERS + FACES,
            "obj",
                    CORNERS.replaceAll("(?m)^", "v ")
                            + "vn 0 0 1\nf 1//1 3//1 2//1 # first\nf -4 -3 -1\nf 2 3 4\nf 1 4 3\n",
            "stl",
                    FACES.lines()
                            .map(face -> Arrays.stream(face.substring(2).split(" "))
                                    .map(corner -> "vertex " + CORNERS.split("\n")[Integer.parseInt(corner)] + "\n")
                                    .collect(Collectors.joining(
                                            "", "facet normal nan 0 0\nouter loop\n", "endloop\nendfacet\n")))
                            .collect(Collectors.joining("", "solid a b\n", "endsolid\n")),
            "msh",
                    "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 4 5 8\n3 1 0 4\n5\n6\n7\n8\n" + CORNERS
                            + "$EndNodes\n$Elements\n2 2 1 2\n2 1 2 1\n1 5 6 7\n3 1 4 1\n2 5 6 7 8\n$EndElements\n");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"vtu", "msh", "ply", "obj", "stl", "off"})
    void whatIsWrittenIsReadBackAndADamagedCopyIsRefusedOrMeasured(String format) throws IOException {
        MeshResult made = new VolumeJob().labels("7").run(BLOCKS);
        Path file = folder.resolve("m." + format);
        made.save(file.toString());
        Table read = MeshResult.open(file.toString()).table("summary");
        assertThat(read.text("status", 0)).isEqualTo("ok");
        assertThat(read.text("unit", 0)).isEqualTo(format.equals("off") ? "unit" : "micron");
        for (String column : List.of("volume", "area")) {
            assertThat(read.number(column, 0))
                    .isCloseTo(made.table("summary").number(column, 0), withinPercentage(1e-4));
        }
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            byte[] damaged = Arrays.copyOf(whole, i % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            damaged[random.nextInt(i % 2 == 0 ? damaged.length : 400)] =
                    (byte) (i % 3 == 0 ? random.nextInt() : '0' + random.nextInt(10));
            try {
                MeshResult.open(Files.write(file, damaged).toString());
            } catch (InputException e) {
                assertThat(e.getMessage()).containsAnyOf(file.toString(), "too far out to be checked");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", "ply", "obj", "stl", "msh"})
    void textReadsTheSameHoweverItIsTyped(String format) throws IOException {
        String plain = TETRAHEDRA.get(format);
        for (String text : List.of(
                plain,
                "\ufeff\r\n"
                        + plain.toUpperCase(Locale.ROOT).replace(" ", "\t ").replace("\n", "\r\n\r\n"))) {
            assertThat(open(format, text).table("summary").number("volume", 0)).isCloseTo(1.0 / 6, within(1e-12));
        }
        for (Charset wide : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Path file = Files.writeString(folder.resolve("wide." + format), "\ufeff" + plain, wide);
            assertThat(MeshResult.open(file.toString()).mesh().points())
                    .isEqualTo(open(format, plain).mesh().points());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ZLib", "LZMA", "LZ4"})
    void compressedAppendedArraysAreRead(String compressor) throws IOException {
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        byte[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
        if (compressor.equals("LZ4")) {
            block.write(points.length << 4);
            block.write(points);
        } else {
            try (OutputStream out = compressor.equals("ZLib")
                    ? new DeflaterOutputStream(block)
                    : new XZOutputStream(block, new LZMA2Options(0))) {
                out.write(points);
            }
        }
        Base64.Encoder base64 = Base64.getEncoder();
        String data = base64.encodeToString(ByteBuffer.allocate(16)
                        .putInt(1)
                        .putInt(12)
                        .putInt(0)
                        .putInt(block.size())
                        .array())
                + base64.encodeToString(block.toByteArray());
        String text =
                """
                <VTKFile type="UnstructuredGrid" byte_order="BigEndian" compressor="vtk%sDataCompressor">
                <UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="1">
                <Points><DataArray type="Int8" format="appended" offset="0"/></Points><Cells>
                <DataArray Name="connectivity" format="ascii">0 1 2 3</DataArray>
                <DataArray Name="offsets" format="ascii">4</DataArray>
                <DataArray Name="types" format="ascii">10</DataArray></Cells></Piece></UnstructuredGrid>
                <AppendedData encoding="base64">_%s</AppendedData></VTKFile>"""
                        .formatted(compressor, data);
        assertThat(open("vtu", text).mesh().points()).containsExactly(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
        assertThatThrownBy(() -> open("vtu", text.replace("Points=\"4", "Points=\"4000000000")))
                .hasMessageContaining("claims");
        assertThatThrownBy(() -> open("vtu", "<!DOCTYPE a [<!ENTITY e SYSTEM \"m.off\">]>" + text))
                .hasMessageContaining("document type");
    }

    @Test
    void damageIsNamedWithItsPlace() {
        assertThatThrownBy(() -> open("off", OFF.replace("4 4 0", "2000000000 4 0")))
                .hasMessageContainingAll("line 2", "claims");
        assertThatThrownBy(() -> open("off", OFF.replace("0 1 0", "0 1,5 0")))
                .hasMessageContainingAll("line 5", "\"1,5\"");
        assertThatThrownBy(() -> open("off", OFF.replace("1 2 3", "1 2 4")))
                .hasMessageContainingAll("line 9", "vertex 4");
    }

    @Test
    void faultsAreToldAndAnOpenSurfaceHasNoVolume() throws IOException {
        assertFigures(
                open("off", OFF.replace("4 4", "4 3").replace("3 0 3 2\n", "")),
                "open at 3 edges",
                0,
                1,
                1,
                0,
                Double.NaN);
        assertFigures(open("off", OFF.replace("1 2 3", "1 3 2")), "not oriented", 1, 1, 0, 0, Double.NaN);
        assertFigures(open("off", OFF.replace("0 0 1", "0 0 -6")), "inside out", 1, 1, 1, 0, 1);
        assertFigures(
                open(
                        "obj",
                        TETRAHEDRA.get("obj") + "v -5 0 0\nv 0 0 -1\nv 0 -1 0\nf 1 6 5\nf 1 5 7\nf 5 6 7\nf 1 7 6\n"),
                "not manifold",
                1,
                0,
                1,
                0,
                1);
        assertFigures(open("msh", TETRAHEDRA.get("msh").replace("0 0 1\n", "0 0 -6\n")), "1 inverted", 1, 1, 1, 1, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DELAUNAY", "HEX"})
    void theIntensityOfARampIsItsValueAtTheCentreAndSurvivesConverting(VolumeMethod method) {
        Volume ramp = Stacks.of(new Grid(9, 8, 7), (x, y, z) -> x + 2 * y + 3 * z);
        MeshResult made = new VolumeJob()
                .iso(0)
                .denoiser(null)
                .method(method)
                .smooth(false)
                .run(Stacks.of(ramp.getGrid(), (x, y, z) -> Stacks.ball(2.6).at(x - 4, y - 3, z - 3)));
        made.save(folder + "/a.msh", new SaveOptions(1, 1).withIntensity(ramp), Stacks.task());
        MeshResult.open(folder + "/a.msh").save(folder + "/b.vtu");
        MeshFile read = MeshReader.read(folder.resolve("b.vtu"), Stacks.task());
        Mesh mesh = read.getMesh();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double centre = Arrays.stream(Solids.cell(mesh, cell))
                    .mapToDouble(vertex -> mesh.coordinate(vertex, 0)
                            + 2 * mesh.coordinate(vertex, 1)
                            + 3 * mesh.coordinate(vertex, 2))
                    .average()
                    .orElseThrow();
            assertThat((double) read.intensities[cell]).isCloseTo(centre, within(1e-4));
        }
    }

    private MeshResult open(String format, String text) throws IOException {
        return MeshResult.open(
                Files.writeString(folder.resolve("m." + format), text).toString());
    }

    private static void assertFigures(MeshResult result, String status, double... figures) {
        Table summary = result.table("summary");
        assertThat(summary.text("status", 0)).contains(status);
        assertThat(Stream.of("closed", "manifold", "oriented", "inverted_cells", "volume")
                        .mapToDouble(column -> Numbers.round(summary.number(column, 0), 9))
                        .toArray())
                .containsExactly(figures);
    }
}
