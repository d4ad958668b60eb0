package org.meshj.io.mesh.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.image.Grid;
import org.meshj.measure.Table;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.LabelImage;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.task.InputException;
import org.meshj.testing.Stacks;

/** Surfaces as modelling programs and VTK export them. */
class ExportedSurfacesTest {
    private static final int[][] CUBE_QUADS = {
        {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
    };
    private static final String TETRAHEDRON_POINTS = "0 0 0 1 0 0 0 1 0 0 0 1";

    @TempDir
    private Path directory;

    /** The second cube is apart, or touches the first in a corner or an edge. */
    @ParameterizedTest
    @ValueSource(strings = {"3,3,3", "2,2,2", "2,2,0"})
    void weldsVerticesThatAreRepeatedForEachFace(String offset) throws IOException {
        int[] origin =
                Arrays.stream(offset.split(",")).mapToInt(Integer::parseInt).toArray();
        MeshResult mesh = openText("obj", formatCube(2, 0, 0, 0) + formatCube(2, origin));
        assertThat(mesh.mesh().vertexCount()).isEqualTo(16);
        assertThat(mesh.table("objects").rows()).isEqualTo(2);
        assertThat(mesh.table("objects").sum("volume")).isCloseTo(16, within(1e-12));
    }

    @Test
    void dropsRepeatedCornersAndCollapsedFaces() throws IOException {
        assertIsTetrahedron(openText(
                "off", "4 5 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n4 0 2 1 1\n4 0 1 3 0\n3 1 2 3\n5 0 0 3 3 2\n3 1 1 2\n"));
    }

    @Test
    void keepsGroupNamesAndFillsNestedLabels() throws IOException {
        String text = "g Zelle ä\n" + formatCube(10, 0, 0, 0) + "g Zelle ä nucleus\n" + formatCube(4, 3, 3, 3);
        openText("obj", text).save(directory + "/copy.obj");
        MeshResult mesh = MeshResult.open(directory + "/copy.obj");
        assertThat(IntStream.range(0, 2).mapToObj(row -> mesh.table("objects").text("name", row)))
                .containsExactly("Zelle ä", "Zelle ä nucleus");
        LabelImage image = LabelImage.withVoxelSize(1, 1, 1, mesh, Stacks.task());
        int[] voxelCounts = new int[3];
        IntStream.range(0, image.size(2))
                .flatMap(z -> Arrays.stream(image.slice(z)))
                .forEach(label -> voxelCounts[label]++);
        assertThat(voxelCounts).endsWith(1000 - 64, 64);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3.0;POLYGONS 4 16\n3 0 2 1 3 0 1 3 3 1 2 3 3 0 3 2",
                "4.2;TRIANGLE_STRIPS 1 7\n6 0 2 1 3 0 2\nPOINT_DATA 4\nNORMALS n float\n" + TETRAHEDRON_POINTS,
                "5.1;METADATA\nINFORMATION 0\n\nPOLYGONS 5 12\nOFFSETS vtktypeint64\n0 3 6 9 12\n"
                        + "CONNECTIVITY vtktypeint64\n0 2 1 0 1 3 1 2 3 0 3 2"
            })
    void readsLegacyPolygonalData(String versionAndCells) throws IOException {
        String[] parts = versionAndCells.split(";");
        assertIsTetrahedron(openText(
                "vtk",
                "# vtk DataFile Version " + parts[0] + "\n\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n"
                        + TETRAHEDRON_POINTS + "\n" + parts[1] + "\n"));
    }

    @Test
    void readsXmlPolygonalDataWithSlicersSpace() throws IOException {
        MeshResult mesh = openText(
                "vtp",
                """
                <VTKFile type="PolyData"><PolyData>
                <FieldData><Array type="String" Name="SPACE" format="ascii">76 80 83 0</Array></FieldData>
                <Piece NumberOfPoints="4" NumberOfVerts="1" NumberOfPolys="4">
                <CellData><DataArray Name="label" format="ascii">9 5 5 5 5</DataArray></CellData>
                <Points><DataArray format="ascii">0 0 0 1 0 0 0 1 0 0 0 1</DataArray></Points>
                <Verts><DataArray Name="connectivity" format="ascii">0</DataArray>
                <DataArray Name="offsets" format="ascii">1</DataArray></Verts>
                <Polys><DataArray Name="connectivity" format="ascii">0 2 1 0 1 3 1 2 3 0 3 2</DataArray>
                <DataArray Name="offsets" format="ascii">3 6 9 12</DataArray></Polys></Piece></PolyData></VTKFile>""");
        assertIsTetrahedron(mesh);
        assertThat(mesh.mesh().labels()).containsOnly(5);
        assertThat(mesh.getFrame().getAnatomicalSpace()).isEqualTo(AnatomicalSpace.LPS);
    }

