package org.meshj.testing;

import static org.meshj.testing.SwingDriver.callOnEdt;
import static org.meshj.testing.SwingDriver.listVisibleWindows;
import static org.meshj.testing.SwingDriver.runOnEdt;

import ij.Executer;
import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.awt.Dialog;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import javax.swing.JFrame;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.meshj.fiji.Workspace;

/** Starts ImageJ with its window, its recorder and the commands of plugins.config, and resets it after each test. */
public final class ImageJExtension implements BeforeEachCallback, AfterEachCallback {
    private static final Pattern MENU_ENTRY = Pattern.compile("(?m)^Plugins.*?, \"(.*?)\", (.*)$");

    @Override
    @SuppressWarnings("unchecked") // ImageJ's command table is a raw Hashtable.
    public void beforeEach(ExtensionContext context) throws IOException {
        if (IJ.getInstance() == null) {
            callOnEdt(() -> new ImageJ(ImageJ.EMBEDDED));
            MENU_ENTRY
                    .matcher(Files.readString(Path.of("plugins.config")))
                    .results()
                    .forEach(entry -> Menus.getCommands().put(entry.group(1), entry.group(2)));
        }
        callOnEdt(Recorder::new);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        runOnEdt(() -> {
            listVisibleWindows(Dialog.class).forEach(Window::dispose);
            listVisibleWindows(JFrame.class).forEach(Window::dispose);
            Recorder.getInstance().close();
            while (WindowManager.getImageCount() > 0) {
                ImagePlus image = WindowManager.getImage(WindowManager.getNthImageID(1));
                image.changes = false;
                image.close();
            }
        });
        Workspace.names().forEach(Workspace::drop);
    }

    /** Runs a command on its own thread, as a click on its menu item does. */
    public static CompletableFuture<Void> startMenuCommand(String label, ImagePlus image) {
        Runnable command = () -> {
            // The active window depends on the order of focus events, and this thread-local image does not.
            WindowManager.setTempCurrentImage(image);
            new Executer(label).run();
        };
        return CompletableFuture.runAsync(command, runnable -> new Thread(runnable, label).start());
    }

    public static String getRecordedMacro() {
        return callOnEdt(() -> Recorder.getInstance().getText());
    }

    /** Shows an 8-bit stack of 48 × 24 × 24 voxels of 1 micron. */
    public static ImagePlus showStack(String title, Stacks.Field field) {
        ImagePlus image = IJ.createImage(title, "8-bit black", 48, 24, 24);
        image.getCalibration().setUnit("micron");
        for (int z = 0; z < image.getNSlices(); z++) {
            for (int y = 0; y < image.getHeight(); y++) {
                for (int x = 0; x < image.getWidth(); x++) {
                    image.getStack().setVoxel(x, y, z, Math.max(0, Math.min(255, field.at(x, y, z))));
                }
            }
        }
        image.show();
        return image;
    }
}
