package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Points;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;
import org.meshj.task.Numbers;

/**
 * Binary STL. The format has only floats and no vertex numbers, so readers join triangles where coordinates are equal.
 */
public final class StlWriter {
    public static final int HEADER_BYTES = 80;
    public static final int TRIANGLE_BYTES = 50;

    /** The share of each of its edges by which a pinched vertex moves. */
    private static final double OPENING = 1.0 / 1024;

    private StlWriter() {}

    static void write(MeshFile file, ByteSink sink) throws IOException {
        int[] cells = file.getMesh().cells();
        double[] points = roundToFloats(withPinchesOpened(file.getMesh()));
        sink.reserve(HEADER_BYTES + Integer.BYTES)
                .put(FrameComment.formatStlHeader(file.getFrame()))
                .putInt(file.getMesh().cellCount());
        double[] normal = new double[3];
        int flattened = 0;
        for (int first = 0; first < cells.length; first += 3) {
            Points.computeNormal(points, cells[first], cells[first + 1], cells[first + 2], normal);
            double length = Points.length(normal);
            flattened += length == 0 ? 1 : 0;
            ByteBuffer out = sink.reserve(TRIANGLE_BYTES);
            for (double component : normal) {
                out.putFloat(length == 0 ? 0 : (float) (component / length));
            }
            for (int i = 0; i < 9; i++) {
                out.putFloat((float) points[3 * cells[first + i / 3] + i % 3]);
            }
            out.putShort((short) 0);
        }
        if (flattened > 0) {
            sink.getTask()
                    .warn("In STL's single precision, " + Numbers.formatCount(flattened, "triangle")
                            + " lost all area. Move the image's origin nearer, or save as .ply or .vtu.");
        }
    }

    /**
     * Two vertices in one place would be read as one, so each moves a little toward the middle of its own triangles.
     */
    private static double[] withPinchesOpened(Mesh mesh) {
        double[] points = mesh.points();
        Long2IntOpenHashMap firstAt = new Long2IntOpenHashMap(mesh.vertexCount());
        BitSet pinched = new BitSet();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            long hash = 0;
            for (int axis = 0; axis < 3; axis++) {
                hash = HashCommon.murmurHash3(hash + Double.doubleToLongBits(points[3 * vertex + axis]));
            }
            int first = firstAt.getOrDefault(hash, vertex);
            firstAt.put(hash, first);
            if (first != vertex) {
                pinched.set(first);
                pinched.set(vertex);
            }
        }
        double[] opened = points.clone();
        int[] cells = mesh.cells();
        for (int corner = 0; corner < cells.length; corner++) {
            int next = cells[corner - corner % 3 + (corner + 1) % 3];
            for (int axis = 0; axis < 3 && pinched.get(cells[corner]); axis++) {
                opened[3 * cells[corner] + axis] +=
                        OPENING * (points[3 * next + axis] - points[3 * cells[corner] + axis]);
            }
        }
        return opened;
    }

    private static double[] roundToFloats(double[] points) {
        double[] rounded = new double[points.length];
        Arrays.setAll(rounded, i -> (float) points[i]);
        return rounded;
    }
}
