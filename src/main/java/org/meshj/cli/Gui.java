package org.meshj.cli;

import ij.ImageJ;
import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import java.util.List;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.io.stack.StackOptions;
import org.meshj.task.InputException;

/** ImageJ with the MeshJ menu. */
final class Gui {
    private Gui() {}

    static void open(List<String> words) {
        if (GraphicsEnvironment.isHeadless()) {
            throw new InputException("There is no display for ImageJ's windows. Use the other verbs: meshj help");
        }
        ImagePlus image = words.isEmpty() ? null : ImageFiles.openForDisplay(words.get(0), StackOptions.AUTO);
        PluginDirectory.install();
        new ImageJ(ImageJ.STANDALONE).exitWhenQuitting(true);
        if (image != null) {
            image.show();
        }
    }
}
