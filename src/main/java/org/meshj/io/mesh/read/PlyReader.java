package org.meshj.io.mesh.read;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshj.io.SampleType;
import org.meshj.mesh.PointMap;

/** PLY as text, or as binary in either byte order. */
final class PlyReader {
    private final MeshTokenizer in;
    private final MeshCollector mesh;
    private final List<PlyElement> elements = new ArrayList<>();
    private int vertexCount;

    private PlyReader(MeshTokenizer in, MeshCollector mesh) {
        this.in = in;
        this.mesh = mesh;
    }

    /** A kind of item in the file. */
    private static final class PlyElement {
        final String name;
        final int count;
        final List<String> properties = new ArrayList<>();
        /** For each property its type, after that of its length if it is a list. */
        final List<SampleType[]> types = new ArrayList<>();

        PlyElement(String name, int count) {
            this.name = name;
            this.count = count;
        }
    }

    static void read(MeshTokenizer in, MeshCollector mesh) {
        PlyReader reader = new PlyReader(in, mesh);
        reader.readHeader();
        reader.elements.forEach(reader::readItems);
    }

    private void readHeader() {
        in.expectToken("ply");
        String format = "";
        for (String word = in.readToken(); !word.equals("end_header"); in.skipLine(), word = in.readToken()) {
            if (word.equals("format")) {
                format = in.readToken();
            } else if (word.equals("element")) {
                PlyElement element = new PlyElement(in.readToken(), in.readCount(SampleType.INT32, "items"));
                elements.add(element);
                vertexCount += element.name.equals("vertex") ? element.count : 0;
            } else if (word.equals("property") && !elements.isEmpty()) {
                PlyElement element = elements.get(elements.size() - 1);
                String type = in.readToken();
                element.types.add(
                        type.equals("list")
                                ? new SampleType[] {typeOf(in.readToken()), typeOf(in.readToken())}
                                : new SampleType[] {typeOf(type)});
                element.properties.add(in.readToken());
            } else if (!word.equals("comment") && !word.equals("obj_info")) {
                throw in.createUnexpectedTokenError(word, "a line of the header");
            }
        }
        if (!format.matches("ascii|binary_(little|big)_endian")) {
            throw in.createFormatError("its header names no known format");
        }
        in.skipLine();
        in.isBinary = !format.equals("ascii");
        in.bytes.order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private SampleType typeOf(String word) {
        return SampleType.find(word).orElseThrow(() -> in.createUnexpectedTokenError(word, "a type"));
    }

    private void readItems(PlyElement element) {
        boolean isVertex = element.name.equals("vertex");
        boolean isFace = element.name.equals("face");
        List<String> wanted = isVertex
                ? Stream.concat(
                                Stream.of("x", "y", "z"),
                                PointMap.NAMES.stream().filter(element.properties::contains))
                        .collect(Collectors.toList())
                : isFace && element.properties.contains("label")
                        ? Arrays.asList("label", "red", "green", "blue")
                        : Collections.emptyList();
        boolean isComplete = element.properties.containsAll(wanted);
        if (isVertex && !isComplete) {
            throw in.createFormatError("in its header", "its vertices lack x, y or z");
        }
        int[] places = element.properties.stream().mapToInt(wanted::indexOf).toArray();
        double[] values = new double[wanted.size()];
        for (int item = 0; item < element.count && (isFace || places.length > 0); item++) {
            int[] polygon = readItem(element, places, values);
            if (isVertex) {
                for (int i = 3; i < values.length; i++) {
                    mesh.setMap(wanted.get(i), mesh.getVertexCount(), values[i]);
                }
                Arrays.stream(values, 0, 3).forEach(mesh::addCoordinate);
            } else if (isFace) {
                mesh.label = wanted.isEmpty() ? 1 : in.whole(values[0]);
                if (isComplete && !wanted.isEmpty()) {
                    mesh.setColour((int) values[1], (int) values[2], (int) values[3]);
                }
                mesh.addPolygon(polygon);
            }
        }
    }

    /** Puts each property in its place among the values, if it has one, and returns a face's vertices. */
    private int[] readItem(PlyElement element, int[] places, double[] values) {
        int[] polygon = {};
        for (int i = 0; i < places.length; i++) {
            SampleType[] types = element.types.get(i);
            SampleType type = types[types.length - 1];
            int length = types.length == 1 ? 1 : in.readCount(types[0], "entries in a list");
            if (element.name.equals("face") && element.properties.get(i).startsWith("vertex_ind")) {
                polygon = new int[length];
                Arrays.setAll(polygon, corner -> mesh.checkVertexIndex(in.whole(type), 0, vertexCount));
            } else if (places[i] >= 0 && length == 1) {
                values[places[i]] =
                        PointMap.NAMES.contains(element.properties.get(i)) ? in.readValue(type) : in.readNumber(type);
            } else {
                IntStream.range(0, length).forEach(entry -> in.skipNumber(type));
            }
        }
        return polygon;
    }
}
