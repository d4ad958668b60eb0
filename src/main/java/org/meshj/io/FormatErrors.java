package org.meshj.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import org.apache.commons.io.function.IOSupplier;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** The guards and messages that all formats share. Sizes are doubles, so that a header's products cannot overflow. */
public final class FormatErrors {
    private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    /** Less than this is not worth asking the heap about. */
    private static final int MIN_CHECKED_BYTES = 1 << 22;

    private FormatErrors() {}

    /** Runs a parser, and converts the exceptions that invalid bytes cause into an {@link InputException}. */
    public static <T> T translateErrors(Path file, IOSupplier<T> parser) {
        try {
            return parser.get();
        } catch (EOFException | BufferUnderflowException e) {
            throw new InputException(describeDamage(file, "it ends before all that its header promises"), e);
        } catch (IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException
                | NegativeArraySizeException e) {
            throw new InputException(describeDamage(file, "it holds a value that its format does not allow"), e);
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    file + " cannot be read (" + e.getMessage() + "). Check that all of it is there, and whole.", e);
        }
    }

    /** {@code cause} is a clause, such as "its header lists no image". */
    public static InputException createDamagedError(Path file, String cause) {
        return new InputException(describeDamage(file, cause));
    }

    private static String describeDamage(Path file, String cause) {
        return file + " is damaged or cut short: " + cause + ". Copy it again, or save it anew from its source.";
    }

    /** For a sound file with a feature, such as "complex numbers", that no reader here handles. */
    public static InputException createUnsupportedError(Path file, String feature) {
        return new InputException(
                file + " uses " + feature + ", which MeshJ does not read. Open it in Fiji and save it as a TIFF.",
                new UnsupportedOperationException(feature));
    }

    public static InputException createUnknownFormatError(Path file) {
        return new InputException(
                file + " is damaged, or is no stack of a format that MeshJ reads."
                        + " Open it in Fiji and save it as a TIFF.",
                new UnsupportedOperationException());
    }

    /**
     * Whether the exception came from {@link #createUnsupportedError} or {@link #createUnknownFormatError}: other
     * readers may do.
     */
    public static boolean isUnsupported(InputException exception) {
        return exception.getCause() instanceof UnsupportedOperationException;
    }

    /** Throws unless so many bytes from a position on lie within a file of this length. */
    public static void requireInBounds(Path file, long length, long position, double count) {
        if (position < 0 || !(count >= 0 && count <= (double) (length - position))) {
            throw createDamagedError(
                    file,
                    "it ends after " + Numbers.formatCount(length, "byte") + ", before all that its header promises");
        }
    }

    /** Throws unless an array of so many bytes can be had. */
    public static void requireHeapCapacity(Path file, double bytes) {
        if (!(bytes >= 0 && bytes <= MAX_ARRAY_LENGTH)) {
            throw new InputException(file + " claims a slice or chunk of " + Numbers.formatBrief(bytes)
                    + " bytes, and Java holds at most 2 GB in one piece. If the file is sound, crop or bin it.");
        }
        if (bytes > MIN_CHECKED_BYTES) {
            Heap.requireMemory(bytes, "A slice or chunk of " + file, "If the file is sound, crop or bin it");
        }
    }

    public static byte[] allocate(Path file, double bytes) {
        requireHeapCapacity(file, bytes);
        return new byte[(int) bytes];
    }
}
