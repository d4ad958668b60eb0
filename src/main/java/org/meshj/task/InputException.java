package org.meshj.task;

/** The image, a file or a key is at fault. The message names the cause and the way out, and is shown as it is. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    @Internal
    public InputException(String message) {
        super(message);
    }

    @Internal
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
