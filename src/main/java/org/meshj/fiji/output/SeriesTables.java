package org.meshj.fiji.output;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshj.measure.Table;
import org.meshj.pipeline.series.Tracker;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.track.Tracks;

/** Adds time and tracks to the joined tables of a series. */
public final class SeriesTables {
    private final boolean hasInterval;
    private final double frameInterval;
    private final String timeUnit;

    /** Without a frame interval in the calibration, time is counted in frames. */
    public SeriesTables(Calibration calibration) {
        hasInterval = calibration.frameInterval > 0 && Double.isFinite(calibration.frameInterval);
        frameInterval = hasInterval ? calibration.frameInterval : 1;
        timeUnit = hasInterval ? calibration.getTimeUnit() : "frame";
    }

    /** Returns a frame's time step in a .pvd file: its time, or its number if there is no frame interval. */
    public double getTimeStep(int frame) {
        return hasInterval ? (frame - 1) * frameInterval : frame;
    }

    /** Modifies {@code joined}, whose first table is the summary, and returns it with {@code tracks} appended. */
    public List<Table> addTimeAndTracks(List<Table> joined, @Nullable Tracker tracker, Task task) {
        List<Table> tables = new ArrayList<>(joined);
        Table summary = addTime(joined.get(0)).fillColumn("time_unit", timeUnit).withLastColumn("status");
        tables.set(0, summary);
        Optional<Table> objects =
                joined.stream().filter(table -> table.name().equals("objects")).findFirst();
        objects.ifPresent(this::addTime);
        if (tracker != null && objects.isPresent()) {
            String keys = "track=true max_displacement=" + Numbers.formatExact(tracker.getMaxDisplacement());
            task.log("Tracking with " + keys + ". Speeds are per " + timeUnit + ".");
            Tracks tracks = tracker.frameInterval(frameInterval).link(task);
            tracks.addColumns(objects.get());
            tables.add(tracks.createTable());
            for (int row = 0; row < summary.rows(); row++) {
                String frameKeys = summary.text("keys", row).replaceFirst("\\bframe=\\d+", "frame=all");
                summary.set("keys", row, frameKeys.isEmpty() ? "" : frameKeys + " " + keys);
            }
        }
        return tables;
    }

    private Table addTime(Table table) {
        return table.putColumn("time", row -> (table.number("frame", row) - 1) * frameInterval);
    }
}
