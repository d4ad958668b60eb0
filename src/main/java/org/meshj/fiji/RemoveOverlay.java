package org.meshj.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import org.meshj.fiji.view.MeshOverlay;
import org.meshj.task.Monitor;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Remove Mesh Overlay. */
@Plugin(
        type = Command.class,
        label = "Remove Mesh Overlay",
        description = "Takes MeshJ's outlines off the current image.",
        headless = true,
        visible = false)
public final class RemoveOverlay extends MeshJCommand {
    @Override
    void compute(Monitor monitor) {
        // There is nothing to compute.
    }

    @Override
    void publishResults() {
        ImagePlus image = WindowManager.getCurrentImage();
        if (image != null) {
            MeshOverlay.remove(image);
        }
    }
}
