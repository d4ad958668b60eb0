package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meshj.mesh.PointIndexer;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * The stored form of the cells of one block.
 *
 * <p>A header; the vertices, each with its quadric and whether it is unsettled; the cells with their labels; the
 * faces between labels with their samples; and their debts, which the blocks of format 1 lack.
 * All numbers are big-endian.
 */
final class StoredBlock {
    /** A field of the header that no version reads. */
    private static final int RESERVED_BYTES = 8;

    private static final int HEADER_BYTES = 1 + RESERVED_BYTES + 3 * Integer.BYTES;
    private static final int VERTEX_BYTES = 3 * Double.BYTES + VertexQuadrics.SIZE * Float.BYTES + 1;
    private static final int CELL_BYTES = 5 * Integer.BYTES;

    final boolean hasUnsettled;

    final int vertexCount;
    final int cellCount;

    private final int faceCount;
    private final ByteBuffer bytes;

    StoredBlock(ByteBuffer stored) {
        bytes = stored.duplicate();
        hasUnsettled = bytes.get() != 0;
        bytes.position(bytes.position() + RESERVED_BYTES);
        vertexCount = bytes.getInt();
        cellCount = bytes.getInt();
        faceCount = bytes.getInt();
    }

    /** Takes some cells from a window, with the samples of their faces that no earlier block has taken. */
    static ByteBuffer serialize(WindowMesh window, int[] chosen) {
        TetComplex cells = window.cells;
        int[] numberPlusOne = new int[cells.getVertexCount()];
        IntArrayList vertices = new IntArrayList();
        IntArrayList faces = new IntArrayList();
        List<long[]> samples = new ArrayList<>();
        FloatArrayList debts = new FloatArrayList();
        for (int i = 0; i < getCornerCount(chosen.length); i++) {
            int corner = getCorner(chosen[getCell(i)], getLocalIndex(i));
            if (numberPlusOne[cells.getVertex(corner)] == 0) {
                vertices.add(cells.getVertex(corner));
                numberPlusOne[cells.getVertex(corner)] = vertices.size();
            }
            int mate = cells.getOppositeFace(corner);
            if (mate != TetComplex.NONE && cells.getLabel(getCell(mate)) == cells.getLabel(getCell(corner))) {
                continue;
            }
            int a = cells.getVertex(getSibling(corner, 1));
            int b = cells.getVertex(getSibling(corner, 2));
            int c = cells.getVertex(getSibling(corner, 3));
            int own = window.interfaces.findFace(a, b, c);
            if (own != InterfaceFaces.NONE) {
                faces.add(corner);
                samples.add(window.interfaces.getSamples(own));
                debts.add(window.interfaces.getVolumeResidual(own));
                window.interfaces.removeFace(own, Math.max(a, Math.max(b, c)));
            }
        }
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES
                + VERTEX_BYTES * vertices.size()
                + CELL_BYTES * chosen.length
                + samples.stream()
                        .mapToInt(own -> 4 * Integer.BYTES + Long.BYTES * own.length + Float.BYTES)
                        .sum());
        bytes.put((byte) (vertices.intStream().anyMatch(window.activeVertices::get) ? 1 : 0))
                .put(new byte[RESERVED_BYTES])
                .putInt(vertices.size())
                .putInt(chosen.length)
                .putInt(faces.size());
        vertices.forEach((int vertex) -> putVertex(window, vertex, bytes));
        for (int cell : chosen) {
            for (int place = 0; place < PER_CELL; place++) {
                bytes.putInt(numberPlusOne[cells.getVertex(getCorner(cell, place))] - 1);
            }
            bytes.putInt(cells.getLabel(cell));
        }
        for (int i = 0; i < faces.size(); i++) {
            for (int other = 1; other < 4; other++) {
                bytes.putInt(numberPlusOne[cells.getVertex(getSibling(faces.getInt(i), other))] - 1);
            }
            bytes.putInt(samples.get(i).length);
            for (long sample : samples.get(i)) {
                bytes.putLong(sample);
            }
        }
        for (int i = 0; i < debts.size(); i++) {
            bytes.putFloat(debts.getFloat(i));
        }
        bytes.flip();
        return bytes;
    }

    void readPoint(int vertex, double[] point) {
        Arrays.setAll(point, axis -> bytes.getDouble(HEADER_BYTES + VERTEX_BYTES * vertex + Double.BYTES * axis));
    }

    int getVertex(int cell, int place) {
        return cellEntry(cell, place);
    }

    int getLabel(int cell) {
        return cellEntry(cell, PER_CELL);
    }

    private int cellEntry(int cell, int i) {
        return bytes.getInt(HEADER_BYTES + VERTEX_BYTES * vertexCount + CELL_BYTES * cell + Integer.BYTES * i);
    }

    void addTo(WindowMesh.Builder window, PointIndexer known) {
        int[] numbers = new int[vertexCount];
        double[] point = new double[3];
        bytes.position(HEADER_BYTES);
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            Arrays.setAll(point, axis -> bytes.getDouble());
            int before = known.getPointCount();
            numbers[vertex] = known.getOrAddIndex(point);
            for (int i = 0; i < VertexQuadrics.SIZE; i++) {
                float term = bytes.getFloat();
                if (numbers[vertex] == before) {
                    window.quadrics.add(term);
                }
            }
            if (bytes.get() != 0) {
                window.unsettled.set(numbers[vertex]);
            }
        }
        for (int cell = 0; cell < cellCount; cell++) {
            window.addCell(
                    numbers[bytes.getInt()],
                    numbers[bytes.getInt()],
                    numbers[bytes.getInt()],
                    numbers[bytes.getInt()],
                    bytes.getInt());
        }
        int[] corners = new int[3 * faceCount];
        long[][] samples = new long[faceCount][];
        for (int face = 0; face < faceCount; face++) {
            for (int at = 3 * face; at < 3 * face + 3; at++) {
                corners[at] = numbers[bytes.getInt()];
            }
            samples[face] = new long[bytes.getInt()];
            for (int i = 0; i < samples[face].length; i++) {
                samples[face][i] = bytes.getLong();
            }
        }
        for (int face = 0; face < faceCount; face++) {
            float debt = bytes.hasRemaining() ? bytes.getFloat() : 0;
            window.interfaces.addFace(
                    corners[3 * face], corners[3 * face + 1], corners[3 * face + 2], samples[face], debt);
        }
    }

    private static void putVertex(WindowMesh window, int vertex, ByteBuffer bytes) {
        double[] point = Arrays.copyOfRange(window.cells.getPoints(), 3 * vertex, 3 * vertex + 3);
        bytes.putDouble(point[0]).putDouble(point[1]).putDouble(point[2]);
        double[] terms = new double[VertexQuadrics.SIZE];
        window.quadrics.writeTranslated(vertex, point, terms);
        for (double term : terms) {
            bytes.putFloat((float) term);
        }
        bytes.put((byte) (window.activeVertices.get(vertex) ? 1 : 0));
    }
}
