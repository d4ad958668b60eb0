package org.meshj.fiji.parameters;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.meshj.fiji.keys.Key;
import org.meshj.image.Volume;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys that relate the objects to the channels of an image and to the objects of another mesh. */
public final class AnalysisKeys {
    @Parameter(
            label = "Channel of the intensity image",
            description = "The channel for the map intensity and for saved elements. auto: the displayed one.",
            attrs = @Attr(name = Key.GROUP, value = "Measurements"))
    private String intensity_channel = "auto";

    @Parameter(
            label = "Parent objects",
            description =
                    "A name in the workspace, or a mesh file with {image} and {frame}. Each object gets its parent.",
            attrs = {@Attr(name = Key.GROUP, value = "Measurements"), @Attr(name = Key.PATH, value = "file")})
    private String parents = "";

    public boolean hasParents() {
        return !parents.trim().isEmpty() && !ValueParser.normalise(parents).equals("none");
    }

    /** Adds the mesh that {@code meshFinder} returns for the value of {@code parents}, if there is one. */
    public Source addParents(Source source, Function<String, MeshResult> meshFinder) {
        return hasParents() ? source.withParents(meshFinder.apply(parents.trim()), parents.trim()) : source;
    }

    /** Returns {@code intensity_channel} for the summary's keys, after a space; nothing for auto. */
    public String formatChannelKey() {
        return ValueParser.isAuto(intensity_channel) ? "" : " intensity_channel=" + intensity_channel.trim();
    }

    /** Returns the channel that {@code intensity_channel} selects; nothing for auto. */
    public Optional<Volume> selectChannel(List<Volume> channels) {
        if (ValueParser.isAuto(intensity_channel)) {
            return Optional.empty();
        }
        int number = ValueParser.parseCount("intensity_channel", intensity_channel, 1);
        if (number > channels.size()) {
            throw new InputException(
                    "\"" + channels.get(0).name() + "\" has " + Numbers.formatCount(channels.size(), "channel")
                            + ", so there is no intensity_channel=" + number + ".");
        }
        return Optional.of(channels.get(number - 1));
    }
}
