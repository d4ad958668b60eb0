package org.meshj.fiji;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.BatchFiles;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.Keys;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.output.ExtractionOutputs;
import org.meshj.fiji.output.JoinedTables;
import org.meshj.fiji.output.OverwriteCheck;
import org.meshj.fiji.parameters.ExtractionKeys;
import org.meshj.fiji.view.TableWindows;
import org.meshj.io.AtomicFiles;
import org.meshj.io.table.BatchTables;
import org.meshj.measure.Table;
import org.meshj.pipeline.FileNames;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Mesh Folder... It also takes every key of the command that it runs. */
@Plugin(
        type = Command.class,
        label = "Mesh Folder",
        description = "Extracts a mesh from every stack of a folder, and joins their tables.",
        headless = true,
        visible = false)
public final class MeshFolder extends MeshJCommand {
    @Parameter(
            label = "Folder of stacks",
            description = "Its stacks are meshed, in natural order.",
            attrs = {@Attr(name = Key.MAIN, value = "1"), @Attr(name = Key.PATH, value = "folder")},
            required = false,
            persist = false)
    private String folder = "";

    @Parameter(
            label = "Kind of mesh",
            description = "Which of the two extracting commands runs. All its keys can be given too.",
            choices = {"surface", "volume"},
            attrs = @Attr(name = Key.MAIN, value = "2"),
            required = false,
            persist = false)
    private String mesh = "surface";

    @Parameter(
            label = "Its keys, as in iso=90 denoise=false",
            description = "Keys for that command in one text, as in a macro.",
            attrs = @Attr(name = Key.MAIN, value = "3"),
            required = false,
            persist = false)
    private String keys = "";

    @Parameter(
            label = "Save meshes as, with {image}",
            description = "A path with {image} in it.",
            attrs = {@Attr(name = Key.MAIN, value = "4"), @Attr(name = Key.PATH, value = "file")},
            required = false,
            persist = false)
    private String save = "";

    @Parameter(
            label = "Save tables in folder",
            description = "A folder for the joined tables, each as NAME.csv.",
            attrs = {@Attr(name = Key.MAIN, value = "5"), @Attr(name = Key.PATH, value = "folder")},
            required = false,
            persist = false)
    private String tables = "";

    @Parameter(
            label = "Skip stacks whose mesh exists",
            description = "Continues a batch that was stopped.",
            attrs = @Attr(name = Key.MAIN, value = "6"),
            required = false,
            persist = false)
    private String skip_existing = "false";

    @Parameter(
            label = "Copy to Results",
            description = "The table that replaces ImageJ's Results, for getResult.",
            choices = {"none", "summary"},
            required = false,
            persist = false)
    private String results = "none";

    private final List<String> otherKeys = new ArrayList<>();
    private JoinedTables summary = new JoinedTables();
    private int stackCount;

    @Override
    boolean acceptOtherArgument(String argument) {
        return otherKeys.add(argument);
    }

    /** With frame=all, the outputs of later frames are checked when their stack is opened. */
    @Override
    void declareFiles(OverwriteCheck files) {
        List<File> stacks = BatchFiles.listStacks(folder, new Task(1, Monitor.SILENT));
        List<Key> stackKeys = newCommand().listKeys();
        for (File stack : stacks) {
            files.addInput(stack.getPath());
            files.addKeys(stackKeys, new FileNames(stack.getName(), 1));
        }
        files.addKey(
                "tables",
                tables,
                new FileNames(new File(folder).getAbsoluteFile().getName(), 1));
    }

    @Override
    void compute(Monitor monitor) {
        Task task = new Task(1, monitor);
        summary = new JoinedTables();
        List<File> files = BatchFiles.listStacks(folder, task);
        stackCount = files.size();
        FileNames names = new FileNames(new File(folder).getAbsoluteFile().getName(), 1);
        checkStackKeys(newCommand().extractionKeys, names);
        if (!tables.isEmpty()) {
            names.checkTables(tables);
        }
        BatchTables stored = storedTables(names);
        Map<String, File> byOutput = new HashMap<>();
        List<String> reached = new ArrayList<>();
        for (File file : files) {
            task.checkCancelled();
            List<Table> own = Collections.emptyList();
            MeshCommand command = newCommand();
            try {
                claimOutput(file, byOutput);
                reached.add(file.getName());
                if (!skip(file, command, stored, task)) {
                    if (stored != null) {
                        stored.deleteTables(file.getName());
                    }
                    command.open(file.getPath());
                    if (command.imageKeys.selectsAllFrames()) {
                        files.forEach(input -> command.protectInput(input.getPath()));
                    }
                    command.executeWithoutReport(monitor);
                    own = store(file, command, stored, task);
                    command.finishRun(monitor);
                }
            } catch (RuntimeException e) {
                summary.addFailure(file.getName(), e);
                if (own.isEmpty()) {
                    summary.addStatus(file.getName(), Double.NaN, "Failed: " + JoinedTables.describeFailure(e));
                }
            }
        }
        if (!tables.isEmpty() && stored != null) {
            stored.concatenateTables(summary.getTables().get(0), reached, names.resolvePath("tables", tables), task);
        }
    }

