package org.meshj.io.mesh;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.meshj.io.ByteSink;
import org.meshj.task.InputException;
import org.meshj.topology.IndexGroups;

/** Binary glTF 2.0, with a node for each object. One of a single colour has it as its material. */
final class GlbWriter {
    private static final int UNSIGNED_SHORT = 5123;
    private static final int UNSIGNED_INT = 5125;
    private static final int FLOAT = 5126;
    private static final int OF_VERTICES = 34962;
    private static final int OF_INDICES = 34963;

    private static final Gson GSON = new Gson();
    private static final int WHITE = 0xffffff;
    private static final int COLOUR_BYTES = 4 * Short.BYTES;

    /** The file's header and those of its two chunks. */
    private static final int HEADER_BYTES = 12 + 8 + 8;

    /** The format's colours are proportional to light; ours are sRGB. */
    private static final double[] LINEAR = IntStream.range(0, 256)
            .mapToDouble(
                    code -> code <= 10 ? code / 255.0 / 12.92 : StrictMath.pow((code / 255.0 + 0.055) / 1.055, 2.4))
            .toArray();

    private final JsonObject json = new JsonObject();
    private final Map<Integer, Integer> materialOfColour = new HashMap<>();
    private long binaryBytes;

    private GlbWriter() {}

    static void write(MeshFile file, ByteSink sink) throws IOException {
        IndexGroups objects = file.groupCellsByObject();
        List<GlbPrimitive> parts = new ArrayList<>();
        for (int group = 0; group < objects.getGroupCount(); group++) {
            sink.getTask().reportProgress("Saving", (double) group / objects.getGroupCount());
            MeshFile own = file.selectCells(objects.getMembers(group));
            parts.add(new GlbPrimitive(
                    objects.getKey(group), own.getMesh(), Objects.requireNonNull(own.cornerColours), sink.getTask()));
        }
        GlbWriter writer = new GlbWriter();
        // The text is ASCII, and is padded to whole words.
        String text = writer.describe(parts, file.getComment());
        text += "   ".substring(0, -text.length() & 3);
        long length = HEADER_BYTES + text.length() + writer.binaryBytes;
        if (length > Integer.MAX_VALUE) {
            throw new InputException("A .glb file of this mesh would pass 2 GB, which few programs read. Put {label}"
                    + " in its name, or coarsen the mesh with error.");
        }
        sink.reserve(20).put(ascii("glTF")).putInt(2).putInt((int) length);
        sink.reserve(8).putInt(text.length()).put(ascii("JSON"));
        sink.writeText(text);
        sink.reserve(8).putInt((int) writer.binaryBytes).put(ascii("BIN\0"));
        for (GlbPrimitive part : parts) {
            writeArrays(part, sink);
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    /** In the order of the accessors. */
    private static void writeArrays(GlbPrimitive part, ByteSink sink) throws IOException {
        for (FloatArrayList vectors : Arrays.asList(part.positions, part.normals)) {
            for (int i = 0; i < vectors.size(); i++) {
                sink.reserve(Float.BYTES).putFloat(vectors.getFloat(i));
            }
        }
        for (int vertex = 0; vertex < part.getVertexCount() && !part.hasOneColour; vertex++) {
            ByteBuffer out = sink.reserve(COLOUR_BYTES);
            for (double light : linear(part.colours.getInt(vertex))) {
                out.putShort((short) Math.round(0xffff * light));
            }
        }
        for (int index : part.indices) {
            sink.reserve(Integer.BYTES).putInt(index);
        }
    }

    /** Red, green, blue and opacity. */
    private static double[] linear(int rgb) {
        return new double[] {LINEAR[(rgb >> 16) & 0xff], LINEAR[(rgb >> 8) & 0xff], LINEAR[rgb & 0xff], 1};
    }

    private String describe(List<GlbPrimitive> parts, String comment) {
        json.add("asset", createObject("version", "2.0", "generator", comment));
        JsonArray nodes = new JsonArray();
        for (GlbPrimitive part : parts) {
            String name = "label_" + part.object;
            int mesh = append("meshes", createObject("name", name, "primitives", new JsonObject[] {primitive(part)}));
            nodes.add(append("nodes", createObject("name", name, "mesh", mesh, "translation", part.centre)));
        }
        json.addProperty("scene", append("scenes", createObject("nodes", nodes)));
        append("buffers", createObject("byteLength", binaryBytes));
        return json.toString();
    }

    private JsonObject primitive(GlbPrimitive part) {
        int vertices = part.getVertexCount();
        JsonObject positions = accessor("VEC3", FLOAT, vertices, 3 * Float.BYTES);
        positions.add("min", GSON.toJsonTree(extremes(part.positions, -1)));
        positions.add("max", GSON.toJsonTree(extremes(part.positions, 1)));
        JsonObject attributes = createObject("POSITION", append("accessors", positions));
        attributes.addProperty("NORMAL", append("accessors", accessor("VEC3", FLOAT, vertices, 3 * Float.BYTES)));
        if (!part.hasOneColour) {
            JsonObject colours = accessor("VEC4", UNSIGNED_SHORT, vertices, COLOUR_BYTES);
            colours.addProperty("normalized", true);
            attributes.addProperty("COLOR_0", append("accessors", colours));
        }
        int indices = append("accessors", accessor("SCALAR", UNSIGNED_INT, part.indices.length, Integer.BYTES));
        int material = material(part.hasOneColour ? part.colours.getInt(0) : WHITE);
        return createObject("attributes", attributes, "indices", indices, "material", material);
    }

    /** For the next bytes of the binary chunk. */
    private JsonObject accessor(String type, int componentType, int count, int bytesEach) {
        long bytes = (long) count * bytesEach;
        int target = type.equals("SCALAR") ? OF_INDICES : OF_VERTICES;
        int view = append(
                "bufferViews",
                createObject("buffer", 0, "byteOffset", binaryBytes, "byteLength", bytes, "target", target));
        binaryBytes += bytes;
        return createObject("bufferView", view, "componentType", componentType, "count", count, "type", type);
    }

    /** Matte, and seen from both sides, since a surface without its caps is open. */
    private int material(int rgb) {
        return materialOfColour.computeIfAbsent(rgb, unused -> {
            JsonObject material = createObject(
                    "pbrMetallicRoughness",
                    createObject("baseColorFactor", linear(rgb), "metallicFactor", 0, "roughnessFactor", 0.6));
            material.addProperty("doubleSided", true);
            return append("materials", material);
        });
    }

    private static double[] extremes(FloatArrayList points, int sign) {
        double[] extremes = {points.getFloat(0), points.getFloat(1), points.getFloat(2)};
        for (int i = 0; i < points.size(); i++) {
            extremes[i % 3] = sign * Math.max(sign * extremes[i % 3], sign * points.getFloat(i));
        }
        return extremes;
    }

    /** Returns the item's index in a list of the document. */
    private int append(String list, JsonObject item) {
        if (!json.has(list)) {
            json.add(list, new JsonArray());
        }
        json.getAsJsonArray(list).add(item);
        return json.getAsJsonArray(list).size() - 1;
    }

    /** Each name is followed by a string, a number, a boolean, an array or a JSON element. */
    private static JsonObject createObject(Object... namesAndValues) {
        JsonObject object = new JsonObject();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.add((String) namesAndValues[i], GSON.toJsonTree(namesAndValues[i + 1]));
        }
        return object;
    }
}
