package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.task.Numbers;

/** The header of SCIFIO, which saves ImageJ2's datasets: parallel lists with an entry per axis, fastest first. */
final class ScifioHeader implements TiffHeader {
    private static final List<String> AXIS_LABELS = Arrays.asList("X", "Y", "Z", "Channel", "Time");
    private static final String AXIS_LETTERS = "xyzct";

    private final Properties properties;

    /** A letter per axis; '?' for a custom axis type. */
    private final String axisNames;

    private ScifioHeader(Properties properties) {
        this.properties = properties;
        axisNames = Arrays.stream(properties.getProperty("axes").split(",", -1))
                .map(AXIS_LABELS::indexOf)
                .map(index -> index < 0 ? "?" : AXIS_LETTERS.substring(index, index + 1))
                .collect(Collectors.joining());
    }

    static @Nullable ScifioHeader find(List<String> descriptions) throws IOException {
        Properties properties = HeaderProperties.find(descriptions, "SCIFIO");
        return properties == null || !properties.containsKey("axes") ? null : new ScifioHeader(properties);
    }

    @Override
    public TiffSeries readSeries(TiffFile tiff, List<String> notes) {
        StringBuilder pageAxes = new StringBuilder();
        List<Long> lengths = new ArrayList<>();
        int sampleCount = tiff.getFirstPage().getSamplesPerPixel();
        for (int d = 0; d < axisNames.length(); d++) {
            char axis = axisNames.charAt(d);
            long length = (long) Numbers.parseOrDefault(getEntry("lengths", d), 0);
            if (axis == 'c' && length == sampleCount) {
                // The samples of a pixel hold this axis.
                sampleCount = 1;
            } else if (axis != 'x' && axis != 'y') {
                pageAxes.insert(0, axis);
                lengths.add(0, length);
            }
        }
        long[] pageCounts = lengths.stream().mapToLong(Long::longValue).toArray();
        if (TiffSeries.countSamples(pageCounts) != tiff.readPages().size()) {
            throw FormatErrors.createDamagedError(
                    tiff.getPath(),
                    "it has " + tiff.readPages().size() + " pages, and its SCIFIO header lists "
                            + Axes.formatShape(pageCounts));
        }
        return TiffSeries.ofPageAxes(tiff.readPages(), pageAxes.toString(), pageCounts);
    }

    /** An axis without calibration has the scale 1 and the unit "null". */
    @Override
    public void calibrate(TiffCalibration scale) {
        for (int axis = 0; axis < 3; axis++) {
            int d = axisNames.indexOf(AXIS_LETTERS.charAt(axis));
            String unit = getEntry("units", d);
            boolean hasUnit = !unit.matches("|null");
            double side = Numbers.parseOrDefault(getEntry("scales", d), Double.NaN);
            scale.sides[axis] = axis == 2 && side == 1 && !hasUnit ? Double.NaN : side;
            scale.units[axis] = hasUnit ? unit : axis == 0 ? "pixel" : null;
        }
    }

    /** Returns an empty string if the list has no such index. */
    private String getEntry(String key, int index) {
        String[] entries = properties.getProperty(key, "").split(",", -1);
        return index >= 0 && index < entries.length ? entries[index].trim() : "";
    }
}
