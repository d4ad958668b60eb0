package org.meshj.io.stack;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/** What the user says about a file that does not speak for itself: the keys axes, series and resolution. */
public final class StackOptions implements Serializable {
    public static final StackOptions AUTO = new StackOptions("auto", "auto", "auto");

    private static final long serialVersionUID = 1L;
    private static final int SERIES_SHOWN = 6;

    /** Slowest first; empty for auto. */
    final String axes;

    /** Counted from 1; 0 for auto. */
    private final int series;

    private final int resolution;

    /** Takes the keys' values as the user wrote them. */
    public StackOptions(String axes, String series, String resolution) {
        this.axes = ValueParser.isAuto(axes) ? "" : axes.trim().toLowerCase(Locale.ROOT);
        this.series = ValueParser.isAuto(series) ? 0 : ValueParser.parseCount("series", series, 1);
        this.resolution = ValueParser.isAuto(resolution) ? 0 : ValueParser.parseCount("resolution", resolution, 0);
        if (!this.axes.matches("|(?=.*x)(?=.*y)(?!.*([xyzcts]).*\\1)[xyzcts]+")) {
            throw new InputException("axes=" + axes + " is not usable. Name the file's axes, slowest first, with the"
                    + " letters x, y, z, c and t, each at most once, as in axes=zcyx.");
        }
    }

    /**
     * The chosen image, counted from 0. Among several the user must choose.
     *
     * @param images a few words on each image of the file
     */
    public int selectSeries(Path file, List<String> images) {
        if (series > images.size()) {
            throw new InputException(file + " has " + Numbers.formatCount(images.size(), "image")
                    + ", so there is no series=" + series + ".");
        }
        if (series == 0 && images.size() > 1) {
            StringBuilder list = new StringBuilder();
            for (int i = 0; i < Math.min(SERIES_SHOWN, images.size()); i++) {
                list.append(i == 0 ? "" : "; ").append(i + 1).append(": ").append(images.get(i));
            }
            throw new InputException(file + " holds several images (" + list
                    + (images.size() > SERIES_SHOWN ? "; and more" : "") + "). Choose one with series=1 to "
                    + images.size() + ".");
        }
        return Math.max(0, series - 1);
    }

    /** For a file whose images can also be read as one. */
    public boolean hasSeries() {
        return series > 0;
    }

    /** The chosen level of a pyramid, 0 being the finest. */
    public int selectResolution(Path file, int levels) {
        if (resolution >= levels) {
            throw new InputException(file + " has " + Numbers.formatCount(levels, "level")
                    + " of resolution, counted from 0," + " so there is no resolution=" + resolution + ".");
        }
        return resolution;
    }

    /** For a format with one image and no pyramid. */
    public void requireSingleImage(Path file) {
        selectSeries(file, Collections.singletonList(""));
        selectResolution(file, 1);
    }

    /** For a reader that has one image with axes of its own, and no pyramid. */
    public void requireDefaults(Path file) {
        selectSeries(file, Collections.singletonList(""));
        requireOnlySeries(file);
    }

    /** For a reader that knows neither of the other keys. */
    public void requireOnlySeries(Path file) {
        selectResolution(file, 1);
        if (!axes.isEmpty()) {
            throw new InputException(file + " is read by ImageJ, which takes no axes=" + axes + ". Leave it out.");
        }
    }

    /** Those that differ from their defaults, each after a space. */
    public String formatKeys() {
        return (axes.isEmpty() ? "" : " axes=" + axes)
                + (series == 0 ? "" : " series=" + series)
                + (resolution == 0 ? "" : " resolution=" + resolution);
    }
}
