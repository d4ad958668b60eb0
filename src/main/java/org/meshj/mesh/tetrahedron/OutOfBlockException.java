package org.meshj.mesh.tetrahedron;

/**
 * An edit of a {@linkplain ParallelBlockEditor part} needs a cell that its block does not own, or more numbers than it
 * was given. The call that throws has changed nothing; the editor takes back what it did before, and defers its item.
 */
public final class OutOfBlockException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Without a stack trace, since it is a usual outcome. */
    public OutOfBlockException() {
        super(null, null, false, false);
    }
}
