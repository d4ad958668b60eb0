package org.meshj.pipeline.input;

import java.util.stream.IntStream;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

/** The planes of one channel and frame. They are counted from 0, channels fastest and frames slowest, as in ImageJ. */
public final class PlaneSelection {
    /** A flat image with more channels than this is a stack whose writer did not name its axes. */
    private static final int MOST_CHANNELS = 7;

    private final String title;
    private final int channels;
    private final int slices;
    private final int frames;

    public PlaneSelection(String title, int channels, int slices, int frames, Task task) {
        this.title = title;
        boolean framesAreSlices = slices == 1 && frames > 1;
        boolean channelsAreSlices = slices == 1 && frames == 1 && channels > MOST_CHANNELS;
        this.channels = channelsAreSlices ? 1 : channels;
        this.slices = framesAreSlices ? frames : channelsAreSlices ? channels : slices;
        this.frames = framesAreSlices ? 1 : frames;
        if (framesAreSlices || channelsAreSlices) {
            task.log("Reading the " + (framesAreSlices ? "frames" : "channels")
                    + " as slices, since each has only one.");
        }
    }

    /** The channel that the key names, counted from 1. */
    public int selectChannel(String key, int displayed) {
        return pick("channel", key, channels, displayed);
    }

    /** For an image whose planes hold red, green and blue together. */
    public int selectColour(String key) {
        return pick("channel", key, 3, 1);
    }

    public int selectFrame(String key, int displayed) {
        return pick("frame", key, frames, displayed);
    }

    /** Warns that channel 1 is a default, if the image has more channels. */
    public void warnOfDefaultChannel(Task task) {
        warnOfDefault("channel", channels, task);
    }

    /** Warns that frame 1 is a default, if the image has more frames. */
    public void warnOfDefaultFrame(Task task) {
        warnOfDefault("frame", frames, task);
    }

    public int getChannelCount() {
        return channels;
    }

    public int getFrameCount() {
        return frames;
    }

    /** One for each slice. Channel and frame are counted from 1. */
    public int[] getPlaneIndices(int channel, int frame) {
        return IntStream.range(0, slices)
                .map(z -> ((frame - 1) * slices + z) * channels + channel - 1)
                .toArray();
    }

    /** For a colour image whose colours differ, if none is chosen. */
    public InputException createColourRequiredError() {
        return new InputException(
                "\"" + title + "\" is a colour image. Choose its red, green or blue with channel=1, 2 or 3.");
    }

    private void warnOfDefault(String key, int count, Task task) {
        if (count > 1) {
            task.warn("\"" + title + "\" has " + Numbers.formatCount(count, key)
                    + ", and the first was used. Select one with " + key + "=1 to " + count + ".");
        }
    }

    private int pick(String key, String value, int count, int displayed) {
        int index = ValueParser.isAuto(value) ? Math.min(displayed, count) : ValueParser.parseCount(key, value, 1);
        if (index > count) {
            throw new InputException("\"" + title + "\" has " + Numbers.formatCount(count, key) + ", so there is no "
                    + key + "=" + index + ".");
        }
        return index;
    }
}
