package org.meshj.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.io.stack.CountingStack;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.registry.StackFormats;

/** The libraries that decode files still work once they are relocated and minimised, with nothing else in sight. */
class BundledCodecsIT {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aShadedJarReadsWhatTheBuildReads(boolean isForFiji, @TempDir Path folder) throws Exception {
        Path jar = Path.of(
                "target", isForFiji ? "MeshJ_-" + System.getProperty("meshj.version") + ".jar" : "meshj-cli.jar");
        SoundFiles.in(folder);
        Files.copy(Path.of("src/test/resources/org/meshj/io/stack/hdf5/image.ims"), folder.resolve("image.ims"));
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            assertThat(loader.findResource("com/google/gson/JsonParser.class")).isNull();
            assertThat(loader.findResource("io/airlift/compress/Decompressor.class"))
                    .isNull();
            Class<?> options = loader.loadClass(StackOptions.class.getName());
            for (String name : List.of("three.zarr", "lz4-2.zarr", "bzip2.nrrd", "image.ims")) {
                Object file = loader.loadClass(StackFile.class.getName())
                        .getConstructor(Path.class, options)
                        .newInstance(
                                folder.resolve(name), options.getField("AUTO").get(null));
                Object shaded = loader.loadClass(StackFormats.class.getName())
                        .getMethod("open", file.getClass())
                        .invoke(null, file);
                StoredStack own = CountingStack.open(folder.resolve(name));
                assertThat(shaded.getClass()
                                .getMethod("readSlice", int.class, int.class, int.class, byte[].class)
                                .invoke(shaded, 0, 0, 0, own.allocateSlice()))
                        .isEqualTo(own.readSlice(0, 0, 0, own.allocateSlice()));
            }
        }
    }
}
