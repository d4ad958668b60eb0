package org.meshj.io.mesh;

import java.io.IOException;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointMap;
import org.meshj.task.Numbers;

/**
 * PLY, with each face's label and its colour as properties. The colours of a quantity go to the vertices instead: more
 * programs show them there, and they are not read back as the labels'. A file with labels is text, since meshio reads
 * face properties only from text; any other is binary.
 */
final class PlyWriter {
    private static final String COLOUR = "property uchar red\nproperty uchar green\nproperty uchar blue\n";

    /** Text is formatted in parallel, in chunks of this many lines, {@link #CHUNKS_PER_BATCH} at a time. */
    private static final int LINES_PER_CHUNK = 1 << 11;

    private static final int CHUNKS_PER_BATCH = 16;

    private final MeshFile file;
    private final Mesh mesh;
    private final ByteSink sink;
    private final int @Nullable [] vertexColours;
    private final @Nullable IntUnaryOperator labelColours;

    private PlyWriter(MeshFile file, ByteSink sink) {
        this.file = file;
        this.sink = sink;
        mesh = file.getMesh();
        vertexColours = file.cornerColours == null ? null : ofVertices(file.cornerColours, mesh);
        labelColours = vertexColours == null ? file.colours : null;
    }

    static void write(MeshFile file, ByteSink sink) throws IOException {
        PlyWriter writer = new PlyWriter(file, sink);
        boolean hasLabels = file.colours != null;
        writer.writeHeader(hasLabels);
        if (hasLabels) {
            writer.writeLines(writer.mesh.vertexCount(), writer::appendVertex);
            writer.writeLines(writer.mesh.cellCount(), writer::appendFace);
        } else {
            writer.writeBinary();
        }
    }

    private void writeHeader(boolean hasLabels) throws IOException {
        sink.writeText(
                "ply\nformat " + (hasLabels ? "ascii" : "binary_little_endian") + " 1.0\ncomment " + file.getComment()
                        + "\nelement vertex " + mesh.vertexCount()
                        + "\nproperty double x\nproperty double y\nproperty double z\n"
                        + file.getMaps().stream()
                                .map(map -> "property double " + map.name + "\n")
                                .collect(Collectors.joining())
                        + (vertexColours == null ? "" : COLOUR)
                        + "element face " + mesh.cellCount() + "\nproperty list uchar int vertex_indices\n"
                        + (hasLabels ? "property int label\n" : "")
                        + (labelColours == null ? "" : COLOUR)
                        + "end_header\n");
    }

    private void writeBinary() throws IOException {
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            for (int axis = 0; axis < 3; axis++) {
                sink.reserve(Double.BYTES).putDouble(mesh.coordinate(vertex, axis));
            }
            for (PointMap map : file.getMaps()) {
                sink.reserve(Double.BYTES).putLong(Double.doubleToLongBits(map.values[vertex]));
            }
            if (vertexColours != null) {
                sink.writeColour(vertexColours[vertex]);
            }
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            sink.reserve(1 + 3 * Integer.BYTES)
                    .put((byte) 3)
                    .putInt(mesh.vertex(cell, 0))
                    .putInt(mesh.vertex(cell, 1))
                    .putInt(mesh.vertex(cell, 2));
        }
    }

    private void writeLines(int lineCount, ObjIntConsumer<StringBuilder> appendLine) throws IOException {
        String[] chunks = new String[CHUNKS_PER_BATCH];
        for (int start = 0; start < lineCount; start += CHUNKS_PER_BATCH * LINES_PER_CHUNK) {
            int firstLine = start;
            sink.getTask().withoutProgress().forEach("Saving", chunks.length, chunk -> {
                StringBuilder text = new StringBuilder();
                int end = Math.min(lineCount, firstLine + (chunk + 1) * LINES_PER_CHUNK);
                for (int line = firstLine + chunk * LINES_PER_CHUNK; line < end; line++) {
                    appendLine.accept(text, line);
                    text.append('\n');
                }
                chunks[chunk] = text.toString();
            });
            for (String chunk : chunks) {
                sink.writeText(chunk);
            }
        }
    }

    private void appendVertex(StringBuilder text, int vertex) {
        for (int axis = 0; axis < 3; axis++) {
            text.append(axis == 0 ? "" : " ").append(Numbers.formatExact(mesh.coordinate(vertex, axis)));
        }
        file.getMaps().forEach(map -> text.append(' ').append(Numbers.formatExact(map.values[vertex])));
        if (vertexColours != null) {
            appendColour(text, vertexColours[vertex]);
        }
    }

    private void appendFace(StringBuilder text, int cell) {
        text.append('3');
        for (int corner = 0; corner < 3; corner++) {
            text.append(' ').append(mesh.vertex(cell, corner));
        }
        text.append(' ').append(mesh.label(cell));
        if (labelColours != null) {
            appendColour(text, labelColours.applyAsInt(mesh.label(cell)));
        }
    }

    private static void appendColour(StringBuilder text, int rgb) {
        text.append(' ')
                .append((rgb >> 16) & 0xff)
                .append(' ')
                .append((rgb >> 8) & 0xff)
                .append(' ')
                .append(rgb & 0xff);
    }

    /** As in the maps, a shared vertex belongs to its lowest label, the background aside. */
    private static int[] ofVertices(int[] cornerColours, Mesh mesh) {
        int[] colours = new int[mesh.vertexCount()];
        int[] owners = new int[colours.length];
        for (int at = 0; at < cornerColours.length; at++) {
            int vertex = mesh.cells()[at];
            int label = mesh.label(at / 3);
            if (owners[vertex] == 0 || (label != 0 && label < owners[vertex])) {
                owners[vertex] = label;
                colours[vertex] = cornerColours[at];
            }
        }
        return colours;
    }
}
