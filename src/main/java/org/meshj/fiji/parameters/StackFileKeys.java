package org.meshj.fiji.parameters;

import org.meshj.fiji.keys.Key;
import org.meshj.io.stack.StackOptions;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys that select a stack within a file. */
public final class StackFileKeys {
    @Parameter(
            label = "Axes, as in zcyx",
            description = "The file's axes, slowest first, where it does not name them, as in zcyx.",
            attrs = {@Attr(name = Key.MAIN, value = "5"), @Attr(name = Key.FILE_OPTION)})
    private String axes = "auto";

    @Parameter(
            label = "Series",
            description = "Which image of a file that has several, counted from 1.",
            attrs = {@Attr(name = Key.MAIN, value = "6"), @Attr(name = Key.FILE_OPTION)})
    private String series = "auto";

    @Parameter(
            label = "Resolution",
            description = "Which level of a file's pyramid. auto: 0, the finest.",
            attrs = {@Attr(name = Key.MAIN, value = "7"), @Attr(name = Key.FILE_OPTION)})
    private String resolution = "auto";

    public StackOptions getOptions() {
        return new StackOptions(axes, series, resolution);
    }
}
