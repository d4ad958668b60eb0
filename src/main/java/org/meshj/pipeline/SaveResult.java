package org.meshj.pipeline;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** What {@link MeshResult#save(Path, SaveOptions, Task)} wrote. An instance is immutable. */
public final class SaveResult {
    private final List<Path> files;
    private final List<String> warnings;

    SaveResult(List<Path> files, List<String> warnings) {
        this.files = Collections.unmodifiableList(files);
        this.warnings = Collections.unmodifiableList(warnings);
    }

    /** Returns the files that hold the finest level. */
    public List<Path> getFiles() {
        return files;
    }

    /** Returns what the files have lost, such as triangles that collapse in single precision; usually nothing. */
    public List<String> getWarnings() {
        return warnings;
    }
}
