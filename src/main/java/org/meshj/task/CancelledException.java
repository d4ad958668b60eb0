package org.meshj.task;

/** The user stopped the work. No file was replaced by a partial one. */
public final class CancelledException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CancelledException() {
        super("Stopped by the user.");
    }
}
