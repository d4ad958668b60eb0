package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.BoundedFileReader;
import org.meshj.io.stack.ContiguousSliceReader;
import org.meshj.io.stack.SliceReader;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.tiff.container.DecodedPages;
import org.meshj.io.stack.tiff.container.PageChunks;
import org.meshj.io.stack.tiff.container.TiffPage;

/** Pages of one size and type, in the order in which they make up an array. */
final class TiffSeries {
    /** Only the first, if the others follow it in its file without being listed. */
    final List<TiffPage> pages;

    private final String names;
    private final long[] shape;

    /** The names and sizes are those of the whole array, slowest first. */
    TiffSeries(List<TiffPage> pages, String names, long[] shape) {
        this.pages = pages;
        this.names = names;
        this.shape = shape;
        for (TiffPage page : pages) {
            if (!page.isCompatibleWith(pages.get(0))) {
                throw FormatErrors.createDamagedError(page.file, "its slices differ in size or type");
            }
        }
    }

    /** The names and sizes are those of the dimensions that count the pages. */
    static TiffSeries ofPageAxes(List<TiffPage> pages, String pageNames, long... counts) {
        long[] all = LongStream.concat(
                        Arrays.stream(counts), Arrays.stream(pages.get(0).getShape()))
                .toArray();
        String allNames = pageNames + TiffPage.AXES;
        int[] used = IntStream.range(0, all.length)
                .filter(d -> all[d] != 1 || "xy".indexOf(allNames.charAt(d)) >= 0)
                .toArray();
        StringBuilder names = new StringBuilder();
        Arrays.stream(used).forEach(d -> names.append(allNames.charAt(d)));
        return new TiffSeries(
                pages,
                names.toString(),
                Arrays.stream(used).mapToLong(d -> all[d]).toArray());
    }

    /** Pages that say nothing of their axes. */
    static TiffSeries ofPages(List<TiffPage> pages) {
        return ofPageAxes(pages, "?", pages.size());
    }

    /** The same array at another resolution in x and y. */
    TiffSeries withReducedPages(List<TiffPage> reduced) {
        long[] own = shape.clone();
        int x = names.lastIndexOf('x');
        int y = names.lastIndexOf('y');
        if (x < y || y < 0 || shape[x] != getFirstPage().width || shape[y] != getFirstPage().height) {
            return ofPages(reduced);
        }
        own[x] = reduced.get(0).width;
        own[y] = reduced.get(0).height;
        return countSamples(own) == countSamples(reduced.get(0).getShape()) * reduced.size()
                ? new TiffSeries(reduced, names, own)
                : ofPages(reduced);
    }

    TiffPage getFirstPage() {
        return pages.get(0);
    }

    Axes resolveAxes(Path file, StackOptions options) {
        return Axes.of(file, names, shape, options);
    }

    /** Throws for voxels that are not all there. */
    StoredStack.Builder open(Path file, StackOptions options) throws IOException {
        Axes axes = resolveAxes(file, options);
        SampleType type = getFirstPage().coding.getType();
        SliceReader slices;
        if (countSamples(shape) > countSamples(getFirstPage().getShape()) * pages.size()) {
            try (BoundedFileReader in = new BoundedFileReader(getFirstPage().file)) {
                slices = ContiguousSliceReader.openFile(
                        getFirstPage().file, new PageChunks(getFirstPage(), in).findRawOffset(), axes, type);
            }
        } else {
            slices = new ContiguousSliceReader(new DecodedPages(pages), 0, axes, type);
        }
        StoredStack.Builder stack = new StoredStack.Builder(axes, type, getFirstPage().coding.order, slices);
        boolean isColour = getFirstPage().isRgb()
                && type == SampleType.UINT8
                && axes.size('c') == getFirstPage().getSamplesPerPixel();
        return isColour ? stack.inColour() : stack;
    }

    boolean hasSeveralLayers() {
        return countSamples(shape)
                > (double) getFirstPage().width
                        * getFirstPage().height
                        * getFirstPage().getSamplesPerPixel();
    }

    /** For the list from which the user chooses. */
    String getDescription() {
        return Axes.formatShape(shape);
    }

    static double countSamples(long[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
}
