package org.meshj.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.geometry.Points;
import org.meshj.image.Volume;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.testing.Stacks;

class GlbWriterTest {
    /** A whole ball, and one that the border cuts. */
    private static final Volume BALLS = Stacks.of(
            Stacks.centred(24, 1, 1, 1),
            (x, y, z) -> Math.max(Stacks.ball(5).at(x + 4, y, z), Stacks.ball(6).at(x - 11, y, z)));

    @TempDir
    private Path folder;

    private JsonObject json;
    private ByteBuffer binary;

    @Test
    void eachObjectIsANamedNodeThatKeepsItsShapeFarFromTheOrigin() throws IOException {
        MeshResult result = new SurfaceJob().iso(0).denoiser(null).run(BALLS.withOrigin(-1e8, 0, 0));
        save(result, new SaveOptions(1, 1));
        assertThat(json.getAsJsonArray("nodes")).hasSize(2);
        for (int row = 0; row < 2; row++) {
            JsonObject node = item("nodes", row);
            assertThat(node.get("name").getAsString()).isEqualTo("label_" + (row + 1));
            double[] points = attribute(row, "POSITION");
            double[] indices = numbers(primitive(row).get("indices").getAsInt());
            double[] withOrigin = Arrays.copyOf(points, points.length + 3);
            double volume = IntStream.range(0, indices.length / 3)
                    .mapToDouble(i -> Points.computeSignedVolume(
                            withOrigin, points.length / 3, (int) indices[3 * i], (int) indices[3 * i + 1], (int)
                                    indices[3 * i + 2]))
                    .sum();
            assertThat(volume).isCloseTo(result.table("objects").number("volume", row), withinPercentage(1e-3));
            double least = IntStream.range(0, points.length / 3)
                    .mapToDouble(i -> points[3 * i])
                    .min()
                    .orElseThrow();
            assertThat(node.getAsJsonArray("translation").get(0).getAsDouble() + least)
                    .isCloseTo(result.table("objects").number("x_min", row), within(1e-5));
        }
    }

    @Test
    void normalsAreSmoothOnABallAndFlatOnACap() throws IOException {
        save(new SurfaceJob().iso(0).denoiser(null).run(BALLS), new SaveOptions(1, 1));
        int whole = item("nodes", 0).getAsJsonArray("translation").get(0).getAsDouble() < 0 ? 0 : 1;
        double[] points = attribute(whole, "POSITION");
        double[] normals = attribute(whole, "NORMAL");
        // Euler's formula: no vertex is repeated.
        assertThat(points.length / 3)
                .isEqualTo(numbers(primitive(whole).get("indices").getAsInt()).length / 6 + 2);
        for (int at = 0; at < points.length; at += 3) {
            double[] point = Arrays.copyOfRange(points, at, at + 3);
            assertThat(Points.dot(point, Arrays.copyOfRange(normals, at, at + 3)) / Points.length(point))
                    .isBetween(0.98, 1.000001);
        }
        double[] ofCut = attribute(1 - whole, "NORMAL");
        assertThat(IntStream.range(0, ofCut.length / 3).mapToDouble(i -> ofCut[3 * i]))
                .contains(1.0)
                .allMatch(x -> x == 1 || x < 0.3);
    }

    @Test
    void aColumnGivesMaterialsAndAMapGivesVertexColours() throws IOException {
        MeshResult result = new SurfaceJob().iso(0).denoiser(null).run(BALLS);
        save(result, new SaveOptions(1, 1).withColour("volume", "auto"));
        int larger = result.table("objects").number("volume", 0)
                        > result.table("objects").number("volume", 1)
                ? 0
                : 1;
        assertThat(green(larger)).isGreaterThan(0.7);
        assertThat(green(1 - larger)).isLessThan(0.1);
        assertThat(primitive(0).getAsJsonObject("attributes").has("COLOR_0")).isFalse();
        save(result, new SaveOptions(2, 1).withColour("mean_curvature", "auto"));
        assertThat(green(0)).isEqualTo(1);
        assertThat(attribute(0, "COLOR_0")).hasSize(attribute(0, "POSITION").length / 3 * 4);
        assertThat(Arrays.stream(attribute(0, "COLOR_0")).distinct().count()).isGreaterThan(8);
    }

    private void save(MeshResult result, SaveOptions options) throws IOException {
        Path file = folder.resolve("mesh.glb");
        result.save(file.toString(), options, Stacks.task());
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int textBytes = bytes.getInt(12);
        assertThat(textBytes % 4).isZero();
        assertThat(bytes.getInt(8)).isEqualTo(bytes.limit()).isEqualTo(28 + textBytes + bytes.getInt(20 + textBytes));
        json = JsonParser.parseString(new String(bytes.array(), 20, textBytes, StandardCharsets.UTF_8))
                .getAsJsonObject();
        binary = bytes.position(28 + textBytes).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    private JsonObject item(String list, int index) {
        return json.getAsJsonArray(list).get(index).getAsJsonObject();
    }

    private JsonObject primitive(int node) {
        return item("meshes", item("nodes", node).get("mesh").getAsInt())
                .getAsJsonArray("primitives")
                .get(0)
                .getAsJsonObject();
    }

    private double green(int node) {
        return item("materials", primitive(node).get("material").getAsInt())
                .getAsJsonObject("pbrMetallicRoughness")
                .getAsJsonArray("baseColorFactor")
                .get(1)
                .getAsDouble();
    }

    private double[] attribute(int node, String name) {
        return numbers(primitive(node).getAsJsonObject("attributes").get(name).getAsInt());
    }

    private double[] numbers(int accessor) {
        int type = item("accessors", accessor).get("componentType").getAsInt();
        JsonObject view = item(
                "bufferViews", item("accessors", accessor).get("bufferView").getAsInt());
        int start = view.get("byteOffset").getAsInt();
        int size = type == 5123 ? 2 : 4;
        return IntStream.range(0, view.get("byteLength").getAsInt() / size)
                .map(i -> start + size * i)
                .mapToDouble(at -> type == 5126
                        ? binary.getFloat(at)
                        : size == 2 ? binary.getChar(at) : (double) binary.getInt(at))
                .toArray();
    }
}
