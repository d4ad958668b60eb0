package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.stack.tiff.container.TiffDirectory;
import org.meshj.io.stack.tiff.container.TiffField;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.io.stack.tiff.container.TiffPage;
import org.meshj.io.stack.tiff.container.TiffTag;
import org.meshj.task.Numbers;

/**
 * The acquisition settings of ScanImage, as MATLAB assignments: in the Software tag since version 2016, and in the
 * ImageDescription before. Pages are ordered by volume, slice, repetition of the slice and channel, slowest first.
 */
final class ScanImageHeader implements TiffHeader {
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?m)^(?:(?:scanimage\\.)?SI\\d?|state)\\.([\\w.]+) ?= ?(.*)$");

    /** The relative deviation from the mean step above which the slices are not equidistant. */
    private static final double STEP_TOLERANCE = 0.1;

    /** By name, without the prefix that depends on the version. */
    private final Map<String, String> settings;

    private ScanImageHeader(Map<String, String> settings) {
        this.settings = settings;
    }

    static @Nullable ScanImageHeader find(TiffDirectory page) throws IOException {
        TiffField software = page.getField(TiffTag.SOFTWARE);
        String text =
                String.join("\n", page.getDescriptions()) + "\n" + (software == null ? "" : software.readText(page.in));
        Map<String, String> settings = new HashMap<>();
        for (Matcher assignment = ASSIGNMENT.matcher(text); assignment.find(); ) {
            settings.put(assignment.group(1), assignment.group(2).trim());
        }
        ScanImageHeader header = new ScanImageHeader(settings);
        return header.getChannelCount() > 0 ? header : null;
    }

    @Override
    public @Nullable TiffSeries readSeries(TiffFile tiff, List<String> notes) throws IOException {
        List<TiffPage> pages = ScanImageFileSet.readPages(tiff, this, notes);
        int channelCount = getChannelCount();
        long pagesPerSlice = (long) channelCount * getRepetitionCount();
        if (pages.size() < pagesPerSlice) {
            return pages.size() % channelCount == 0
                    ? TiffSeries.ofPageAxes(pages, "tc", pages.size() / channelCount, channelCount)
                    : null;
        }
        long sliceCount = Math.min(getSliceCount(), pages.size() / pagesPerSlice);
        long imagePageCount = sliceCount * pagesPerSlice;
        long volumeStride = imagePageCount + (long) getFlybackFrameCount() * channelCount;
        List<TiffPage> imagePages = new ArrayList<>();
        long start = 0;
        for (; start + imagePageCount <= pages.size(); start += volumeStride) {
            imagePages.addAll(pages.subList((int) start, (int) (start + imagePageCount)));
        }
        if (sliceCount < getSliceCount()) {
            notes.add("The file has " + sliceCount + " of the " + getSliceCount() + " slices in its ScanImage header.");
        } else if (start < pages.size()) {
            notes.add(
                    "Left out " + Numbers.formatCount(pages.size() - start, "page") + " of an incomplete last volume.");
        }
        long volumeCount = imagePages.size() / imagePageCount;
        return TiffSeries.ofPageAxes(imagePages, "tztc", volumeCount, sliceCount, getRepetitionCount(), channelCount);
    }

    /** The resolution tags are in pixels per centimetre, and z is in microns. */
    @Override
    public void calibrate(TiffCalibration scale) {
        if ("cm".equals(scale.units[0])) {
            scale.convertPixelSizeToMicrons();
            scale.sides[2] = getSliceCount() > 1 ? getStep() : Double.NaN;
        }
    }

    /** Returns the number of pages after which ScanImage starts a new file; 0 if there is no limit. */
    long getPagesPerFile() {
        return (long) getChannelCount()
                * getCount(0, "hScan2D.logFramesPerFile", "loggingFramesPerFile", "acq.framesPerFile");
    }

    private int getChannelCount() {
        int listedCount = getNumbers("hChannels.channelSave", "channelsSave").length;
        return listedCount > 0 ? listedCount : getCount(0, "acq.numberOfChannelsSave");
    }

    /** The slice count keeps its last value while stacks are disabled. */
    private int getSliceCount() {
        return isFalse("hStackManager.enable")
                ? 1
                : getCount(
                        1,
                        "hStackManager.actualNumSlices",
                        "hStackManager.numSlices",
                        "stackNumSlices",
                        "acq.numberOfZSlices");
    }

    /** Returns the number of frames that are saved at a slice before the focus moves. */
    private int getRepetitionCount() {
        if (getSliceCount() == 1 || getCount(0, "acq.averaging") > 0) {
            return 1;
        }
        int acquiredCount = getCount(1, "hStackManager.framesPerSlice", "acqNumFrames", "acq.numberOfFrames");
        return Math.max(
                1,
                acquiredCount
                        / getCount(1, "hScan2D.logAverageFactor", "acqNumAveragedFrames", "acq.numAvgFramesSave"));
    }

    /** Returns the number of frames after each volume during which a fast z actuator returns. */
    private int getFlybackFrameCount() {
        boolean isFastZ = getCount(0, "hFastZ.enable", "fastZEnable") > 0;
        return isFastZ && getSliceCount() > 1 && !isFalse("hFastZ.discardFlybackFrames")
                ? getCount(0, "hFastZ.numDiscardFlybackFrames", "fastZNumDiscardFrames")
                : 0;
    }

    /** Returns NaN if the slices are not equidistant. */
    private double getStep() {
        double[] positions =
                Arrays.stream(getNumbers("hStackManager.zs")).distinct().toArray();
        if (positions.length != getSliceCount()) {
            double[] step =
                    getNumbers("hStackManager.actualStackZStepSize", "hStackManager.stackZStepSize", "stackZStepSize");
            return step.length == 1 ? step[0] : Double.NaN;
        }
        double meanStep = (positions[positions.length - 1] - positions[0]) / (positions.length - 1);
        boolean isEquidistant = IntStream.range(1, positions.length)
                .allMatch(z -> Math.abs((positions[z] - positions[z - 1]) / meanStep - 1) <= STEP_TOLERANCE);
        return isEquidistant ? Numbers.round(meanStep, 12) : Double.NaN;
    }

    private boolean isFalse(String name) {
        return Arrays.equals(getNumbers(name), new double[] {0});
    }

    /** Returns defaultCount unless the setting is one positive number. */
    private int getCount(int defaultCount, String... names) {
        double[] numbers = getNumbers(names);
        return numbers.length == 1 && numbers[0] >= 1 ? (int) numbers[0] : defaultCount;
    }

    /** Returns the finite elements of the first of these settings that is present; true is 1 and false is 0. */
    private double[] getNumbers(String... names) {
        String value = Arrays.stream(names)
                .filter(settings::containsKey)
                .limit(1)
                .map(settings::get)
                .collect(Collectors.joining());
        return Pattern.compile("[\\[\\];,\\s]+")
                .splitAsStream(value.replace("true", "1").replace("false", "0"))
                .mapToDouble(token -> Numbers.parseOrDefault(token, Double.NaN))
                .filter(Double::isFinite)
                .toArray();
    }
}
