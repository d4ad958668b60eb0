package org.meshj.io.mesh.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.geometry.Points;
import org.meshj.io.mesh.MeshFile;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

/** What the formats allow and MeshJ itself never writes. */
class ForeignMeshFilesTest {
    private static final String POINTS = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 1 1\n";

    @TempDir
    private Path folder;

    private final Task task = Stacks.task();

    @Test
    void arraysOfTextHideNoOtherArray() throws IOException {
        MeshFile file = read(
                "vtu",
                """
                <VTKFile type="UnstructuredGrid"><UnstructuredGrid>
                <FieldData><Array type="String" Name="label" format="ascii">97 0</Array></FieldData>
                <Piece NumberOfPoints="5" NumberOfCells="2"><CellData>
                <Array type="String" Name="label" format="ascii">97 0 98 0</Array>
                <Unknown><DataArray Name="label" format="ascii">9 9</DataArray></Unknown>
                <Array type="Int32" Name="MaterialID" format="ascii">3 5</Array>
                <DataArray Name="intensity" format="ascii">-nan -inf</DataArray></CellData>
                <Points><DataArray format="ascii">%s</DataArray></Points><Cells>
                <DataArray Name="connectivity" format="ascii">0 1 2 3 1 2 3 4</DataArray>
                <DataArray Name="offsets" format="ascii">4 8</DataArray>
                <DataArray Name="types" format="ascii">10 10</DataArray></Cells></Piece></UnstructuredGrid></VTKFile>
                """
                        .formatted(POINTS));
        assertThat(file.getMesh().labels()).containsExactly(3, 5);
        assertThat(file.intensities[0]).isNaN();
        assertThat(file.intensities[1]).isEqualTo(Float.NEGATIVE_INFINITY);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void partitionsHaveTheLabelOfTheirVolumeAndGhostsAreLeftOut(boolean hasGroup) throws IOException {
        String box = " 0 0 0 1 1 1 " + (hasGroup ? "1 7" : "0") + " 0\n";
        MeshFile file = read(
                "msh",
                "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities\n0 0 0 1\n4" + box + "$EndEntities\n"
                        + "$PartitionedEntities\n2\n1\n9 1\n0 0 0 2\n5 3 4 1 1" + box + "6 3 4 1 2" + box
                        + "$EndPartitionedEntities\n$Nodes\n1 5 1 5\n3 5 0 5\n1 2 3 4 5\n" + POINTS + "$EndNodes\n"
                        + "$Elements\n3 3 1 2\n3 5 4 1\n1 1 2 3 4\n3 6 4 1\n2 2 3 4 5\n3 9 4 1\n1 1 2 3 4\n"
                        + "$EndElements\n");
        assertThat(file.getMesh().labels()).hasSize(2).containsOnly(hasGroup ? 7 : 4);
    }

    @Test
    void elementDataMayNameASchemeAndCoversBothHalvesOfAQuadrangle() throws IOException {
        String data = "$ElementData\n2\n\"%s\"\n\"a scheme\"\n1\n0\n3\n0\n1\n1\n8 %s\n$EndElementData\n";
        MeshFile file = read(
                "msh",
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n"
                        + "$Elements\n1\n8 3 0 1 2 3 4\n$EndElements\n" + data.formatted("intensity", 2.5)
                        + data.formatted("intensity squared", 6.25));
        assertThat(file.intensities).containsExactly(2.5f, 2.5f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# no keyword\n", "OFF", "NOFF\n", "nOFF\n3\n"})
    void theKeywordOfOffIsOptional(String keyword) throws IOException {
        assertThat(read("off", keyword + "5 1 0\n" + POINTS + "3 0 1 2\n")
                        .getMesh()
                        .points())
                .containsExactly(0, 0, 0, 1, 0, 0, 0, 1, 0);
    }

    /** A pattern that backtracks would take hours over this word. */
    @Test
    void aMillionDigitsAreRefused() {
        assertThatThrownBy(() -> read("obj", "v " + "1".repeat(1_000_000) + "x 0 0"))
                .hasMessageContaining("a finite number");
    }

    @Test
    void otherKindsOfOffAreNamed() {
        assertThatThrownBy(() -> read("off", "4OFF\n1 0 0\n0 0 0 1\n")).hasMessageContaining("three coordinates");
        assertThatThrownBy(() -> read("off", "OFF BINARY\n")).hasMessageContaining("binary");
    }

    /** A square of side 3 about one of side 1, joined by a cut. Its points come after it. */
    @Test
    void aPolygonWithAHoleIsCoveredOnce() throws IOException {
        Mesh mesh = read(
                        "ply",
                        "ply\nformat ascii 1.0\nelement face 1\nproperty list uchar int vertex_index\n"
                                + "element vertex 8\nproperty float x\nproperty float y\nproperty float z\nend_header\n"
                                + "10 0 1 2 3 0 4 7 6 5 4\n0 0 0\n3 0 0\n3 3 0\n0 3 0\n1 1 0\n2 1 0\n2 2 0\n1 2 0\n")
                .getMesh();
        assertThat(area(mesh.points(), mesh.cells())).isEqualTo(8);
        assertThat(task.getWarnings()).isEmpty();
    }

    @Test
    void aPolygonThatCrossesItselfIsTold() throws IOException {
        read("obj", "v 0 0 0\nv 2 2 0\nv 2 0 0\nv 0 1 0\nf 1 2 3 4\n");
        assertThat(task.getWarnings()).singleElement().asString().contains("1 polygon", "crosses itself");
    }

    @Property(tries = 100)
    void theTrianglesOfAJaggedStarHaveItsArea(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 4 + random.nextInt(30);
        double[] radii = random.doubles(count, 0.1, 1).toArray();
        double step = (random.nextBoolean() ? 2 : -2) * Math.PI / count;
        double[] points = new double[3 * count];
        double area = 0;
        for (int i = 0; i < count; i++) {
            points[3 * i] = 0.6 * radii[i] * Math.cos(i * step);
            points[3 * i + 1] = radii[i] * Math.sin(i * step);
            points[3 * i + 2] = 0.8 * radii[i] * Math.cos(i * step);
            area += radii[i] * radii[(i + 1) % count] * Math.abs(Math.sin(step)) / 2;
        }
        int[] triangles = EarClipping.split(points, IntStream.range(0, count).toArray(), Stacks.task());
        assertThat(area(points, triangles)).isCloseTo(area, within(1e-12));
    }

    private static double area(double[] points, int[] triangles) {
        double[] normal = new double[3];
        double area = 0;
        for (int i = 0; i < triangles.length; i += 3) {
            Points.computeNormal(points, triangles[i], triangles[i + 1], triangles[i + 2], normal);
            area += Points.length(normal) / 2;
        }
        return area;
    }

    private MeshFile read(String format, String text) throws IOException {
        return MeshReader.read(Files.writeString(folder.resolve("m." + format), text), task);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsBinaryStlWhoseHeaderHasByteOrderMark(String charset) throws IOException {
        ByteBuffer stl = ByteBuffer.allocate(134).order(ByteOrder.LITTLE_ENDIAN);
        stl.put("\ufeffExported part".getBytes(charset)).position(80).putInt(1).position(96);
        for (float coordinate : new float[] {0, 0, 0, 2, 0, 0, 0, 3, 0}) {
            stl.putFloat(coordinate);
        }
        Path file = Files.write(folder.resolve("part.stl"), stl.array());
        assertThat(MeshReader.read(file, task).getMesh().points()).containsExactly(0, 0, 0, 2, 0, 0, 0, 3, 0);
    }
}
