package org.meshj.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.image.Grid;
import org.meshj.io.AtomicFiles;
import org.meshj.io.table.CsvWriter;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.task.InputException;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads each format back by its specification. */
class MeshFilesTest {
    private static final MeshResult CELLS = new SurfaceJob()
            .run(Stacks.of(new Grid(30, 20, 9), (x, y, z) -> x < 13 + y / 3 ? 5 : 70_000)
                    .withVoxelSize(1e-3, 1e-3, 2e-3, "µm -->\n<"));

    private static final Mesh MESH = CELLS.mesh();

    @TempDir
    private Path folder;

    @Test
    void vtuIsValidXmlWithPointsCellsAndLabels() throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(saved("a.vtu").toFile())
                .getElementsByTagName("DataArray");
        Map<String, ByteBuffer> arrays = new HashMap<>();
        for (int i = 0; i < nodes.getLength(); i++) {
            ByteBuffer bytes = littleEndian(
                    Base64.getDecoder().decode(nodes.item(i).getTextContent().trim()));
            assertThat(bytes.getLong()).isEqualTo(bytes.remaining());
            arrays.put(((Element) nodes.item(i)).getAttribute("Name"), bytes);
        }
        assertThat(arrays.get("Points").asDoubleBuffer()).isEqualTo(DoubleBuffer.wrap(MESH.points()));
        assertThat(arrays.get("connectivity").asIntBuffer()).isEqualTo(IntBuffer.wrap(MESH.cells()));
        assertThat(arrays.get("label").asIntBuffer()).isEqualTo(IntBuffer.wrap(MESH.labels()));
    }

    @Test
    void plyHasALabelAndADistinctColourOnEachFace() throws IOException {
        List<String> lines = Files.readAllLines(saved("a.PLY"));
        assertThat(lines.get(1)).isEqualTo("format ascii 1.0");
        List<String> body = lines.subList(lines.indexOf("end_header") + 1, lines.size());
        assertThat(body).hasSize(MESH.vertexCount() + MESH.cellCount());
        assertThat(numbers(body.stream().limit(MESH.vertexCount()), 0, 3)).isEqualTo(MESH.points());
        Set<String> colours = new HashSet<>();
        for (int cell = 0; cell < MESH.cellCount(); cell++) {
            String face = body.get(MESH.vertexCount() + cell);
            String expected = "3 %d %d %d %d "
                    .formatted(MESH.vertex(cell, 0), MESH.vertex(cell, 1), MESH.vertex(cell, 2), MESH.label(cell));
            assertThat(face).matches(expected + "\\d+ \\d+ \\d+");
            colours.add(face.substring(expected.length()));
        }
        assertThat(colours).hasSize(2);
    }

    @Test
    void objHasAGroupAndAMaterialForEachLabel() throws IOException {
        List<String> lines = Files.readAllLines(saved("two cells.obj"));
        assertThat(numbers(lines.stream().filter(line -> line.startsWith("v ")), 1, 3))
                .isEqualTo(MESH.points());
        assertThat(lines)
                .filteredOn(line -> !line.matches("[vf#] .*"))
                .containsExactly(
                        "mtllib two_cells.obj.mtl",
                        "g label_5",
                        "usemtl label_5",
                        "g label_70000",
                        "usemtl label_70000");
        assertThat(numbers(lines.stream().filter(line -> line.startsWith("f ")), 1, 3))
                .isEqualTo(Surfaces.byLabel(MESH).values().stream()
                        .flatMap(List::stream)
                        .flatMapToInt(Arrays::stream)
                        .mapToDouble(v -> v + 1)
                        .toArray());
        assertThat(folder.resolve("two_cells.obj.mtl")).content().contains("newmtl label_70000");
    }

    @Test
    void offHasAllDigits() throws IOException {
        List<String> lines = Files.readAllLines(saved("a.off"));
        assertThat(lines.subList(0, 2)).containsExactly("OFF", MESH.vertexCount() + " " + MESH.cellCount() + " 0");
        assertThat(lines.subList(2 + MESH.vertexCount(), lines.size())).allMatch(face -> face.matches("3( \\d+){3}"));
        assertThat(numbers(lines.stream().skip(2).limit(MESH.vertexCount()), 0, 3))
                .isEqualTo(MESH.points());
        assertThat(numbers(lines.stream().skip(2 + MESH.vertexCount()), 1, 3))
                .isEqualTo(Arrays.stream(MESH.cells()).asDoubleStream().toArray());
    }

    @Test
    void eachLabelsStlIsManifoldEvenWhereTheLabelTouchesItself() throws IOException {
        new SurfaceJob()
                .run(Stacks.of(new Grid(4, 4, 4), (x, y, z) -> 1 + (x + y + z) % 2))
                .save(folder + "/{image}/cell_{label}.stl");
        for (int label = 1; label <= 2; label++) {
            ByteBuffer file = littleEndian(Files.readAllBytes(folder.resolve("test/cell_" + label + ".stl")));
            int[] cells = new int[3 * file.getInt(80)];
            Map<List<Float>, Integer> vertices = new LinkedHashMap<>();
            for (int i = 0; i < cells.length; i++) {
                file.position(84 + 50 * (i / 3) + 12 * (1 + i % 3));
                cells[i] = vertices.computeIfAbsent(
                        List.of(file.getFloat(), file.getFloat(), file.getFloat()), point -> vertices.size());
            }
            double[] points = vertices.keySet().stream()
                    .flatMap(List::stream)
                    .mapToDouble(Float::doubleValue)
                    .toArray();
            Surfaces.assertClosed(new Mesh(Mesh.TRIANGLE, points, cells, new int[cells.length / 3]));
            assertThat(cells).hasSize(32 * 12 * 3);
        }
    }

    @Test
    void usersTextStaysTextInACsv() {
        Path file = folder.resolve("t.csv");
        CsvWriter.write(new Table("t").add("image", "=1+1, \"a\".tif").add("iso", -0.5), file, Stacks.task());
        assertThat(file).hasContent("image,iso\n\"'=1+1, \"\"a\"\".tif\",-0.5\n");
    }

    @Test
    void aFailedWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.stl"), "earlier");
        assertThatThrownBy(() -> AtomicFiles.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No space left");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("a.stl");
    }

    private Path saved(String name) {
        CELLS.save(folder.resolve(name).toString());
        return folder.resolve(name);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static double[] numbers(Stream<String> lines, int skip, int count) {
        return lines.flatMap(line -> Arrays.stream(line.split(" ")).skip(skip).limit(count))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
