package org.meshj.io;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * A temporary file beside its target. Its writer holds a file lock, which the operating system releases when the
 * process dies. So an unlocked partial file is abandoned, and the next process that writes to the directory deletes it.
 */
final class PartialFile implements Closeable {
    private static final String PREFIX = ".meshj-";
    private static final String SUFFIX = ".part";

    /** An empty file that is younger than this may belong to a writer that is about to lock it. */
    private static final long LOCK_TIMEOUT_MILLIS = TimeUnit.MINUTES.toMillis(1);

    /**
     * Each directory is cleaned once, before this process has a partial file in it: closing any channel to a file
     * releases the process's POSIX locks on it.
     */
    private static final Map<Path, Boolean> CLEANED_DIRECTORIES = new ConcurrentHashMap<>();

    private final Path path;
    private final Path target;
    private final FileChannel channel;

    /** Creates the file. The directory of {@code target} must exist. */
    PartialFile(Path target) throws IOException {
        this.target = target;
        CLEANED_DIRECTORIES.computeIfAbsent(
                target.toAbsolutePath().resolveSibling(".").toRealPath(), PartialFile::deleteAbandonedFiles);
        path = target.resolveSibling(PREFIX + UUID.randomUUID() + SUFFIX);
        channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        path.toFile().deleteOnExit();
        tryLock(channel);
    }

    OutputStream getOutputStream() {
        return Channels.newOutputStream(channel);
    }

    /** Replaces the target. The channel is closed first, since a network file system reports a full disk only then. */
    void commit() throws IOException {
        channel.close();
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(path);
        }
    }

    private static boolean deleteAbandonedFiles(Path directory) {
        File[] files = directory.toFile().listFiles((parent, name) -> name.startsWith(PREFIX) && name.endsWith(SUFFIX));
        for (File file : files == null ? new File[0] : files) {
            if (isAbandoned(file)) {
                file.delete();
            }
        }
        return true;
    }

    private static boolean isAbandoned(File file) {
        if (file.length() == 0 && System.currentTimeMillis() - file.lastModified() < LOCK_TIMEOUT_MILLIS) {
            return false;
        }
        try (FileChannel other = FileChannel.open(file.toPath(), StandardOpenOption.WRITE)) {
            return tryLock(other);
        } catch (IOException inaccessible) {
            return false;
        }
    }

    /** Returns false if another writer holds the lock, or if the file system has no locks. */
    private static boolean tryLock(FileChannel file) {
        try {
            return file.tryLock() != null;
        } catch (IOException | OverlappingFileLockException unavailable) {
            return false;
        }
    }
}
