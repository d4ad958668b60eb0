package org.meshj.io.mesh;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointMap;
import org.meshj.task.Numbers;

/** VTK's legacy format: text, or binary if a value is NaN or infinite, at which VTK's reader of text gives up. */
final class VtkWriter {
    private final ByteSink sink;
    private final boolean isBinary;

    private VtkWriter(ByteSink sink, boolean isBinary) {
        this.sink = sink;
        this.isBinary = isBinary;
    }

    /** VTK's number for a triangle, a tetrahedron of either order, or a hexahedron. */
    static int getCellType(int corners) {
        return corners == Mesh.TRIANGLE ? 5 : corners == Mesh.TETRAHEDRON ? 10 : corners == Mesh.HEXAHEDRON ? 12 : 24;
    }

    static void write(ExportedMesh mesh, MeshFile file, ByteSink sink) throws IOException {
        float[] intensities = file.intensities;
        boolean isBinary = intensities != null
                && IntStream.range(0, intensities.length).anyMatch(cell -> !Float.isFinite(intensities[cell]));
        isBinary |= file.getMaps().stream()
                .anyMatch(map -> !Arrays.stream(map.values).allMatch(Double::isFinite));
        VtkWriter writer = new VtkWriter(sink, isBinary);
        sink.writeText("# vtk DataFile Version 3.0\n" + file.getComment() + (isBinary ? "\nBINARY" : "\nASCII")
                + "\nDATASET UNSTRUCTURED_GRID\n");
        writer.writePoints(mesh);
        writer.writeCells(mesh);
        if (intensities != null) {
            writer.writeIntensities(intensities);
        }
        if (!file.getMaps().isEmpty()) {
            sink.writeText("POINT_DATA " + mesh.vertexCount() + "\nFIELD maps "
                    + file.getMaps().size() + "\n");
        }
        for (PointMap map : file.getMaps()) {
            writer.writeMap(map);
        }
    }

    private void writeMap(PointMap map) throws IOException {
        sink.writeText(map.name + " 1 " + map.values.length + " double\n");
        for (double value : map.values) {
            if (isBinary) {
                sink.reserve(Long.BYTES).putLong(Long.reverseBytes(Double.doubleToLongBits(value)));
            } else {
                sink.writeText(Numbers.formatExact(value) + "\n");
            }
        }
        endNumbers();
    }

    private void writePoints(ExportedMesh mesh) throws IOException {
        sink.writeText("POINTS " + mesh.vertexCount() + " double\n");
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            if (isBinary) {
                for (int axis = 0; axis < 3; axis++) {
                    sink.reserve(Long.BYTES)
                            .putLong(Long.reverseBytes(Double.doubleToLongBits(mesh.coordinate(vertex, axis))));
                }
            } else {
                sink.writeText(SolverNumberFormat.formatPoint(mesh, vertex, " ") + "\n");
            }
        }
        endNumbers();
    }

    private void writeCells(ExportedMesh mesh) throws IOException {
        sink.writeText("CELLS " + mesh.cellCount() + " " + (mesh.corners() + 1L) * mesh.cellCount() + "\n");
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            write(mesh.corners(), " ");
            int[] vertices = mesh.getCellVertices(cell);
            for (int i = 0; i < vertices.length; i++) {
                write(vertices[i], i + 1 < vertices.length ? " " : "\n");
            }
        }
        endNumbers();
        sink.writeText("CELL_TYPES " + mesh.cellCount() + "\n");
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            write(getCellType(mesh.corners()), "\n");
        }
        endNumbers();
        sink.writeText("CELL_DATA " + mesh.cellCount() + "\nSCALARS label int 1\nLOOKUP_TABLE default\n");
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            write(mesh.label(cell), "\n");
        }
        endNumbers();
    }

    private void writeIntensities(float[] intensities) throws IOException {
        sink.writeText("FIELD more 1\nintensity 1 " + intensities.length + " float\n");
        for (float value : intensities) {
            if (isBinary) {
                write(Float.floatToIntBits(value), "");
            } else {
                sink.writeText(value + "\n");
            }
        }
        endNumbers();
    }

    /** Binary numbers are big-endian, and have no separator. */
    private void write(int value, String separator) throws IOException {
        if (isBinary) {
            sink.reserve(Integer.BYTES).putInt(Integer.reverseBytes(value));
        } else {
            sink.writeText(value + separator);
        }
    }

    private void endNumbers() throws IOException {
        sink.writeText(isBinary ? "\n" : "");
    }
}
