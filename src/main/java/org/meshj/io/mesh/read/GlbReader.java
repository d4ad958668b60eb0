package org.meshj.io.mesh.read;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meshj.geometry.Placement;
import org.meshj.geometry.Points;
import org.meshj.io.SampleType;
import org.meshj.io.json.JsonValue;
import org.meshj.io.mesh.FrameComment;

/** Binary glTF 2.0: the triangles of the default scene, with the transforms of their nodes. Each node is a label. */
final class GlbReader {
    private static final int TRIANGLES = 4;
    private static final int TRIANGLE_STRIP = 5;
    private static final int TRIANGLE_FAN = 6;

    /** The types of the codes from {@link #FIRST_COMPONENT_TYPE} on. */
    private static final SampleType[] COMPONENT_TYPES = {
        SampleType.INT8,
        SampleType.UINT8,
        SampleType.INT16,
        SampleType.UINT16,
        SampleType.INT32,
        SampleType.UINT32,
        SampleType.FLOAT32
    };

    private static final int FIRST_COMPONENT_TYPE = 5120;

    private final MeshTokenizer in;
    private final MeshCollector mesh;
    private final JsonValue document;
    private final ByteBuffer binaryChunk;

    private GlbReader(MeshTokenizer in, MeshCollector mesh) {
        this.in = in;
        this.mesh = mesh;
        document = JsonValue.parse(
                in.path, StandardCharsets.UTF_8.decode(readChunk(in)).toString());
        binaryChunk = in.bytes.hasRemaining() ? readChunk(in) : ByteBuffer.allocate(0);
    }

    static void read(MeshTokenizer in, MeshCollector mesh) {
        in.isBinary = true;
        if (!in.getText(0, 8).equals("glTF\2\0\0\0")) {
            throw in.createFormatError("it does not start as binary glTF 2.0");
        }
        in.bytes.position(8);
        in.skipNumber(SampleType.UINT32);
        new GlbReader(in, mesh).addScene();
    }

    private static ByteBuffer readChunk(MeshTokenizer in) {
        int length = in.readCount(SampleType.UINT32, "bytes in a chunk");
        in.skipNumber(SampleType.UINT32);
        if (length > in.bytes.remaining()) {
            throw in.createFormatError("it ends too soon");
        }
        ByteBuffer chunk =
                ByteBuffer.wrap(in.bytes.array(), in.bytes.position(), length).slice();
        in.bytes.position(in.bytes.position() + length);
        return chunk.order(ByteOrder.LITTLE_ENDIAN);
    }

    private void addScene() {
        mesh.frame = FrameComment.parse(document.get("asset").get("generator").toText());
        List<JsonValue> scenes = document.get("scenes").toList();
        int scene = document.get("scene").toInt(0);
        if (scene < 0 || scene >= scenes.size()) {
            throw document.get("scene").createInvalidValueError();
        }
        // The transform of each visited node's parent.
        Map<Integer, Placement> parentTransforms = new HashMap<>();
        Deque<JsonValue> queue = new ArrayDeque<>(scenes.get(scene).get("nodes").toList());
        while (!queue.isEmpty()) {
            JsonValue index = queue.remove();
            JsonValue node = document.get("nodes").getItem(index);
            Placement transform =
                    parentTransforms.getOrDefault(index.toInt(), Placement.NONE).compose(getTransform(node));
            if (!node.get("mesh").isNull()) {
                JsonValue geometry = document.get("meshes").getItem(node.get("mesh"));
                mesh.label = mesh.groups.getLabel(
                        index.toText(),
                        node.get("name").orElse(geometry.get("name")).toText());
                geometry.get("primitives").toList().forEach(primitive -> addPrimitive(primitive, transform));
            }
            for (JsonValue child : node.get("children").toList()) {
                if (parentTransforms.put(child.toInt(), transform) != null) {
                    throw in.createFormatError("in its JSON", "node " + child.toInt() + " has two parents");
                }
                queue.add(child);
            }
        }
    }

