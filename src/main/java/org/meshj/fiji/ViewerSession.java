package org.meshj.fiji;

import ij.IJ;
import ij.measure.Calibration;
import ij.plugin.frame.Recorder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.output.ViewerExport;
import org.meshj.fiji.view.MeshOverlay;
import org.meshj.fiji.view.SourceStack;
import org.meshj.fiji.view.StatusBarMonitor;
import org.meshj.fiji.view.TableWindows;
import org.meshj.fiji.view.ViewerFrame;
import org.meshj.fiji.view.ViewerHost;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.RenderModels;
import org.meshj.pipeline.solid.SolidCache;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Plugin;

/** Connects one viewer to the workspace and the extracting commands. */
final class ViewerSession implements ViewerHost {
    private final String name;
    private final List<String> stackArguments;
    private final SolidCache solidCache = new SolidCache();

    /** {@code name} is the mesh's in the workspace. View Mesh finds its stack again by {@code stackArguments}. */
    ViewerSession(String name, List<String> stackArguments) {
        this.name = name;
        this.stackArguments = stackArguments;
    }

    @Override
    public List<String> listOtherMeshes() {
        return Workspace.names().stream().filter(other -> !other.equals(name)).collect(Collectors.toList());
    }

    @Override
    public List<MeshResult> findContext(String names, MeshResult mesh, Task task) {
        if (ValueParser.normalise(names).equals("none")) {
            return Collections.emptyList();
        }
        return Arrays.stream(Workspace.names().contains(names) ? new String[] {names} : names.split(",", -1))
                .map(other -> Workspace.getOrOpen("context", other.trim(), mesh.getFileNames(), task))
                .collect(Collectors.toList());
    }

    /** The summary's keys repeat the run, so the result is that of the macro line which is recorded for it. */
    @Override
    public MeshResult extractAgain(MeshResult mesh, SourceStack stack, String key, String appendedValue, Task task) {
        Map<String, String> arguments = MeshDisplay.getRunArguments(mesh);
        if (arguments.isEmpty()) {
            throw new InputException(
                    "Corrections need a mesh that was extracted from the open stack, not one from a file.");
        }
        arguments.merge(
                key,
                key + "=" + appendedValue,
                (earlier, added) -> earlier + (key.equals("edits") ? ";" : ",") + appendedValue);
        arguments.put("overlay", "overlay=false");
        Calibration calibration = stack.image.getCalibration();
        // Giving the image's own voxel size would remove the warnings about a missing calibration from the status.
        arguments.remove(
                "voxel",
                DoubleStream.of(calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth)
                        .mapToObj(Numbers::formatExact)
                        .collect(Collectors.joining(",", "voxel=", "")));
        MeshCommand command = createCommand(mesh);
        command.getKeys().setAll(new ArrayList<>(arguments.values()));
        command.setImage(stack.image);
        command.extractionKeys.setSolidCache(solidCache);
        try (StatusBarMonitor monitor = new StatusBarMonitor()) {
            command.execute(monitor);
        }
        return Objects.requireNonNull(command.getExtraction().getLastResult());
    }

    @Override
    public void publishCorrection(MeshResult mesh, SourceStack stack) {
        Workspace.put(name, mesh);
        IJ.log("MeshJ: The mesh \"" + name + "\" was replaced in the workspace. Saved files are unchanged.");
        TableWindows.publishTables(mesh.tables(), "none");
        if (MeshOverlay.hasOutlines(stack.image)) {
            MeshOverlay.draw(RenderModels.ofSurface(mesh), stack.volume.getGrid(), stack.frame, stack.image);
        }
        if (IJ.recording()) {
            Recorder.record("selectImage", MacroOptions.escape(stack.image.getTitle()));
            Recorder.record(
                    "run",
                    createCommand(mesh).getClass().getAnnotation(Plugin.class).label() + "...",
                    MacroOptions.escape(
                            mesh.table("summary").text("keys", 0) + " " + MacroOptions.formatArgument("name", name)));
        }
    }

    @Override
    public void runInBackground(Consumer<Task> work) {
        ViewerExport.runInBackground(work);
    }

    @Override
    public ExportActions createExportActions(ViewerFrame frame, String context) {
        return new ViewerExport(name, frame, stackArguments, context, (mesh, task) -> findContext(context, mesh, task));
    }

    private static MeshCommand createCommand(MeshResult mesh) {
        return mesh.getCornerCount() == Mesh.TRIANGLE ? new ExtractSurfaceMesh() : new ExtractVolumeMesh();
    }
}
