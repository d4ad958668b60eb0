package org.meshj.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.meshj.task.InputException;

/**
 * The files and directories that a run reads. They are identified by the file system, so symbolic links, hard links
 * and differences in letter case do not hide an input.
 */
public final class InputFiles {
    private static final Pattern OME_FILE = Pattern.compile("(?is).*\\.ome(\\.(tiff?|btf|tf8))?");

    /** The maps go from the identity of a file to the input's path as it was given. */
    private final Map<Object, Path> files = new HashMap<>();

    private final Map<Object, Path> stores = new HashMap<>();
    private final Map<Object, Path> sliceDirectories = new HashMap<>();
    private final Map<Object, Path> omeDirectories = new HashMap<>();
    private final Predicate<File> isSliceName;

    /** Creates an empty set. {@code isSliceName} accepts the files that a directory of slices is read from. */
    public InputFiles(Predicate<File> isSliceName) {
        this.isSliceName = isSliceName;
    }

    /** Adds a file, or a directory of slices. A path that does not exist is ignored. */
    public void add(Path input) {
        if (Files.isDirectory(input)) {
            sliceDirectories.put(identify(input), input);
            File[] slices = input.toFile().listFiles(isSliceName::test);
            for (File slice : slices == null ? new File[0] : slices) {
                // A slice may be a link to a file in another directory.
                files.put(identify(slice.toPath()), slice.toPath());
            }
        } else if (Files.exists(input)) {
            files.put(identify(input), input);
            if (OME_FILE.matcher(input.toString()).matches()) {
                omeDirectories.put(identify(input.toAbsolutePath().resolveSibling(".")), input);
            }
        }
    }

    /** Adds a directory whose whole tree belongs to an input, such as a Zarr store. */
    public void addStore(Path root) {
        stores.put(identify(root), root);
    }

    /** Throws if writing {@code output}, which the parameter {@code key} names, would modify an input. */
    public void checkOutput(String key, Path output) {
        Path resolved = resolveLinks(output);
        boolean exists = Files.exists(resolved);
        if (exists) {
            reject(key, output, "would replace the input", files, resolved);
        }
        if (isSliceName.test(output.toFile())) {
            reject(
                    key,
                    output,
                    "would be read as a slice of the input",
                    sliceDirectories,
                    resolved.resolveSibling("."));
        }
        boolean isOmeFile = exists && OME_FILE.matcher(resolved.toString()).matches();
        for (Path ancestor = resolved; ancestor != null; ancestor = ancestor.getParent()) {
            reject(key, output, "lies in the input store", stores, ancestor);
            if (isOmeFile) {
                reject(key, output, "may be a part of the OME-TIFF set of the input", omeDirectories, ancestor);
            }
        }
    }

    /** Returns the absolute path without links and {@code ..}. Its last elements need not exist. */
    public static Path resolveLinks(Path path) {
        Path absolute = path.toAbsolutePath();
        Path resolved = Objects.requireNonNull(absolute.getRoot());
        for (Path element : absolute) {
            try {
                resolved = resolved.resolve(element).toRealPath();
            } catch (IOException missing) {
                resolved = resolved.resolve(element).normalize();
            }
        }
        return resolved;
    }

    private static void reject(String key, Path output, String relation, Map<Object, Path> inputs, Path candidate) {
        Path input = inputs.isEmpty() ? null : inputs.get(identify(candidate));
        if (input != null) {
            throw new InputException(
                    key + "=" + output + " " + relation + " " + input + ". Choose another path for " + key + ".");
        }
    }

    /** Returns the device and inode where the file system has them, and otherwise the canonical path. */
    private static Object identify(Path path) {
        try {
            Object fileKey =
                    Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            return fileKey != null ? fileKey : path.toRealPath();
        } catch (IOException missing) {
            return path;
        }
    }
}
