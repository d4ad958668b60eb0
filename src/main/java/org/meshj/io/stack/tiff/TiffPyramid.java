package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.io.stack.tiff.container.TiffPage;
import org.meshj.io.stack.tiff.container.TiffTag;

/** The levels of a series: in the directories below each of its pages, or else as series that follow it. */
final class TiffPyramid {
    private TiffPyramid() {}

    /** The finest comes first in the list. */
    static TiffSeries selectLevel(TiffFile tiff, List<TiffSeries> listed, StackOptions options) throws IOException {
        TiffSeries finest = listed.get(0);
        int below =
                finest.getFirstPage().file.equals(tiff.getPath()) ? levelsBelow(tiff, finest.getFirstPage()).length : 0;
        int level = options.selectResolution(tiff.getPath(), below > 0 ? 1 + below : listed.size());
        if (level == 0 || below == 0) {
            return listed.get(level);
        }
        List<TiffPage> pages = new ArrayList<>();
        for (TiffPage page : finest.pages) {
            if (page.file.equals(tiff.getPath())) {
                pages.add(reduced(tiff, page, level));
            } else {
                try (TiffFile other = TiffFile.open(page.file)) {
                    pages.add(reduced(other, page, level));
                }
            }
        }
        return finest.withReducedPages(pages);
    }

    private static TiffPage reduced(TiffFile tiff, TiffPage page, int level) throws IOException {
        long[] positions = levelsBelow(tiff, page);
        if (positions.length < level) {
            throw FormatErrors.createDamagedError(tiff.getPath(), "some of its slices lack resolution=" + level);
        }
        return new TiffPage(tiff.readDirectory(positions[level - 1]));
    }

    private static long[] levelsBelow(TiffFile tiff, TiffPage page) throws IOException {
        return tiff.readDirectory(page.position).getLongs(TiffTag.SUB_DIRECTORIES);
    }
}
