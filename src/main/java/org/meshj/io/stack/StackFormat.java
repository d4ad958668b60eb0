package org.meshj.io.stack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** One way to store stacks. {@code StackFormats} lists them. */
public interface StackFormat {
    /** Whether the file or folder is meant to be of this format, sound or not. A batch asks this of every file. */
    boolean recognises(FileSignature signature) throws IOException;

    /**
     * Reads the header and refuses a file that is cut short, as far as that shows without unpacking it.
     *
     * <p>It asks the options for series and resolution even if there is but one, so that a wrong key is refused.
     */
    StoredStack.Builder open(Path path, StackOptions options) throws IOException;

    /** Returns the data files that a detached header names, or all files of a split stack. Reads only headers. */
    default List<Path> listDataFiles(Path path) throws IOException {
        return Collections.emptyList();
    }
}
