package org.meshj.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.meshj.task.InputException;

/** Makes the embedded ImageJ read {@code plugins.config}, which it does only for jars in its plugins folder. */
final class PluginDirectory {
    private PluginDirectory() {}

    /** Points ImageJ at a temporary folder whose one jar holds the menu; the classes are on the class path already. */
    static void install() {
        try (InputStream menu = PluginDirectory.class.getResourceAsStream("/plugins.config")) {
            Path folder = Files.createTempDirectory("meshj");
            Path jar = folder.resolve("MeshJ_.jar");
            folder.toFile().deleteOnExit();
            jar.toFile().deleteOnExit();
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
                zip.putNextEntry(new ZipEntry("plugins.config"));
                for (int next = menu.read(); next >= 0; next = menu.read()) {
                    zip.write(next);
                }
            }
            System.setProperty("plugins.dir", folder.toString());
        } catch (IOException e) {
            throw new InputException("Cannot write to the temporary folder: " + e.getMessage(), e);
        }
    }
}
