package org.meshj.fiji.output;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.meshj.fiji.view.RenderKey;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.io.mesh.MeshFormat;
import org.meshj.io.mesh.PvdWriter;
import org.meshj.measure.Table;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** The files that an extracting command is asked for. An empty path asks for none. */
public final class ExtractionOutputs {
    public static final String TURNTABLE_MESSAGE = "The turn is for a new stack in ImageJ. snapshot=FILE.gif saves it.";

    private static final String FRAME = "{frame}";

    private final String save;
    private final String tables;
    private final String snapshot;
    private final RenderSettings settings;
    private final SortedMap<Integer, List<Path>> filesOfFrame = new TreeMap<>();

    public ExtractionOutputs(String save, String tables, String snapshot, RenderSettings settings) {
        this.settings = settings;
        this.save = save;
        this.tables = tables;
        this.snapshot = snapshot;
    }

    /** Throws if the files of several runs would replace each other. */
    public void requirePlaceholder(String placeholder, String run) {
        for (String key : Arrays.asList("save=" + save, "snapshot=" + snapshot)) {
            if (key.indexOf('=') < key.length() - 1 && !key.contains(placeholder)) {
                throw new InputException(
                        key + " would give every " + run + " the same file. Put " + placeholder + " in it.");
            }
        }
    }

    /** Throws if each frame's tables would be written before the tracks are known. */
    public void requireJoinedTables() {
        if (tables.contains(FRAME)) {
            throw new InputException(
                    "track=true needs the tables of all frames together. Remove {frame} from tables=" + tables + ".");
        }
    }

    /** Throws for what is bound to fail after the work. */
    public void checkWritable(FileNames names, MeshJob<?> job, SaveOptions options) {
        if (!save.isEmpty()) {
            names.checkMesh(save);
            job.requireFormat(save, options);
        }
        if (!tables.isEmpty()) {
            names.checkTables(tables);
        }
        if (!snapshot.isEmpty()) {
            Picture.checkWritable(names.resolvePath("snapshot", snapshot), settings);
        }
    }

    /** Returns the result with the warnings of saving in its status. */
    public MeshResult writeFrame(MeshResult extracted, InputStack source, SaveOptions options, Task task) {
        if (!save.isEmpty()) {
            boolean isOnlyForPicture =
                    !snapshot.isEmpty() && !MeshFormat.of(save).supportsColours();
            SaveOptions coloured = isOnlyForPicture
                    ? options
                    : options.withColour(settings.getText(RenderKey.COLOUR), settings.getText(RenderKey.COLOUR_RANGE));
            filesOfFrame.put(source.getFrame(), extracted.save(save, coloured, task));
        }
        MeshResult result = extracted.withWarnings(task).withNotes(task);
        if (tables.contains(FRAME)) {
            result.saveTables(tables, task);
        }
        if (!result.isInMemory() && (!snapshot.isEmpty() || settings.getFrameCount() > 0)) {
            task.log("A mesh that is not in memory gets no picture.");
        } else if (!snapshot.isEmpty()) {
            new Picture(result, source.getVolume(), settings).save(snapshot, task);
        } else if (settings.getFrameCount() > 0) {
            task.log(TURNTABLE_MESSAGE);
        }
        return result;
    }

    /** Those of all frames, unless each frame has had its own. */
    public void writeTables(List<Table> all, FileNames names, Task task) {
        if (!tables.isEmpty() && !tables.contains(FRAME)) {
            names.saveTables(all, tables, task);
        }
    }

    /** The list is named by what comes before the frame's number. */
    public void writeSeries(FileNames names, SeriesTables series, Task task) {
        if (filesOfFrame.isEmpty()) {
            return;
        }
        if (!save.toLowerCase(Locale.ROOT).endsWith("vtu")) {
            task.log("There is no .pvd, since ParaView lists only .vtu files in one.");
            return;
        }
        String start = save.split("\\{(frame|label|level)}", -1)[0];
        boolean needsImage = !start.contains("{image}") && save.contains("{image}");
        String stem = needsImage ? start + "{image}" : start.replaceFirst("[-_. ]+$", "");
        String name = stem.isEmpty() || stem.endsWith("/") || stem.endsWith(File.separator) ? stem + "{image}" : stem;
        PvdWriter.write(filesOfFrame, series::getTimeStep, names.resolvePath("save", name + ".pvd"), task);
    }
}
