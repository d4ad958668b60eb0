package org.meshj.io.stack;

import java.io.File;
import java.io.Serializable;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Names one stack on disk. It can be sent to another machine that sees the same file. */
public final class StackFile implements Serializable {
    public static final List<String> ZARR_METADATA_FILES =
            Collections.unmodifiableList(Arrays.asList("zarr.json", ".zarray", ".zgroup", ".zattrs"));

    private static final long serialVersionUID = 1L;

    private final String path;
    private final StackOptions options;

    public StackFile(Path path, StackOptions options) {
        this.path = path.toAbsolutePath().toString();
        this.options = options;
    }

    public Path getPath() {
        return Paths.get(path);
    }

    /** Of the file or folder; the file that describes a Zarr folder stands for that. */
    public String getName() {
        File file = getPath().normalize().toFile();
        return (isZarrMetadata(file.getName()) ? file.getParentFile() : file).getName();
    }

    public StackOptions getOptions() {
        return options;
    }

    /** Returns whether a file of this name describes the Zarr directory that contains it. */
    public static boolean isZarrMetadata(String fileName) {
        return ZARR_METADATA_FILES.contains(fileName);
    }
}
