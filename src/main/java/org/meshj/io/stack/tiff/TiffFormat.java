package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.Downsampling;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.tiff.container.SampleCoding;
import org.meshj.io.stack.tiff.container.TiffDirectory;
import org.meshj.io.stack.tiff.container.TiffField;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.io.stack.tiff.container.TiffPage;
import org.meshj.io.stack.tiff.container.TiffTag;

/** A TIFF file. OME-XML takes precedence over a {@link TiffHeader}, and that over tifffile's shapes. */
public final class TiffFormat implements StackFormat {
    private static final int PALETTE = 256;

    @Override
    public boolean recognises(FileSignature signature) {
        return TiffFile.isTiff(signature);
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        try (TiffFile tiff = TiffFile.open(path)) {
            if (tiff.first.has(TiffTag.ZEISS_LSM) || tiff.first.has(TiffTag.NIH_IMAGE)) {
                throw FormatErrors.createUnsupportedError(
                        path, "the header of " + (tiff.first.has(TiffTag.ZEISS_LSM) ? "Zeiss LSM" : "NIH Image"));
            }
            OmeXml ome = OmeXml.of(tiff.first.getDescriptions(), path);
            if (ome != null) {
                return openOme(tiff, ome, ome.chooseImageOfOpenFile(options), options);
            }
            List<String> notes = new ArrayList<>();
            if (TiffHeader.find(tiff.first) == null) {
                notes.addAll(OmeXml.checkCompanion(tiff.first.getDescriptions(), path));
            }
            List<TiffSeries> levels = findSeriesWithoutOme(tiff, options, notes);
            return openLevel(tiff, levels, null, options, notes);
        }
    }

    /** Returns all files of a split ScanImage acquisition, in order. */
    @Override
    public List<Path> listDataFiles(Path path) throws IOException {
        if (!ScanImageFileSet.hasPartName(path)) {
            return Collections.emptyList();
        }
        try (TiffFile tiff = TiffFile.open(path)) {
            TiffHeader header = TiffHeader.find(tiff.first);
            return header instanceof ScanImageHeader
                    ? ScanImageFileSet.listFiles(path, (ScanImageHeader) header)
                    : Collections.emptyList();
        }
    }

    static StoredStack.Builder openOme(TiffFile tiff, OmeXml ome, OmeImage image, StackOptions options)
            throws IOException {
        List<String> notes = new ArrayList<>();
        return openLevel(tiff, Collections.singletonList(ome.createSeries(image, tiff, notes)), image, options, notes);
    }

    private static StoredStack.Builder openLevel(
            TiffFile tiff, List<TiffSeries> levels, @Nullable OmeImage image, StackOptions options, List<String> notes)
            throws IOException {
        TiffSeries level = TiffPyramid.selectLevel(tiff, levels, options);
        StoredStack.Builder stack = level.open(tiff.getPath(), options);
        notes.forEach(stack::note);
        Axes fullAxes = levels.get(0).resolveAxes(tiff.getPath(), options);
        Axes levelAxes = level.resolveAxes(tiff.getPath(), options);
        double[] factors = "xyz"
                .chars()
                .mapToDouble(axis -> Downsampling.inferFactor(fullAxes.size((char) axis), levelAxes.size((char) axis)))
                .toArray();
        TiffPage firstPage = levels.get(0).getFirstPage();
        TiffDirectory page = image == null && firstPage.file.equals(tiff.getPath())
                ? tiff.readDirectory(firstPage.position)
                : tiff.first;
        applyMetadata(stack, page, image).applyTo(stack, factors);
        return stack;
    }

    static List<TiffSeries> findSeriesWithoutOme(TiffFile tiff, StackOptions options, List<String> notes)
            throws IOException {
        TiffHeader header = TiffHeader.find(tiff.first);
        TiffSeries series = header == null ? null : header.readSeries(tiff, notes);
        // MetaMorph and IPLab list one page, and the number of those that follow it.
        TiffField metaMorph = tiff.first.getField(TiffTag.METAMORPH_PLANES);
        long inRow = metaMorph != null ? metaMorph.count : tiff.first.getInt(TiffTag.IPLAB_PLANES, 1);
        if (series == null && inRow > 1 && tiff.readPages().size() == 1) {
            series = TiffSeries.ofPageAxes(tiff.readPagesOrContiguousBlock(inRow), "?", inRow);
        }
        if (series != null) {
            options.selectSeries(tiff.getPath(), Collections.singletonList(series.getDescription()));
            return Collections.singletonList(series);
        }
        TiffSeriesDetector runs = new TiffSeriesDetector(tiff);
        notes.addAll(runs.getNotes());
        return runs.chooseSeries(options);
    }

    /** Gives the stack what a page's headers say of its values and colours, and returns what they say of its voxels. */
    static TiffCalibration applyMetadata(StoredStack.Builder stack, TiffDirectory page, @Nullable OmeImage image)
            throws IOException {
        TiffCalibration scale = new TiffCalibration(page);
        TiffHeader header = TiffHeader.find(page);
        if (header == null) {
            scale.preferMicrons(TiffCalibration.MAX_MICROSCOPE_PIXEL_CM);
        } else {
            header.calibrate(scale);
        }
        if (header instanceof ImageJHeader) {
            ((ImageJHeader) header).applyMetadata(stack, page, new SampleCoding(page).getType());
        }
        if (image != null) {
            image.calibrate(scale);
            image.applyFrameInterval(stack);
        }
        // All reds come first, then the greens and the blues, each of 16 bits.
        long[] map = page.getLongs(TiffTag.COLOUR_MAP);
        if (map.length == 3 * PALETTE && Arrays.stream(map).anyMatch(level -> level >= PALETTE)) {
            stack.getDisplay()
                    .setPalette(IntStream.range(0, PALETTE)
                            .map(i -> (int) (((map[i] >> 8) << 16)
                                    | ((map[PALETTE + i] >> 8) << 8)
                                    | (map[2 * PALETTE + i] >> 8)))
                            .toArray());
        }
        return scale;
    }
}
