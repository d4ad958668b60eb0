package org.meshj.pipeline.input;

import java.util.AbstractList;
import java.util.function.IntFunction;
import org.meshj.image.Volume;

/** The channels of one frame. Each access creates a new view, so planes that it has cached are freed with it. */
public final class ChannelList extends AbstractList<Volume> {
    private final int channelCount;
    private final IntFunction<Volume> viewOfChannel;

    /** {@code viewOfChannel} takes a channel counted from 1. */
    public ChannelList(int channelCount, IntFunction<Volume> viewOfChannel) {
        this.channelCount = channelCount;
        this.viewOfChannel = viewOfChannel;
    }

    @Override
    public Volume get(int index) {
        if (index < 0 || index >= channelCount) {
            throw new IndexOutOfBoundsException("index is " + index + "; expected 0 to " + (channelCount - 1) + ".");
        }
        return viewOfChannel.apply(index + 1);
    }

    @Override
    public int size() {
        return channelCount;
    }
}
