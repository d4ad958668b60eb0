package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.SampleType;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.tiff.container.TiffDirectory;
import org.meshj.io.stack.tiff.container.TiffField;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.io.stack.tiff.container.TiffPage;
import org.meshj.io.stack.tiff.container.TiffTag;
import org.meshj.task.Numbers;

/** The lines of key=value with which ImageJ describes a stack, and what it keeps beside them. */
final class ImageJHeader implements TiffHeader {
    /** In the list of extras. */
    private static final int SELECTION = 0x726f6920;

    private final Properties lines;

    private ImageJHeader(Properties lines) {
        this.lines = lines;
    }

    static @Nullable ImageJHeader of(List<String> descriptions) throws IOException {
        Properties lines = HeaderProperties.find(descriptions, "ImageJ");
        return lines == null ? null : new ImageJHeader(lines);
    }

    @Override
    public @Nullable TiffSeries readSeries(TiffFile tiff, List<String> notes) throws IOException {
        long[] counts = Stream.of("frames", "slices", "channels")
                .mapToLong(key -> Math.max(1, (long) number(key, 1)))
                .toArray();
        long pageCount = (long) number("images", 1);
        int sampleCount = tiff.getFirstPage().getSamplesPerPixel();
        if (sampleCount > 1
                && counts[2] % sampleCount == 0
                && tiff.readPages().size() * (long) sampleCount == pageCount) {
            // Bio-Formats counts each sample of an RGB page as a channel and as an image.
            counts[2] /= sampleCount;
            pageCount /= sampleCount;
        } else if (!lines.containsKey("images") && TiffSeries.countSamples(counts) > 1) {
            // Micro-Manager omits the key, and writes the planned frame count also if the acquisition is aborted.
            pageCount = tiff.readPages().size();
            long volumeSize = Math.multiplyExact(counts[1], counts[2]);
            if (pageCount % volumeSize == 0 && pageCount / volumeSize < counts[0] && pageCount > 1) {
                notes.add("The file has " + pageCount / volumeSize + " of the " + counts[0] + " frames in its header.");
                counts[0] = pageCount / volumeSize;
            }
        }
        return pageCount <= 1 ? null : assignAxes(tiff, pageCount, counts, notes);
    }

    /** The counts are those of frames, slices and channels. */
    private TiffSeries assignAxes(TiffFile tiff, long listedCount, long[] counts, List<String> notes)
            throws IOException {
        List<TiffPage> pages = tiff.readPagesOrContiguousBlock(listedCount);
        boolean hasMorePages =
                pages.size() > listedCount && pages.get((int) listedCount).isCompatibleWith(pages.get(0));
        long pageCount = hasMorePages ? pages.size() : listedCount;
        List<TiffPage> imagePages = pages.subList(0, (int) Math.min(pageCount, pages.size()));
        if (TiffSeries.countSamples(counts) == (double) pageCount) {
            String order = getAxisOrder();
            return TiffSeries.ofPageAxes(
                    imagePages,
                    order,
                    order.chars().mapToLong(axis -> counts["tzc".indexOf(axis)]).toArray());
        }
        if (counts[0] > 1 || counts[2] > 1) {
            notes.add("The frames, slices and channels in the header of "
                    + tiff.getPath().toFile().getName() + " do not add up to its " + pageCount
                    + " pages, so all were taken for slices.");
        }
        return TiffSeries.ofPageAxes(imagePages, "z", pageCount);
    }

    /** Returns the axes of the pages, slowest first. The key "order" lists them fastest first. */
    private String getAxisOrder() {
        String order =
                lines.getProperty("order", "").trim().toLowerCase(Locale.ROOT).replaceFirst("^xy", "");
        return order.matches("(?!.*(.).*\\1)[czt]{3}")
                ? new StringBuilder(order).reverse().toString()
                : "tzc";
    }

    @Override
    public void calibrate(TiffCalibration scale) {
        String unit = lines.getProperty("unit", "pixel");
        boolean isInCentimetres = "cm".equals(scale.units[0]);
        if (isInCentimetres && !lines.containsKey("unit")) {
            // Bio-Formats gives the unit in the resolution tags only.
            scale.preferMicrons(TiffCalibration.MAX_MICROSCOPE_PIXEL_CM);
            return;
        }
        if (isInCentimetres && unit.equals("um")) {
            scale.convertPixelSizeToMicrons();
        }
        scale.units[0] = unit;
        scale.units[1] = lines.getProperty("yunit");
        scale.units[2] = lines.getProperty("zunit");
        // ImageJ omits a step of 1, which is also its default. That is evidence of a step only for unit cubes.
        boolean isUnitCube = scale.sides[0] == 1 && scale.sides[1] == 1 && number("images", 1) > 1;
        scale.sides[2] = Math.abs(number("spacing", isUnitCube ? 1 : Double.NaN));
        Arrays.setAll(scale.origin, axis -> number("xyz".charAt(axis) + "origin", 0));
        scale.preferMicrons(1e-4);
    }

    void applyMetadata(StoredStack.Builder stack, TiffDirectory page, SampleType type) throws IOException {
        if ("true".equals(lines.getProperty("inverty"))) {
            stack.invertY();
        }
        stack.frameInterval(number("finterval", 0), lines.getProperty("tunit", "sec"));
        stack.getDisplay().setRange(number("min", 0), number("max", 0));
        stack.getDisplay().setRoi(selection(page));
        double[] coefficients = IntStream.range(0, 5)
                .mapToDouble(i -> number("c" + i, Double.NaN))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        if (lines.containsKey("vunit") && type.isInteger() && type.getByteCount() <= 2) {
            float[] table = ImageJCalibrationFunctions.createLookupTable(
                    (int) number("cf", 0), coefficients, type.getByteCount());
            if (table != null) {
                for (int i = 0; i < table.length && "true".equals(lines.getProperty("zeroclip")); i++) {
                    table[i] = Math.max(0, table[i]);
                }
                stack.intensities(table);
            }
        }
    }

    /** The extras begin with a list of their kinds and counts; a second tag has the length of that, and of each. */
    private static byte[] selection(TiffDirectory page) throws IOException {
        TiffField field = page.getField(TiffTag.IMAGEJ_EXTRAS);
        long[] lengths = page.getLongs(TiffTag.IMAGEJ_LENGTHS);
        if (field == null || lengths.length < 2) {
            return new byte[0];
        }
        byte[] extras = field.readBytes(page.in);
        ByteBuffer list = ByteBuffer.wrap(extras).order(page.order);
        long before = 1;
        for (int at = 4; at + 8 <= Math.min(lengths[0], extras.length) && before < lengths.length; at += 8) {
            if (list.getInt(at) == SELECTION) {
                long start = Arrays.stream(lengths).limit(before).sum();
                long end = start + lengths[(int) before];
                return start >= 0 && start < end && end <= extras.length
                        ? Arrays.copyOfRange(extras, (int) start, (int) end)
                        : new byte[0];
            }
            before += Integer.toUnsignedLong(list.getInt(at + 4));
        }
        return new byte[0];
    }

    private double number(String key, double otherwise) {
        return Numbers.parseOrDefault(lines.getProperty(key), otherwise);
    }
}
