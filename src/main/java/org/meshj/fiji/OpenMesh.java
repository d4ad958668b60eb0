package org.meshj.fiji;

import ij.Prefs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Open Mesh... */
@Plugin(
        type = Command.class,
        label = "Open Mesh",
        description = "Reads a mesh file into the workspace.",
        headless = true,
        visible = false)
public final class OpenMesh extends MeshJCommand {
    @Parameter(
            label = "Mesh file",
            description = "A .stl, .ply, .obj, .off, .glb, .vtu, .pvtu, .vtp, .vtk, .pvd or .msh file.",
            attrs = {@Attr(name = Key.MAIN, value = "1"), @Attr(name = Key.PATH, value = "file")},
            required = false,
            persist = false)
    private String mesh = "";

    @Parameter(
            label = "Name in the workspace",
            description = "The mesh replaces one of that name. auto: the file's.",
            attrs = @Attr(name = Key.MAIN, value = "2"),
            required = false,
            persist = false)
    private String name = "auto";

    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable MeshResult opened;

    @Override
    void compute(Monitor monitor) {
        if (mesh.isEmpty()) {
            throw new InputException("There is no file to open. Give one, as in mesh=cells.stl.");
        }
        opened = MeshResult.open(mesh, new Task(Prefs.getThreads(), monitor));
        monitor.log("Opened " + MeshDisplay.describeResult(opened));
    }

    @Override
    void publishResults() {
        MeshDisplay.putAndShow(name, Objects.requireNonNull(opened), null, RenderSettings.DEFAULT);
    }
}
