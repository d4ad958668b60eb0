package org.meshj.task;

import java.util.Locale;

/** Refuses work that cannot fit in memory, before it starts. */
public final class Heap {
    private static final String MORE_MEMORY =
            "give Java more memory (Edit > Options > Memory & Threads, or JAVA_TOOL_OPTIONS=-Xmx...).";

    /** Collectors need room to work, so the last part of the heap cannot be counted on. */
    private static final double USABLE = 0.85;

    private Heap() {}

    /**
     * Throws unless the bytes fit beside what is in use.
     *
     * @param work what needs them, as the subject of a sentence
     * @param remedy what the user can change, as an imperative
     */
    public static void requireMemory(double bytes, String work, String remedy) {
        if (!fits(bytes)) {
            throw new InputException(work + " needs about " + megabytes(bytes) + " of memory, and "
                    + megabytes(getAvailableBytes()) + " are free. " + remedy + ", or " + MORE_MEMORY);
        }
    }

    public static boolean fits(double bytes) {
        return bytes <= getAvailableBytes(bytes);
    }

    /**
     * As {@link #getAvailableBytes}, for work that makes do with less than it wants: garbage does not count against it.
     */
    public static double getAvailableBytes(double wantedBytes) {
        if (wantedBytes > getAvailableBytes()) {
            System.gc();
        }
        return getAvailableBytes();
    }

    /** The message for work that ran out of memory although its estimate fitted. */
    public static InputException createOutOfMemoryException(OutOfMemoryError cause) {
        return createOutOfMemoryException(cause, "Crop or bin the image");
    }

    /** The same, where something else helps. */
    public static InputException createOutOfMemoryException(OutOfMemoryError cause, String remedy) {
        return new InputException(
                "The work does not fit in the "
                        + megabytes((double) Runtime.getRuntime().maxMemory())
                        + " of memory that Java may use. " + remedy + ", or " + MORE_MEMORY,
                cause);
    }

    /** Bytes that new work can count on. */
    public static double getAvailableBytes() {
        Runtime runtime = Runtime.getRuntime();
        return Math.max(0, USABLE * runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory()));
    }

    private static String megabytes(double bytes) {
        return String.format(Locale.ROOT, "%,.0f MB", Math.ceil(bytes / (1 << 20)));
    }
}
