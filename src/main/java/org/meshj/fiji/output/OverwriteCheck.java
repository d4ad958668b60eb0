package org.meshj.fiji.output;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meshj.fiji.input.ImageOrigin;
import org.meshj.fiji.keys.Key;
import org.meshj.io.AtomicFiles;
import org.meshj.io.InputFiles;
import org.meshj.io.mesh.read.MeshReader;
import org.meshj.io.stack.SliceFiles;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.pipeline.FileNames;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

/** Collects the inputs and outputs of a command, and checks that no output modifies an input. */
public final class OverwriteCheck {
    private final InputFiles inputs = new InputFiles(SliceFiles::hasImageName);
    private final Set<File> addedInputs = new LinkedHashSet<>();

    /** From each output to the key that names it. */
    private final Map<Path, String> outputs = new LinkedHashMap<>();

    /** Names that stand for meshes in memory, and not for files. */
    private final List<String> workspaceNames;

    public OverwriteCheck(List<String> workspaceNames) {
        this.workspaceNames = workspaceNames;
    }

    /** Adds an input file with its data files, or a directory. A path into a Zarr store stands for the store. */
    public void addInput(String path) {
        File file = new File(path);
        if (!file.exists() || !addedInputs.add(file)) {
            return;
        }
        Path input = file.toPath();
        Path directory = InputFiles.resolveLinks(input);
        if (StackFile.isZarrMetadata(file.getName())) {
            directory = directory.getParent();
        }
        boolean isZarr = false;
        for (; directory != null && isZarrNode(directory); directory = directory.getParent()) {
            inputs.addStore(directory);
            isZarr = true;
        }
        if (!isZarr) {
            inputs.add(input);
            StackFormats.listDataFiles(input).forEach(inputs::add);
        }
    }

    /** Adds the files that the keys name, with the placeholders filled in from {@code names}. */
    public void addKeys(List<Key> keys, FileNames names) {
        keys.forEach(key -> addKey(key.getName(), key.getText(), names));
    }

    /** Throws if an output is an input, or lies in an input store. */
    public void check() {
        outputs.forEach((output, key) -> inputs.checkOutput(key, output));
    }

    /** Adds the file that one key names, if it names any. */
    public void addKey(String key, String value, FileNames names) {
        if (value.isEmpty()) {
            return;
        }
        switch (key) {
            case "image":
            case "intensity":
            case "seeds":
                ImagePlus openImage = WindowManager.getImage(value);
                (openImage == null ? Arrays.asList(value) : ImageOrigin.findPaths(openImage)).forEach(this::addInput);
                break;
            case "mesh":
                if (!workspaceNames.contains(value)) {
                    addMeshInput(value);
                }
                break;
            case "to":
            case "parents":
                if (!workspaceNames.contains(value.trim())) {
                    addMeshInput(names.resolvePath(key, value.trim()).toString());
                }
                break;
            case "save":
                names.findMeshPaths(value).forEach(path -> outputs.put(path, key));
                break;
            case "work":
                outputs.put(AtomicFiles.parsePath(key, value), key);
                break;
            case "snapshot":
            case "tables":
                outputs.put(names.resolvePath(key, value), key);
                break;
            default:
                // The other keys name no file.
        }
    }

    private void addMeshInput(String path) {
        File file = new File(path);
        if (file.isFile() && !addedInputs.contains(file)) {
            addInput(path);
            MeshReader.listParts(file.toPath(), new Task(1, Monitor.SILENT)).forEach(part -> addInput(part.toString()));
        }
    }

    private static boolean isZarrNode(Path directory) {
        String[] entries = directory.toFile().list((parent, name) -> StackFile.isZarrMetadata(name));
        return entries != null && (entries.length > 0 || directory.toString().endsWith(".zarr"));
    }
}
