package org.meshj.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Objects;
import org.meshj.task.InputException;

/** Writes a file beside its target and renames it, so that a failure leaves an earlier file whole. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** The bytes of a file. */
    public interface StreamContent {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The path that a key names. */
    public static Path parsePath(String key, String text) {
        try {
            return Paths.get(text);
        } catch (InvalidPathException e) {
            throw new InputException(key + "=" + text + " is not a usable path: " + e.getReason() + ".", e);
        }
    }

    /** Throws if writing there is bound to fail. It makes nothing, so it suits a check before long work. */
    public static void checkWritable(Path target) {
        if (Files.isDirectory(target)) {
            throw cannotWrite(target, "it is a folder");
        }
        Path folder = target.toAbsolutePath().getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw cannotWrite(target, folder == null ? "there is no such drive" : folder + " is not a folder");
        }
        if (!Files.isWritable(folder)) {
            throw cannotWrite(target, "there is no permission to write in " + folder);
        }
    }

    /** Makes missing folders, and replaces the file. */
    public static void write(Path target, StreamContent content) {
        checkWritable(target);
        try {
            Path directory = target.toAbsolutePath().getParent();
            if (directory != null && !Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            try (PartialFile partial = new PartialFile(target)) {
                OutputStream out = new BufferedOutputStream(partial.getOutputStream(), 1 << 16);
                content.writeTo(out);
                out.flush();
                partial.commit();
            }
        } catch (IOException e) {
            InputException refusal = cannotWrite(target, describeFailure(e));
            refusal.addSuppressed(e);
            throw refusal;
        }
    }

    /** Deletes an outdated output, if it exists. */
    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new InputException("Cannot delete the outdated file " + file + ": " + describeFailure(e) + ".", e);
        }
    }

    public static String describeFailure(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "access is denied";
        }
        if (failure instanceof FileSystemException) {
            return Objects.toString(((FileSystemException) failure).getReason(), "the folder refuses it");
        }
        return Objects.toString(failure.getMessage(), failure.toString());
    }

    private static InputException cannotWrite(Path target, String reason) {
        return new InputException("Cannot write " + target + ": " + reason + ". Choose another place.");
    }
}
