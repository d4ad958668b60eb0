package org.meshj.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.imagej.patcher.LegacyEnvironment;
import org.meshj.io.AtomicFiles;
import org.meshj.io.TextDecoder;
import org.meshj.task.InputException;

/** Runs a macro under Fiji's headless layer. It must patch ImageJ's classes before any of them is loaded. */
final class MacroVerb {
    private MacroVerb() {}

    static int run(List<String> words) {
        if (words.isEmpty()) {
            throw new InputException("The macro is missing. Usage: meshj macro FILE [ARG]");
        }
        String macro = read(words.get(0));
        PluginDirectory.install();
        try {
            LegacyEnvironment imageJ = new LegacyEnvironment(MacroVerb.class.getClassLoader(), true);
            imageJ.disableInitializer();
            imageJ.setMacroOptions(null);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
        return HeadlessMacro.run(macro, words.size() > 1 ? words.get(1) : "");
    }

    private static String read(String path) {
        Path file = AtomicFiles.parsePath("macro", path);
        if (!Files.isRegularFile(file)) {
            throw new InputException("There is no macro file " + path + ". Check the name.");
        }
        try {
            return TextDecoder.decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new InputException("Cannot read the macro " + path + ": " + e.getMessage(), e);
        }
    }
}
