package org.meshj.extract.windows.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.meshj.task.InputException;

/**
 * The files of a run. A file has indexed entries, each with a checksum, and is written atomically. So a step is
 * complete if its file exists, and repeating it, even concurrently, is harmless.
 */
public final class WorkDirectory implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int FORMAT = 2;

    /** Its blocks lack the volume residuals of their faces, which are read as 0. */
    private static final int OLDER_FORMAT = 1;

    private static final String MANIFEST = "meshj-work.txt";
    private static final String TITLE = "MeshJ work folder, format ";

    /** For each entry: where it starts, its length and its checksum. */
    private static final int INDEX_BYTES = 16;

    private static final String PARTIAL_SUFFIX = ".meshj-part";

    private static final Pattern OWN_FILE = Pattern.compile(
            "(tiles|gains|phase\\d|piece_\\w+)-\\d+\\.bin|phase\\d\\.done|.*" + Pattern.quote(PARTIAL_SUFFIX));

    private final String givenPath;
    private final String absolutePath;

    public WorkDirectory(Path path) {
        givenPath = path.toString();
        absolutePath = path.toAbsolutePath().toString();
    }

    /** What a directory contains for the same image and keys. */
    public enum StoredState {
        NOTHING,
        BLOCKS,
        OLDER_BLOCKS
    }

    /** Claims the directory for an image and keys. One of the older format keeps it, since some blocks may have it. */
    public StoredState open(String image, String keys) {
        List<String> expected = Arrays.asList(TITLE + FORMAT, image, keys);
        if (!hasFile(MANIFEST)) {
            if (Files.isDirectory(getPath())
                    && !listFiles(name -> !name.endsWith(PARTIAL_SUFFIX)
                                    && OWN_FILE.matcher(name).matches())
                            .isEmpty()) {
                throw createRejection("holds blocks but no " + MANIFEST);
            }
            writeFile(MANIFEST, ByteBuffer.wrap((String.join("\n", expected) + "\n").getBytes(StandardCharsets.UTF_8)));
            deletePartialFiles();
            return StoredState.NOTHING;
        }
        List<String> actual = readManifest();
        boolean isOlder = actual.indexOf(TITLE + OLDER_FORMAT) == 0;
        if (actual.size() != expected.size() || !(isOlder || actual.get(0).equals(expected.get(0)))) {
            throw createRejection("is damaged, or is from another version of MeshJ");
        } else if (!actual.get(1).equals(image)) {
            throw createRejection("holds blocks of another image, or of other labels or voxel sizes");
        } else if (!actual.get(2).equals(keys)) {
            throw createRejection("holds blocks for " + actual.get(2) + ", not for " + keys);
        }
        deletePartialFiles();
        return isOlder ? StoredState.OLDER_BLOCKS : StoredState.BLOCKS;
    }

    /** Deletes what a killed run was writing. No task of this run has started yet. */
    private void deletePartialFiles() {
        listFiles(name -> name.endsWith(PARTIAL_SUFFIX))
                .forEach(file -> file.toFile().delete());
    }

    /** Whether the directory has been claimed for the image with this fingerprint. */
    public boolean holdsImage(String image) {
        return hasFile(MANIFEST) && readManifest().indexOf(image) == 1;
    }

    private List<String> readManifest() {
        try {
            return Files.readAllLines(getPath().resolve(MANIFEST), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw createIoError("read", MANIFEST, e);
        }
    }

    public boolean hasFile(String name) {
        return Files.exists(getPath().resolve(name));
    }

    public void writeEntries(String name, List<ByteBuffer> entries) {
        requireVisible();
        ByteBuffer[] parts = new ByteBuffer[entries.size() + 1];
        parts[0] = ByteBuffer.allocate(INDEX_BYTES * entries.size());
        long start = parts[0].capacity();
        for (int i = 0; i < entries.size(); i++) {
            parts[i + 1] = entries.get(i).duplicate();
            parts[0].putLong(start).putInt(entries.get(i).remaining()).putInt(computeChecksum(name, i, entries.get(i)));
            start += entries.get(i).remaining();
        }
        parts[0].flip();
        writeFile(name, parts);
    }

    public ByteBuffer readEntry(String name, int entry) {
        try (FileChannel file = FileChannel.open(getPath().resolve(name))) {
            ByteBuffer index = readFully(file, (long) INDEX_BYTES * entry, INDEX_BYTES, name);
            ByteBuffer content = readFully(file, index.getLong(), index.getInt(), name);
            if (computeChecksum(name, entry, content) != index.getInt()) {
                throw createDamageError(name);
            }
            return content;
        } catch (NoSuchFileException e) {
            requireVisible();
            throw createDamageError(name);
        } catch (IOException e) {
            throw createIoError("read", name, e);
        }
    }

    /** Deletes the files of this format whose names start with {@code prefix}. */
    public void deleteFiles(String prefix) {
        listFiles(name -> name.startsWith(prefix) && OWN_FILE.matcher(name).matches())
                .forEach(file -> file.toFile().delete());
    }

    public void deleteAll() {
        deleteFiles("");
        getPath().resolve(MANIFEST).toFile().delete();
        getPath().toFile().delete();
    }

    private List<Path> listFiles(Predicate<String> names) {
        try (Stream<Path> files = Files.list(getPath())) {
            return files.filter(file -> names.test(String.valueOf(file.getFileName())))
                    .collect(Collectors.toList());
        } catch (IOException e) {
            throw createIoError("list", "", e);
        }
    }

    private void writeFile(String name, ByteBuffer... parts) {
        Path partial = getPath().resolve(name + "." + UUID.randomUUID() + PARTIAL_SUFFIX);
        try {
            if (name.equals(MANIFEST) && !Files.isDirectory(getPath())) {
                Files.createDirectories(getPath());
            }
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                for (ByteBuffer part : parts) {
                    out.write(part.array(), part.arrayOffset() + part.position(), part.remaining());
                }
            }
            Files.move(partial, getPath().resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            partial.toFile().delete();
            throw createIoError("write", name, e);
        }
    }

    private ByteBuffer readFully(FileChannel file, long start, int length, String name) throws IOException {
        if (start < 0 || length < 0 || start > file.size() - length) {
            throw createDamageError(name);
        }
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, start + bytes.position()) < 0) {
                throw createDamageError(name);
            }
        }
        bytes.flip();
        return bytes;
    }

    /** Includes the name, so that a file of zeros or a renamed file is rejected. */
    private static int computeChecksum(String name, int entry, ByteBuffer content) {
        CRC32 sum = new CRC32();
        sum.update((name + entry).getBytes(StandardCharsets.UTF_8));
        sum.update(content.duplicate());
        return (int) sum.getValue();
    }

    private void requireVisible() {
        if (!hasFile(MANIFEST)) {
            throw new InputException("The directory work=" + givenPath
                    + " is gone, or some machine cannot see it. Give one that all have under one path.");
        }
    }

    private InputException createDamageError(String name) {
        return createRejection("has a damaged or missing block, " + name);
    }

    private InputException createRejection(String cause) {
        return new InputException("The directory work=" + givenPath + " " + cause + ". Empty it, or give another.");
    }

    private InputException createIoError(String verb, String name, IOException cause) {
        String reason = cause instanceof FileSystemException
                ? Objects.toString(((FileSystemException) cause).getReason(), "access is denied")
                : cause.getMessage();
        return new InputException(
                "Cannot " + verb + " " + getPath().resolve(name) + ": " + reason
                        + ". Free some space there and run again, or give another directory as work=FOLDER.",
                cause);
    }

    private Path getPath() {
        return Paths.get(absolutePath);
    }
}