    @Override
    void publishResults() {
        TableWindows.publishTables(summary.getTables(), results);
    }

    @Override
    String getConclusion() {
        return summary.getConclusion();
    }

    @Override
    void reportFailures() {
        summary.reportFailures(stackCount, "stack");
    }

    /** Throws for keys that would fail on every stack. */
    private static void checkStackKeys(ExtractionKeys stackKeys, FileNames names) {
        stackKeys.image.checkFileKeys();
        ExtractionOutputs outputs = stackKeys.createOutputs();
        outputs.requirePlaceholder("{image}", "stack");
        if (stackKeys.image.selectsAllFrames()) {
            outputs.requirePlaceholder("{frame}", "frame");
        }
        outputs.checkWritable(names, stackKeys.createJob(), stackKeys.output.createSaveOptions());
    }

    private List<Table> store(File file, MeshCommand command, @Nullable BatchTables stored, Task task) {
        JoinedTables own = new JoinedTables();
        own.addRun(command.getExtraction().getTables());
        summary.addRun(own.getTables().subList(0, 1));
        if (stored != null) {
            stored.writeTables(file.getName(), own.getTables(), task);
        }
        return own.getTables();
    }

    /** Without tables they are still needed to tell whether all the files of one stack are there. */
    private @Nullable BatchTables storedTables(FileNames names) {
        if (!tables.isEmpty()) {
            return new BatchTables(names.resolvePath("tables", tables));
        }
        return savesOneFile() || save.isEmpty()
                ? null
                : new BatchTables(AtomicFiles.parsePath("save", save.substring(0, save.indexOf('{')) + "any")
                        .resolveSibling("."));
    }

    private boolean savesOneFile() {
        return !save.isEmpty() && !save.matches("(?s).*\\{(label|frame|level)}.*");
    }

    private void claimOutput(File file, Map<String, File> byOutput) {
        // Some file systems do not tell letter cases apart.
        String name = new FileNames(file.getName(), 1)
                .resolvePath("save", "{image}")
                .toString()
                .toLowerCase(Locale.ROOT);
        File earlier = byOutput.putIfAbsent(name, file);
        if (earlier != null) {
            throw new InputException(
                    "Its files would replace those of " + earlier.getName() + ". Rename one of the two.");
        }
    }

    /** A stack is complete only if all its outputs exist: a run can be killed between its mesh and its tables. */
    private boolean skip(File file, MeshCommand command, @Nullable BatchTables stored, Task task) {
        if (!ValueParser.parseBoolean("skip_existing", skip_existing)) {
            return false;
        }
        Optional<Table> earlier = stored == null ? Optional.empty() : stored.readSummary(file.getName());
        FileNames names = new FileNames(file.getName(), 1);
        boolean hasMesh = !savesOneFile() || Files.exists(names.resolvePath("save", save));
        boolean hasRows = earlier.filter(rows -> IntStream.range(0, rows.rows())
                        .noneMatch(row -> rows.text("status", row).startsWith("Failed")))
                .isPresent();
        String snapshot = command.extractionKeys.output.getSnapshotTemplate();
        boolean hasPicture = snapshot.isEmpty()
                || snapshot.contains("{frame}")
                || Files.exists(names.resolvePath("snapshot", snapshot));
        if (!hasMesh || !hasPicture || !(hasRows || (stored == null && savesOneFile()))) {
            return false;
        }
        task.log("Skipped " + file.getName() + ", which is done.");
        if (earlier.isPresent()) {
            summary.addRun(Collections.singletonList(earlier.get()));
        } else {
            summary.addStatus(file.getName(), Double.NaN, "Skipped: its mesh exists.");
        }
        return true;
    }

    private MeshCommand newCommand() {
        MeshCommand command = ValueParser.parseChoice("mesh", mesh, Arrays.asList("surface", "volume"))
                        .equals("surface")
                ? new ExtractSurfaceMesh()
                : new ExtractVolumeMesh();
        Keys own = command.getKeys();
        own.setAll(MacroOptions.split(keys));
        own.setAll(otherKeys);
        own.set("save=" + save);
        own.set("tables=");
        return command;
    }
}