    /** The child is mirrored in x; its parent turns it by 90 degrees about z and moves it. */
    @Test
    void appliesTheTransformsOfGlbNodes() throws IOException {
        byte[] json =
                """
                {"asset":{},"scenes":[{"nodes":[0]}],"buffers":[{}],"bufferViews":[{"buffer":0}],
                "nodes":[{"children":[1],"rotation":[0,0,1,1],"translation":[5,0,0]},{"mesh":0,"scale":[-1,1,1]}],
                "meshes":[{"primitives":[{"attributes":{"POSITION":0},"indices":1,"mode":5}]}],
                "accessors":[{"bufferView":0,"componentType":5121,"count":4},
                {"bufferView":0,"byteOffset":12,"componentType":5121,"count":6}]}"""
                        .getBytes(StandardCharsets.UTF_8);
        byte[] data = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 1, 3, 0, 2};
        ByteBuffer file = ByteBuffer.allocate(28 + json.length + data.length).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0x46546c67).putInt(2).putInt(file.capacity());
        file.putInt(json.length).putInt(0x4e4f534a).put(json);
        file.putInt(data.length).putInt(0x4e4942).put(data);
        MeshResult mesh = MeshResult.open(
                Files.write(directory.resolve("a.glb"), file.array()).toString());
        assertIsTetrahedron(mesh);
        assertThat(mesh.mesh().points())
                .containsExactly(new double[] {5, 0, 0, 5, -1, 0, 4, 0, 0, 5, 0, 1}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"glb", "vtk", "pvtu"})
    void readsOwnFilesAndRejectsDamagedCopies(String extension) throws IOException {
        MeshResult original =
                new SurfaceJob().kind(Kind.LABELS).run(Stacks.of(new Grid(2, 2, 4), (x, y, z) -> z < 2 ? 3 : 8));
        Path file = directory.resolve("a." + extension);
        original.save(file.toString());
        Table objects = MeshResult.open(file.toString()).table("objects");
        for (String column : new String[] {"label", "volume", "area", "z"}) {
            assertThat(objects.number(column, 1))
                    .isCloseTo(original.table("objects").number(column, 1), within(1e-5));
        }
        byte[] bytes = Files.readAllBytes(file);
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] damaged = bytes.clone();
            damaged[random.nextInt(Math.min(bytes.length, 1500))] = (byte) "0123456789-[{\"".charAt(i % 14);
            try {
                MeshReader.read(Files.write(file, damaged), Stacks.task());
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(directory.toString());
            }
        }
        Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
        assertThatThrownBy(() -> MeshResult.open(file.toString())).isInstanceOf(InputException.class);
    }

    private static String formatCube(int side, int... origin) {
        StringBuilder text = new StringBuilder();
        for (int[] quad : CUBE_QUADS) {
            for (int corner : quad) {
                text.append('v');
                for (int axis = 0; axis < 3; axis++) {
                    text.append(' ').append(origin[axis] + side * ((corner >> axis) & 1));
                }
                text.append('\n');
            }
            text.append("f -4 -3 -2 -1\n");
        }
        return text.toString();
    }

    private MeshResult openText(String extension, String text) throws IOException {
        return MeshResult.open(
                Files.writeString(directory.resolve("a." + extension), text).toString());
    }

    private static void assertIsTetrahedron(MeshResult mesh) {
        assertThat(mesh.table("summary").text("status", 0)).isEqualTo("ok");
        assertThat(mesh.table("summary").number("volume", 0)).isCloseTo(1.0 / 6, within(1e-12));
    }
}
