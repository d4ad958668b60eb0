package org.meshj.fiji.view;

import ij.IJ;
import org.meshj.task.Monitor;

/** Shows a run in ImageJ's status bar and log, and lets Esc stop it. */
public final class StatusBarMonitor implements Monitor, AutoCloseable {
    private volatile boolean cancelled;
    private volatile String shownStage = "";

    public StatusBarMonitor() {
        IJ.resetEscape();
    }

    @Override
    public void progress(String stage, double fraction) {
        if (!stage.equals(shownStage)) {
            shownStage = stage;
            IJ.showStatus("MeshJ: " + stage + " (Esc stops)");
        }
        // ImageJ hides the bar at 1.
        IJ.showProgress(Math.min(fraction, 0.99));
    }

    @Override
    public void log(String message) {
        IJ.log("MeshJ: " + message);
    }

    /** Remembers Esc, since reading a slice of a virtual stack can reset ImageJ's flag. */
    @Override
    public boolean isCancelled() {
        if (IJ.escapePressed()) {
            cancelled = true;
        }
        return cancelled;
    }

    @Override
    public void close() {
        IJ.showProgress(1.0);
        IJ.showStatus(cancelled ? "MeshJ: stopped" : "");
    }
}
