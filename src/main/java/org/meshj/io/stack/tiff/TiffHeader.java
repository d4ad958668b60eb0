package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.io.stack.tiff.container.TiffDirectory;
import org.meshj.io.stack.tiff.container.TiffFile;

/** The key-value text with which one program describes the axes and the voxel size of a TIFF file. */
interface TiffHeader {
    /** Returns the header of the first page; null if no known program has written one. */
    static @Nullable TiffHeader find(TiffDirectory page) throws IOException {
        TiffHeader header = ImageJHeader.of(page.getDescriptions());
        header = header != null ? header : ScifioHeader.find(page.getDescriptions());
        return header != null ? header : ScanImageHeader.find(page);
    }

    /**
     * Assigns the pages to axes.
     *
     * @param notes receives a warning for each inconsistency between the header and the pages
     * @return null if the header does not describe the pages of this file
     */
    @Nullable
    TiffSeries readSeries(TiffFile tiff, List<String> notes) throws IOException;

    /** Updates the scale, which holds the values of the resolution tags. */
    void calibrate(TiffCalibration scale);
}