    private void addPrimitive(JsonValue primitive, Placement transform) {
        int mode = primitive.get("mode").toInt(TRIANGLES);
        if (mode < TRIANGLES) {
            mesh.addCell(CellShape.LINE, new int[0]);
            return;
        }

        int firstVertex = mesh.getVertexCount();
        double[] points = readAccessor(primitive.get("attributes").get("POSITION"), 3);
        Arrays.stream(transform.transformPoints(points)).forEach(mesh::addCoordinate);
        int[] indices = (primitive.get("indices").isNull()
                        ? IntStream.range(0, points.length / 3)
                        : Arrays.stream(readAccessor(primitive.get("indices"), 1))
                                .mapToInt(in::whole))
                .map(index -> firstVertex + mesh.checkVertexIndex(index, 0, points.length / 3))
                .toArray();
        for (int last = 2; last < indices.length; last += mode == TRIANGLES ? 3 : 1) {
            int first = indices[mode == TRIANGLE_FAN ? 0 : last - 2];
            boolean isReversed = transform.isMirroring() != (mode == TRIANGLE_STRIP && last % 2 == 1);
            mesh.addPolygon(
                    new int[] {first, indices[isReversed ? last : last - 1], indices[isReversed ? last - 1 : last]});
        }
    }

    /** A node has a column-major matrix, or a translation, a rotation quaternion (x, y, z, w) and a scale. */
    private static Placement getTransform(JsonValue node) {
        double[] rows = new double[12];
        if (!node.get("matrix").isNull()) {
            double[] columns = node.get("matrix").toDoubles(16);
            Arrays.setAll(rows, i -> columns[4 * (i % 4) + i / 4]);
            return new Placement(rows);
        }
        double[] translation = getNumbers(node.get("translation"), 0, 0, 0);
        double[] q = getNumbers(node.get("rotation"), 0, 0, 0, 1);
        double[] scale = getNumbers(node.get("scale"), 1, 1, 1);
        double factor = 2 / (Points.dot(q, q) + q[3] * q[3]);
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            rows[4 * i + i] = (1 - factor * (q[j] * q[j] + q[k] * q[k])) * scale[i];
            rows[4 * i + j] = factor * (q[i] * q[j] - q[k] * q[3]) * scale[j];
            rows[4 * i + k] = factor * (q[i] * q[k] + q[j] * q[3]) * scale[k];
            rows[4 * i + 3] = translation[i];
        }
        return new Placement(rows);
    }

    private static double[] getNumbers(JsonValue list, double... defaults) {
        return list.isNull() ? defaults : list.toDoubles(defaults.length);
    }

    /** Returns all values of an accessor, which has {@code componentCount} for each element. */
    private double[] readAccessor(JsonValue index, int componentCount) {
        JsonValue accessor = document.get("accessors").getItem(index);
        if (!accessor.get("sparse").isNull() || accessor.get("bufferView").isNull()) {
            throw in.createUnsupportedError(
                    "has compressed or sparse geometry", "Export it without Draco or meshopt compression");
        }
        JsonValue view = document.get("bufferViews").getItem(accessor.get("bufferView"));
        if (view.get("buffer").toInt() != 0
                || !document.get("buffers")
                        .getItem(view.get("buffer"))
                        .get("uri")
                        .isNull()) {
            throw in.createUnsupportedError(
                    "has geometry outside its binary chunk", "Export it as one uncompressed .glb file");
        }
        int typeIndex = accessor.get("componentType").toInt() - FIRST_COMPONENT_TYPE;
        if (typeIndex < 0 || typeIndex >= COMPONENT_TYPES.length) {
            throw accessor.get("componentType").createInvalidValueError();
        }
        SampleType type = COMPONENT_TYPES[typeIndex];
        int count = accessor.get("count").toInt();
        int elementBytes = componentCount * type.getByteCount();
        int stride = view.get("byteStride").toInt(elementBytes);
        long start = (long) view.get("byteOffset").toInt(0)
                + accessor.get("byteOffset").toInt(0);
        if (count < 1
                || start < 0
                || stride < elementBytes
                || start + (count - 1L) * stride + elementBytes > binaryChunk.limit()) {
            throw in.createFormatError("in its JSON", "accessor " + index.toInt() + " lies outside the binary chunk");
        }
        boolean isSigned = type == SampleType.INT8 || type == SampleType.INT16;
        double divisor = accessor.get("normalized").toText().equals("true")
                ? (1L << (Byte.SIZE * type.getByteCount() - (isSigned ? 1 : 0))) - 1
                : 1;
        double[] values = new double[count * componentCount];
        for (int element = 0; element < count; element++) {
            in.task.pollCancellation(element);
            binaryChunk.position((int) start + element * stride);
            for (int component = 0; component < componentCount; component++) {
                values[element * componentCount + component] = type.read(binaryChunk) / divisor;
            }
        }
        return values;
    }
}
