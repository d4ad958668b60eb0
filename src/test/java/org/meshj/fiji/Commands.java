package org.meshj.fiji;

import ij.ImagePlus;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.Monitor;

/** Runs commands as the menu adapter does, without ImageJ's macro interpreter. */
public final class Commands {
    private Commands() {}

    public static MeshResult mesh(ImagePlus image, String options) {
        return resultOf(new ExtractSurfaceMesh(), image, options);
    }

    public static MeshResult volume(ImagePlus image, String options) {
        return resultOf(new ExtractVolumeMesh(), image, options);
    }

    private static MeshResult resultOf(MeshCommand command, ImagePlus image, String options) {
        run(command, image, options + " name=test");
        MeshResult result = Workspace.get("test");
        Workspace.drop("test");
        return result;
    }

    public static void run(ImageCommand command, ImagePlus image, String options) {
        command.setImage(image);
        run(command, options);
    }

    public static void run(MeshJCommand command, String options) {
        command.getKeys().setAll(MacroOptions.split(options));
        command.execute(Monitor.SILENT);
        command.publishResults();
    }
}
