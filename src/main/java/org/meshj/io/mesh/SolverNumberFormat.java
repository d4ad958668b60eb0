package org.meshj.io.mesh;

import java.io.IOException;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.meshj.io.ByteSink;
import org.meshj.mesh.MeshView;
import org.meshj.task.Numbers;

/** Numbers as the text formats for solvers want them. */
final class SolverNumberFormat {
    private SolverNumberFormat() {}

    /** As many digits as fit in a width of at least 10, always with a decimal point. */
    static String formatReal(double value, int width) {
        String text = Double.toString(value);
        for (int digits = width - 1; text.length() > width; digits--) {
            text = Double.toString(Numbers.round(value, digits));
        }
        return text;
    }

    static String formatPoint(MeshView mesh, int vertex, String separator, int width) {
        return formatReal(mesh.coordinate(vertex, 0), width)
                + separator
                + formatReal(mesh.coordinate(vertex, 1), width)
                + separator
                + formatReal(mesh.coordinate(vertex, 2), width);
    }

    /** With all digits. */
    static String formatPoint(MeshView mesh, int vertex, String separator) {
        return formatPoint(mesh, vertex, separator, Integer.MAX_VALUE);
    }

    static String joinIndices(int[] vertices, int first, String separator) {
        StringBuilder text = new StringBuilder().append(vertices[0] + first);
        for (int i = 1; i < vertices.length; i++) {
            text.append(separator).append(vertices[i] + first);
        }
        return text.toString();
    }

    /** Numbers counted from 1, with commas, sixteen to a line. */
    static void writeIndexList(IntStream numbers, String lineEnd, ByteSink sink) throws IOException {
        int count = 0;
        for (PrimitiveIterator.OfInt all = numbers.iterator(); all.hasNext(); ) {
            sink.writeText(Integer.toString(all.nextInt() + 1));
            sink.writeText(!all.hasNext() ? "\n" : ++count % 16 == 0 ? lineEnd : ",");
        }
    }
}
