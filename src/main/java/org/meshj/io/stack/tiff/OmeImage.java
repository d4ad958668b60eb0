package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.meshj.image.LengthUnits;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.io.stack.tiff.container.TiffPage;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** One image of an OME header, and where its planes are. */
final class OmeImage {
    /** The attributes of each TiffData, with its UUID and FileName. */
    final List<Map<String, String>> runs = new ArrayList<>();

    /** Whether a further axis, such as an angle, may be counted along with z. */
    boolean hasFoldedAxis;

    private final String name;
    private final Map<String, String> pixels;

    OmeImage(String name, Map<String, String> pixels) {
        this.name = name;
        this.pixels = pixels;
    }

    String getDescription() {
        return (name.isEmpty() ? "" : "\"" + name + "\", ") + Axes.formatShape(size('Z'), size('Y'), size('X'));
    }

    /** A page with several samples holds as many channels. */
    long countPlanes(TiffPage page) {
        return (long) TiffSeries.countSamples(counts(page));
    }

    /**
     * Puts the pages in order.
     *
     * @param skipped the pages of the images before this one, which count if there is no TiffData
     */
    TiffSeries createSeries(TiffFile tiff, OmeFileSet fileSet, long skipped) throws IOException {
        if (!order().matches("(?!.*(.).*\\1)[czt]{3}")) {
            throw FormatErrors.createDamagedError(tiff.getPath(), "its OME header gives no order of the axes");
        }
        Map<Path, List<TiffPage>> files = new HashMap<>();
        files.put(tiff.getPath(), tiff.readPages());
        SortedMap<Long, TiffPage> planes = new TreeMap<>();
        long[] counts = counts(tiff.getFirstPage());
        for (Map<String, String> run : runs.isEmpty() ? Collections.singletonList(runFrom(skipped, tiff)) : runs) {
            List<TiffPage> pages =
                    pagesOf(runs.isEmpty() ? tiff.getPath() : fileSet.getPath(run), tiff.getPath(), files);
            long first = number(run, "IFD", 0);
            if (first >= pages.size()) {
                break;
            }
            counts = counts(pages.get((int) first));
            long plane = 0;
            for (int d = 0; d < counts.length; d++) {
                plane = plane * counts[d] + number(run, "First" + Character.toUpperCase(order().charAt(d)), 0);
            }
            long count = number(run, "PlaneCount", number(run, "NumPlanes", run.containsKey("IFD") ? 1 : pages.size()));
            for (int i = 0; i < Math.min(count, pages.size() - first); i++) {
                planes.put(plane + i, pages.get((int) first + i));
            }
        }
        long wanted = (long) TiffSeries.countSamples(counts);
        List<TiffPage> pages = new ArrayList<>(planes.subMap(0L, wanted).values());
        if (pages.size() < wanted || pages.isEmpty()) {
            throw new InputException(tiff.getPath() + " holds a part of an image: " + pages.size() + " of the " + wanted
                    + " planes in its OME header. Copy it again, or open it in Fiji and save it as a TIFF.");
        }
        return TiffSeries.ofPageAxes(pages, order(), counts);
    }

    void applyFrameInterval(StoredStack.Builder stack) {
        stack.frameInterval(
                Numbers.parseOrDefault(pixels.get("TimeIncrement"), 0), pixels.getOrDefault("TimeIncrementUnit", "s"));
    }

    void calibrate(TiffCalibration scale) {
        if (pixels.containsKey("PhysicalSizeX") || pixels.containsKey("PhysicalSizeZ")) {
            boolean hasPixels = scale.units[0] != null
                    && LengthUnits.getLengthInMetres(scale.units[0]) < LengthUnits.getLengthInMetres("inch");
            for (int axis = 0; axis < 3; axis++) {
                String key = "PhysicalSize" + "XYZ".charAt(axis);
                if (pixels.containsKey(key)) {
                    scale.sides[axis] = Numbers.parse(pixels.get(key));
                    scale.units[axis] = pixels.getOrDefault(key + "Unit", "micron");
                } else if (axis == 1 && pixels.containsKey("PhysicalSizeX")) {
                    scale.sides[1] = scale.sides[0];
                    scale.units[1] = null;
                } else if (axis == 2 || !hasPixels) {
                    scale.sides[axis] = Double.NaN;
                    scale.units[axis] = axis == 0 ? "micron" : null;
                }
            }
        }
    }

    private Map<String, String> runFrom(long page, TiffFile tiff) {
        Map<String, String> run = new HashMap<>();
        run.put("IFD", Long.toString(page));
        run.put("PlaneCount", Integer.toString(tiff.readPages().size()));
        return run;
    }

    /** Opens one TIFF file of the set that openFile belongs to. */
    static TiffFile openPart(Path file, Path openFile) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(openFile + " describes an image in several files, and " + file.normalize()
                    + " with another part is missing. Copy all files of the set.");
        }
        return TiffFile.open(file);
    }

    private static List<TiffPage> pagesOf(Path file, Path open, Map<Path, List<TiffPage>> known) throws IOException {
        List<TiffPage> pages = known.get(file);
        if (pages == null) {
            try (TiffFile other = openPart(file, open)) {
                pages = other.readPages();
            }
            known.put(file, pages);
        }
        return pages;
    }

    /** The axes that count the planes, slowest first. */
    private String order() {
        String fastestFirst = pixels.getOrDefault("DimensionOrder", "XYCZT").replaceFirst("^XY", "");
        return new StringBuilder(fastestFirst.toLowerCase(Locale.ROOT))
                .reverse()
                .toString();
    }

    private long[] counts(TiffPage page) {
        return order().chars()
                .mapToLong(axis -> axis == 'c'
                        ? Math.max(1, size('C') / page.getSamplesPerPixel())
                        : size(Character.toUpperCase((char) axis)))
                .toArray();
    }

    private long size(char axis) {
        return number(pixels, "Size" + axis, 1);
    }

    private static long number(Map<String, String> attributes, String key, long otherwise) {
        String text = attributes.get(key);
        return text == null ? otherwise : Integer.toUnsignedLong(Integer.parseUnsignedInt(text));
    }
}
