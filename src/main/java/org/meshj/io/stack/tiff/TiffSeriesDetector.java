package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.io.stack.tiff.container.TiffPage;

/** Finds the series of a file without a header of OME or ImageJ: by tifffile's shapes, else by size and type. */
final class TiffSeriesDetector {
    private final TiffFile tiff;

    /** The reduced ones too. */
    private final List<TiffSeries> found = new ArrayList<>();

    /** The pages that no shape has claimed, those that are alike together. */
    private final List<List<TiffPage>> loose = new ArrayList<>();

    private final List<String> notes = new ArrayList<>();

    TiffSeriesDetector(TiffFile tiff) throws IOException {
        this.tiff = tiff;
        List<TiffPage> pages = tiff.readPages();
        for (int i = 0; i < pages.size(); ) {
            i += addFrom(pages.subList(i, pages.size()));
        }
        loose.forEach(alike -> found.add(TiffSeries.ofPages(alike)));
        IdentityHashMap<TiffPage, Integer> places = new IdentityHashMap<>();
        pages.forEach(page -> places.put(page, places.size()));
        found.sort(Comparator.comparing(series -> places.get(series.getFirstPage())));
    }

    /** Returns the number of pages taken. */
    private int addFrom(List<TiffPage> rest) throws IOException {
        TiffPage page = rest.get(0);
        TifffileHeader header =
                TifffileHeader.of(tiff.readDirectory(page.position).getDescriptions());
        long count = header == null ? 0 : header.countPages(page);
        if (header != null
                && (count > 1
                        || (count == 1 && (page.depth > 1 || tiff.readPages().size() == 1)))) {
            if (header.isTruncated()) {
                found.add(header.createSeries(rest.subList(0, 1)));
                return 1;
            } else if (count <= rest.size() && rest.stream().limit(count).allMatch(page::isCompatibleWith)) {
                found.add(header.createSeries(rest.subList(0, (int) count)));
                return (int) count;
            }
            notes.add("The header of " + tiff.getPath().toFile().getName() + " promises " + count
                    + " pages of one size, which the file does not have, so its pages were taken for slices.");
        }
        if (!page.isMask()) {
            addLoose(page);
        }
        return 1;
    }

    private void addLoose(TiffPage page) {
        for (int i = loose.size() - 1; i >= 0; i--) {
            TiffPage first = loose.get(i).get(0);
            if (page.isCompatibleWith(first) && (page.isReduced() == first.isReduced() || page.isReduced())) {
                loose.get(i).add(page);
                return;
            }
        }
        loose.add(new ArrayList<>(Collections.singletonList(page)));
    }

    /** The chosen series, and then the levels of its pyramid that have pages of their own in the chain. */
    List<TiffSeries> chooseSeries(StackOptions options) {
        List<List<TiffSeries>> pyramids = new ArrayList<>();
        for (TiffSeries series : found) {
            List<TiffSeries> last = pyramids.isEmpty() ? null : pyramids.get(pyramids.size() - 1);
            if (last != null && series.getFirstPage().isReduced()) {
                last.add(series);
            } else {
                pyramids.add(new ArrayList<>(Collections.singletonList(series)));
            }
        }
        // A thumbnail may come before the image.
        if (pyramids.size() > 1 && pyramids.get(0).get(0).getFirstPage().isReduced()) {
            pyramids.remove(0);
        }
        if (pyramids.isEmpty()) {
            throw FormatErrors.createDamagedError(tiff.getPath(), "its header lists no image");
        }
        List<String> sizes =
                pyramids.stream().map(levels -> levels.get(0).getDescription()).collect(Collectors.toList());
        return pyramids.get(options.selectSeries(tiff.getPath(), sizes));
    }

    List<String> getNotes() {
        return notes;
    }
}
