package org.meshj.fiji;

import java.util.Collections;
import java.util.List;
import org.meshj.fiji.keys.Key;
import org.meshj.task.Monitor;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Drop Mesh... */
@Plugin(
        type = Command.class,
        label = "Drop Mesh",
        description = "Frees a mesh of the workspace.",
        headless = true,
        visible = false)
public final class DropMesh extends MeshJCommand {
    @Parameter(
            label = "Mesh",
            description = "The name of the mesh to drop, or all.",
            attrs = {@Attr(name = Key.MAIN, value = "1"), @Attr(name = Key.WORKSPACE_MESH)},
            required = false,
            persist = false)
    private String mesh = "all";

    @Override
    void compute(Monitor monitor) {
        List<String> names = Workspace.names();
        for (String name : mesh.equals("all") && !names.contains(mesh) ? names : Collections.singletonList(mesh)) {
            Workspace.drop(name);
            monitor.log("Dropped \"" + name + "\" from the workspace.");
        }
    }

    @Override
    void publishResults() {
        // The workspace has no window.
    }
}
