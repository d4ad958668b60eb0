package org.meshj.io.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.meshj.io.ByteSink;
import org.meshj.topology.IndexGroups;

/** Wavefront OBJ, with a group for each label. The colours of several labels go to a material file beside it. */
final class ObjWriter {
    private ObjWriter() {}

    static void write(MeshFile file, Path target, ByteSink sink) throws IOException {
        IndexGroups labels = IndexGroups.ofValues(file.getMesh().labels());
        IntUnaryOperator colours = labels.getGroupCount() > 1 ? file.colours : null;
        // Readers split this name at spaces.
        String materials = String.valueOf(target.getFileName()).replaceAll("[\\s\\p{Cntrl}#]", "_") + ".mtl";
        sink.writeText("# " + file.getComment() + "\n" + (colours == null ? "" : "mtllib " + materials + "\n"));
        sink.writePointLines("v ", file.getMesh().points());
        int[] cells = file.getMesh().cells();
        for (int group = 0; group < labels.getGroupCount(); group++) {
            String name = "label_" + labels.getKey(group) + "\n";
            String objectName = file.getLabelNames().get(labels.getKey(group));
            sink.writeText(objectName == null ? "" : "o " + objectName + "\n");
            sink.writeText("g " + name + (colours == null ? "" : "usemtl " + name));
            for (int place = labels.getStart(group); place < labels.getEnd(group); place++) {
                int i = 3 * labels.getMember(place);
                sink.writeText("f " + (cells[i] + 1) + " " + (cells[i + 1] + 1) + " " + (cells[i + 2] + 1) + "\n");
            }
        }
        if (colours != null) {
            ByteSink.write(
                    target.resolveSibling(materials), sink.getTask(), out -> writeMaterials(labels, colours, out));
        }
    }

    private static void writeMaterials(IndexGroups labels, IntUnaryOperator colours, ByteSink sink) throws IOException {
        for (int group = 0; group < labels.getGroupCount(); group++) {
            int rgb = colours.applyAsInt(labels.getKey(group));
            sink.writeText(String.format(
                    Locale.ROOT,
                    "newmtl label_%d\nKd %.4f %.4f %.4f\n",
                    labels.getKey(group),
                    ((rgb >> 16) & 0xff) / 255.0,
                    ((rgb >> 8) & 0xff) / 255.0,
                    (rgb & 0xff) / 255.0));
        }
    }
}
