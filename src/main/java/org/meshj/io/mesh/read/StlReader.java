package org.meshj.io.mesh.read;

import java.util.Arrays;
import org.meshj.io.SampleType;
import org.meshj.io.mesh.StlWriter;
import org.meshj.mesh.PointIndexer;
import org.meshj.task.Numbers;

/** STL, text or binary. Triangles are joined where their coordinates are equal. */
final class StlReader {
    private StlReader() {}

    static void read(MeshTokenizer in, MeshCollector mesh) {
        PointIndexer numbers = new PointIndexer(mesh.points);
        if (isText(in)) {
            readText(in, mesh, numbers);
        } else {
            readBinary(in, mesh, numbers);
        }
    }

    /** Some binary headers start with "solid" too, but their counts have a zero byte. */
    private static boolean isText(MeshTokenizer in) {
        String start = in.getText(in.bytes.position(), 4 * StlWriter.HEADER_BYTES);
        return start.matches("(?is)\\s*solid.*") && start.indexOf(0) < 0;
    }

    private static void readText(MeshTokenizer in, MeshCollector mesh, PointIndexer numbers) {
        while (in.hasToken()) {
            in.expectToken("solid");
            in.skipLine();
            for (String word = in.readToken(); !word.equals("endsolid"); word = in.readToken()) {
                if (!word.equals("facet")) {
                    throw in.createUnexpectedTokenError(word, "\"facet\" or \"endsolid\"");
                }
                // The normal, which may be NaN, is not used.
                while (!in.readToken().equals("outer")) {
                    in.hasToken();
                }
                in.expectToken("loop");
                int[] triangle = new int[3];
                for (int corner = 0; corner < 3; corner++) {
                    in.expectToken("vertex");
                    triangle[corner] = readVertex(in, mesh, numbers);
                }
                in.expectToken("endloop");
                in.expectToken("endfacet");
                mesh.addPolygon(triangle);
            }
            in.skipLine();
        }
    }

    private static void readBinary(MeshTokenizer in, MeshCollector mesh, PointIndexer numbers) {
        in.resetToStoredBytes();
        in.bytes.position(Math.min(StlWriter.HEADER_BYTES, in.bytes.limit()));
        double count = in.readNumber(SampleType.UINT32);
        int room = in.bytes.remaining() / StlWriter.TRIANGLE_BYTES;
        if (count != room) {
            throw in.createFormatError(
                    "it claims " + Numbers.formatExact(count) + " triangles, and has room for " + room);
        }
        for (int i = 0; i < room; i++) {
            in.bytes.position(in.bytes.position() + 3 * Float.BYTES);
            mesh.addPolygon(new int[] {
                readVertex(in, mesh, numbers), readVertex(in, mesh, numbers), readVertex(in, mesh, numbers)
            });
            in.bytes.getShort();
        }
    }

    private static int readVertex(MeshTokenizer in, MeshCollector mesh, PointIndexer numbers) {
        double[] point = new double[3];
        Arrays.setAll(point, axis -> mesh.requireFinite(in.readNumber(SampleType.FLOAT32)));
        return numbers.getOrAddIndex(point);
    }
}
