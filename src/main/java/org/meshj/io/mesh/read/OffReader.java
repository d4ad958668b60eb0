package org.meshj.io.mesh.read;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshj.io.SampleType;
import org.meshj.task.Numbers;

/** Geomview's OFF as text, with or without its keyword. Colours and normals are skipped. */
final class OffReader {
    /** Some collections of models lack the line break after the keyword. */
    private static final Pattern KEYWORD = Pattern.compile("(?i)(?:ST)?C?N?4?n?OFF");

    private OffReader() {}

    static void read(MeshTokenizer in, MeshCollector mesh) {
        in.hasComments = true;
        skipKeyword(in);
        int vertices = in.readCount(SampleType.INT32, "vertices");
        int faces = in.readCount(SampleType.INT32, "faces");
        in.skipLine();
        for (int vertex = 0; vertex < vertices; vertex++) {
            mesh.addCoordinate(in.readNumber(SampleType.FLOAT64));
            mesh.addCoordinate(in.readNumberOnLine());
            mesh.addCoordinate(in.readNumberOnLine());
            in.skipLine();
        }
        for (int face = 0; face < faces; face++) {
            int[] polygon = new int[in.readCount(SampleType.INT32, "corners")];
            Arrays.setAll(polygon, corner -> mesh.checkVertexIndex(in.whole(in.readNumberOnLine()), 0, vertices));
            mesh.addPolygon(polygon);
            in.skipLine();
        }
        if (in.hasToken()) {
            throw in.createUnexpectedTokenError(in.readToken(), "the end of the file");
        }
    }

    private static void skipKeyword(MeshTokenizer in) {
        in.hasToken();
        int start = in.bytes.position();
        String first = in.readToken();
        Matcher keyword = KEYWORD.matcher(in.getText(start, in.bytes.position()));
        if (!keyword.lookingAt()) {
            if (!Numbers.isDecimal(first)) {
                throw in.createUnexpectedTokenError(first, "\"OFF\" or the number of vertices");
            }
            in.bytes.position(start);
            return;
        }
        in.bytes.position(start + keyword.end());
        // A small n announces the dimension, and a capital one normals.
        if (first.contains("4off")
                || first.contains("4noff")
                || (keyword.group().contains("nOFF") && in.whole(SampleType.INT32) != 3)) {
            throw in.createUnsupportedError("has points of other than three coordinates", "Save it as plain OFF");
        }
        if (in.hasToken()
                && in.getText(in.bytes.position(), in.bytes.position() + 6).equalsIgnoreCase("binary")) {
            throw in.createUnsupportedError("is a binary OFF file", "Save it as text");
        }
    }
}
