package org.meshj.task;

/** Watches a run. Any thread of the run may call it. */
public interface Monitor {
    /** Shows nothing and never cancels. */
    Monitor SILENT = new Monitor() {};

    /** The named stage is done to a fraction between 0 and 1. */
    default void progress(String stage, double fraction) {}

    /** One line about a choice that was made automatically, or a warning. */
    default void log(String message) {}

    /** Asked often; true ends the run with a {@link CancelledException}. */
    default boolean isCancelled() {
        return false;
    }
}
