package org.meshj.fiji;

import ij.Prefs;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.output.OverwriteCheck;
import org.meshj.io.AtomicFiles;
import org.meshj.io.mesh.read.MeshReader;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.ImportedMeshAnalysis;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** A command on a mesh of the workspace or of a file. */
public abstract class StoredMeshCommand extends MeshJCommand {
    @Parameter(
            label = "Mesh",
            description = "A name in the workspace, or a mesh file. last: the newest in the workspace.",
            attrs = {@Attr(name = Key.MAIN, value = "1"), @Attr(name = Key.WORKSPACE_MESH)},
            required = false,
            persist = false)
    private String mesh = "last";

    private int seriesFrame;

    StoredMeshCommand() {}

    @Override
    final void declareFiles(OverwriteCheck files) {
        String name = resolveMeshName();
        List<Key> keys = listKeys();
        if (!isFile(name)) {
            files.addKeys(keys, Workspace.get(name).getFileNames());
            return;
        }
        for (int frame : MeshReader.listFrames(AtomicFiles.parsePath("mesh", name), new Task(1, Monitor.SILENT))) {
            files.addKeys(keys, new FileNames(new File(name).getName(), frame));
        }
    }

    @Override
    final void compute(Monitor monitor) {
        Task task = new Task(Prefs.getThreads(), monitor);
        String name = resolveMeshName();
        checkOutputs(new FileNames(new File(name).getName(), 1));
        if (!isFile(name)) {
            processMesh(name, Workspace.get(name), task);
            return;
        }
        Path path = AtomicFiles.parsePath("mesh", name);
        List<Integer> frames = MeshReader.listFrames(path, task);
        if (frames.size() == 1 || !processesEachFrame()) {
            processMesh(name, MeshResult.open(name, task), task);
            return;
        }
        try {
            for (int frame : frames) {
                seriesFrame = frame;
                Task frameTask = new Task(Prefs.getThreads(), monitor);
                processMesh(name, ImportedMeshAnalysis.openFrame(path, frame, frameTask), frameTask);
            }
        } finally {
            seriesFrame = 0;
        }
        finishSeries(task);
    }

    /** Returns the frame of a time series that {@link #processMesh} has, or 0 for a single mesh. */
    final int getSeriesFrame() {
        return seriesFrame;
    }

    /** Is called after the last frame of a time series. */
    void finishSeries(Task task) {
        // Most commands write a file for each frame.
    }

    /**
     * Whether {@link #processMesh} runs for each frame of a time series. By default it does if an output has {frame}.
     */
    boolean processesEachFrame() {
        return listKeys().stream()
                .anyMatch(key -> key.getName().matches("save|snapshot|tables")
                        && key.getText().contains("{frame}"));
    }

    /** Returns the value of {@code mesh}, with "last" replaced by the newest name in the workspace. */
    private String resolveMeshName() {
        List<String> names = Workspace.names();
        if (!mesh.equals("last") || names.contains(mesh)) {
            return mesh;
        }
        if (names.isEmpty()) {
            throw new InputException("The workspace is empty. Extract or open a mesh first, or give mesh=FILE.");
        }
        return names.get(names.size() - 1);
    }

    private static boolean isFile(String name) {
        return !Workspace.names().contains(name) && name.contains(".");
    }

    /** Throws if the command could not write what it is asked to. */
    abstract void checkOutputs(FileNames names);

    abstract void processMesh(String name, MeshResult result, Task task);

    @Override
    void publishResults() {
        // Most have nothing to show in ImageJ.
    }
}
