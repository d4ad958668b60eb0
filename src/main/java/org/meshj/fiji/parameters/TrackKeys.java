package org.meshj.fiji.parameters;

import java.util.Optional;
import org.meshj.fiji.keys.Key;
import org.meshj.pipeline.series.Tracker;
import org.meshj.task.InputException;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys that link the objects of a time series. */
public final class TrackKeys {
    @Parameter(
            label = "Track the objects",
            description = "With frame=all: links the objects from frame to frame, with divisions and speeds.",
            attrs = {@Attr(name = Key.GROUP, value = "Measurements"), @Attr(name = Key.AXIS, value = "t")})
    private String track = "false";

    @Parameter(
            label = "Maximum displacement",
            description = "How far a centre can move between two frames. auto: from the objects' size and spacing.",
            attrs = {
                @Attr(name = Key.GROUP, value = "Measurements"),
                @Attr(name = Key.AXIS, value = "t"),
                @Attr(name = Key.LENGTH)
            })
    private String max_displacement = "auto";

    /** Returns nothing for {@code track=false}. Throws for an invalid value. */
    public Optional<Tracker> createTracker(boolean selectsAllFrames) {
        Tracker tracker = new Tracker();
        if (!ValueParser.isAuto(max_displacement)) {
            tracker.maxDisplacement(ValueParser.parseNumber("max_displacement", max_displacement));
        }
        if (!ValueParser.parseBoolean("track", track)) {
            return Optional.empty();
        }
        if (!selectsAllFrames) {
            throw new InputException("track=true links the frames of a series. Add frame=all.");
        }
        return Optional.of(tracker);
    }
}
