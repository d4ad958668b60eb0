package org.meshj.io.mesh;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import org.meshj.io.ByteSink;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** ParaView's list of the files of a time series. */
public final class PvdWriter {
    private PvdWriter() {}

    /** A frame may have several files, such as one for each label. */
    public static void write(
            SortedMap<Integer, List<Path>> filesOfFrame, IntToDoubleFunction timeOfFrame, Path target, Task task) {
        Path folder = target.toAbsolutePath().resolveSibling(".").normalize();
        ByteSink.write(target, task, sink -> {
            sink.writeText("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"Collection\""
                    + " version=\"0.1\">\n<Collection>\n");
            for (Map.Entry<Integer, List<Path>> frame : filesOfFrame.entrySet()) {
                int part = 0;
                for (Path file : frame.getValue()) {
                    sink.writeText(
                            "<DataSet timestep=\"" + Numbers.formatExact(timeOfFrame.applyAsDouble(frame.getKey()))
                                    + "\" frame=\"" + frame.getKey() + "\" part=\"" + part++ + "\" file=\""
                                    + escapeAttribute(folder.relativize(
                                            file.toAbsolutePath().normalize())) + "\"/>\n");
                }
            }
            sink.writeText("</Collection>\n</VTKFile>\n");
        });
        task.log("Saved " + target);
    }

    /** A path as the value of an XML attribute. */
    static String escapeAttribute(Path path) {
        return path.toString()
                .replace(File.separatorChar, '/')
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
