package org.meshj.io.mesh;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.meshj.io.ByteSink;
import org.meshj.mesh.MeshView;
import org.meshj.mesh.PointMap;
import org.meshj.mesh.solver.SolverModel;

/** VTK's XML unstructured grid. Arrays are inline base64, the binary form that leaves the file valid XML. */
final class VtuWriter {
    /** A multiple of 3, so that base64 pads only the end of an array. */
    private static final int CHUNK = 24 * 1024;

    private final ByteSink sink;
    private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK + 64).order(ByteOrder.LITTLE_ENDIAN);

    private VtuWriter(ByteSink sink) {
        this.sink = sink;
    }

    /** A piece of a larger mesh has the numbers that its vertices have there. */
    static void write(MeshFile file, int @Nullable [] globalIds, ByteSink sink) throws IOException {
        new VtuWriter(sink).write(file, globalIds);
    }

    private void write(MeshFile file, int @Nullable [] globalIds) throws IOException {
        MeshView mesh = file.mesh;
        int count = mesh.cellCount();
        sink.writeText("<?xml version=\"1.0\"?>\n<!-- " + file.getComment() + " -->\n"
                + "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\""
                + " header_type=\"UInt64\">\n"
                + "<UnstructuredGrid>\n<Piece NumberOfPoints=\"" + mesh.vertexCount() + "\" NumberOfCells=\"" + count
                + "\">\n<Points>\n");
        array("Points", "Float64", 3, mesh.vertexCount(), 3 * Double.BYTES, i -> chunk.putDouble(mesh.coordinate(i, 0))
                .putDouble(mesh.coordinate(i, 1))
                .putDouble(mesh.coordinate(i, 2)));
        sink.writeText("</Points>\n");
        if (globalIds != null || !file.getMaps().isEmpty()) {
            sink.writeText(globalIds != null ? "<PointData GlobalIds=\"GlobalIds\">\n" : "<PointData>\n");
            if (globalIds != null) {
                array(
                        "GlobalIds",
                        "Int64\" IdType=\"1",
                        1,
                        globalIds.length,
                        Long.BYTES,
                        i -> chunk.putLong(globalIds[i]));
            }
            for (PointMap map : file.getMaps()) {
                array(
                        map.name,
                        "Float64",
                        1,
                        map.values.length,
                        Double.BYTES,
                        i -> chunk.putLong(Double.doubleToLongBits(map.values[i])));
            }
            sink.writeText("</PointData>\n");
        }
        sink.writeText("<Cells>\n");
        array("connectivity", "Int32", 1, count, mesh.corners() * Integer.BYTES, i -> {
            for (int corner = 0; corner < mesh.corners(); corner++) {
                chunk.putInt(mesh.vertex(i, corner));
            }
        });
        array("offsets", "Int64", 1, count, Long.BYTES, i -> chunk.putLong(mesh.corners() * (i + 1L)));
        int type = VtkWriter.getCellType(mesh.corners());
        array("types", "UInt8", 1, count, 1, i -> chunk.put((byte) type));
        sink.writeText("</Cells>\n");
        writeCellData(file);
        sink.writeText("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void writeCellData(MeshFile file) throws IOException {
        MeshView mesh = file.mesh;
        int count = mesh.cellCount();
        sink.writeText("<CellData Scalars=\"label\">\n");
        array("label", "Int32", 1, count, Integer.BYTES, i -> chunk.putInt(mesh.label(i)));
        IntUnaryOperator objects = file.objects;
        if (objects != null) {
            array("object", "Int32", 1, count, Integer.BYTES, i -> chunk.putInt(objects.applyAsInt(i)));
        }
        float[] intensities = file.intensities;
        if (intensities != null) {
            array("intensity", "Float32", 1, count, Float.BYTES, i -> chunk.putFloat(intensities[i]));
        }
        SolverModel model = file.model;
        if (model != null) {
            array(
                    "modulus",
                    "Float32",
                    1,
                    count,
                    Float.BYTES,
                    i -> chunk.putFloat(model.materials.getCellModulus(mesh, i)));
        }
        IntUnaryOperator colours = file.colours;
        if (colours != null) {
            array("colour", "UInt8", 3, count, 3, i -> {
                int rgb = colours.applyAsInt(mesh.label(i));
                chunk.put((byte) (rgb >> 16)).put((byte) (rgb >> 8)).put((byte) rgb);
            });
        }
        sink.writeText("</CellData>\n");
    }

    /** The array's length in bytes and its items, as one base64 text. */
    private void array(String name, String type, int components, int items, int itemBytes, IntConsumer putItem)
            throws IOException {
        sink.writeText("<DataArray Name=\"" + name + "\" type=\"" + type
                + (components > 1 ? "\" NumberOfComponents=\"" + components : "") + "\" format=\"binary\">\n");
        chunk.putLong((long) items * itemBytes);
        for (int i = 0; i < items; i++) {
            putItem.accept(i);
            if (chunk.position() >= CHUNK) {
                encode(CHUNK);
            }
        }
        encode(chunk.position());
        sink.writeText("\n</DataArray>\n");
    }

    private void encode(int bytes) throws IOException {
        byte[] text = Base64.getEncoder().encode(Arrays.copyOf(chunk.array(), bytes));
        sink.reserve(text.length).put(text);
        chunk.flip();
        chunk.position(bytes);
        chunk.compact();
    }
}
