package org.meshj.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.SampleImages;
import org.meshj.fiji.keys.KeyDialog;
import org.meshj.fiji.keys.KeyPreview;
import org.meshj.fiji.keys.Keys;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.output.MessageText;
import org.meshj.fiji.parameters.PreviewJobFactory;
import org.meshj.fiji.view.OutlinePreview;
import org.meshj.task.CancelledException;
import org.meshj.task.InputException;

/**
 * Where every line of {@code plugins.config} leads. It parses a macro's options itself, because SciJava's and the
 * dialog's own parsers let a misspelt key or value pass in silence.
 */
public final class MenuAdapter implements PlugIn {
    @Override
    public void run(String entry) {
        String options = Macro.getOptions();
        try {
            if (entry.endsWith(".tif")) {
                SampleImages.show(entry);
            } else {
                runCommand(entry, options);
            }
        } catch (InputException e) {
            showError(String.valueOf(e.getMessage()));
        } catch (CancelledException e) {
            // ImageJ itself ends a macro on Esc.
            IJ.log("MeshJ: " + e.getMessage());
            Recorder.setCommand(null);
            Macro.abort();
        } catch (RuntimeException e) {
            // ImageJ would report the bug and let the macro go on.
            IJ.handleException(e);
            showError("MeshJ met a bug of its own. Please report it with the stack trace.");
        }
    }

    private static MeshJCommand commandFor(String entry) {
        switch (entry) {
            case "surface":
                return new ExtractSurfaceMesh();
            case "volume":
                return new ExtractVolumeMesh();
            case "spectrum":
                return new ContourSpectrum();
            case "view":
                return new ViewMesh();
            case "batch":
                return new MeshFolder();
            case "stack":
                return new OpenStack();
            case "open":
                return new OpenMesh();
            case "measure":
                return new MeasureMesh();
            case "save":
                return new SaveMesh();
            case "labels":
                return new MeshToLabels();
            case "overlay":
                return new RemoveOverlay();
            case "denoise":
                return new DenoiseForMeshing();
            case "drop":
                return new DropMesh();
            default:
                throw new IllegalArgumentException("No such command: " + entry);
        }
    }

    private static void runCommand(String entry, @Nullable String options) {
        MeshJCommand command = commandFor(entry);
        ImagePlus image = command instanceof ImageCommand ? WindowManager.getCurrentImage() : null;
        if (image != null) {
            ((ImageCommand) command).setImage(image);
        }
        Keys keys = command.getKeys();
        boolean lacksImage = image == null && command instanceof ImageCommand;
        if (options == null
                && !GraphicsEnvironment.isHeadless()
                && !lacksImage
                && !keys.getAll().isEmpty()) {
            KeyPreview preview = image != null && command instanceof MeshCommand
                    ? new OutlinePreview(image, new PreviewJobFactory(((MeshCommand) command).extractionKeys, image))
                    : null;
            runFromDialog(command, new KeyDialog(keys, image, Workspace.names(), preview));
            return;
        }
        keys.setAll(MacroOptions.split(options == null ? "" : options).stream()
                .map(MenuAdapter::withVariable)
                .collect(Collectors.toList()));
        command.run();
    }

    /** After bad input the dialog comes back as it was filled in. */
    private static void runFromDialog(MeshJCommand command, KeyDialog dialog) {
        while (dialog.showAndWait()) {
            try {
                dialog.applyValues();
                command.run();
                dialog.recordMacro();
                return;
            } catch (InputException e) {
                if (IJ.isMacro()) {
                    throw e;
                }
                IJ.showMessage("MeshJ", MessageText.wrapLines(String.valueOf(e.getMessage())));
            }
        }
        Recorder.setCommand(null);
        Macro.abort();
    }

    /** A macro may pass one of its variables as {@code key=&name}. */
    private static String withVariable(String word) {
        Interpreter macro = Interpreter.getInstance();
        int at = word.indexOf('=');
        String value =
                macro != null && word.startsWith("=&", at) ? macro.getVariableAsString(word.substring(at + 2)) : null;
        return value == null ? word : word.substring(0, at + 1) + value;
    }

    /** Stops a macro too. */
    private static void showError(String message) {
        Recorder.setCommand(null);
        IJ.error("MeshJ", GraphicsEnvironment.isHeadless() ? message : MessageText.wrapLines(message));
    }
}
