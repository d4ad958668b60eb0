package org.meshj.io.stack.tiff.container;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;

/**
 * One image of a file. It consists of layers, one for each colour that is stored apart and each slice of a volumetric
 * page, and a layer consists of chunks: strips or tiles.
 */
public final class TiffPage {
    /** A question mark stands for the depth of a volumetric page, which may be any axis. */
    public static final String AXES = "s?yxs";

    private static final int REDUCED = 1;
    private static final int MASK = 4;
    private static final int RGB = 2;
    private static final int CMYK = 5;
    private static final int YCBCR = 6;

    public final Path file;

    /** The position of its directory. */
    public final long position;

    public final int width;
    public final int height;
    public final int depth;

    /** The samples of a pixel that lie together, and those that have layers of their own. One of the two is 1. */
    final int interleaved;

    final int separate;
    final int chunkWidth;
    final int chunkHeight;
    final int chunkDepth;
    final boolean isTiled;
    public final SampleCoding coding;
    final @Nullable TiffField offsets;
    final @Nullable TiffField lengths;

    private final int kind;
    private final int photometric;

    public TiffPage(TiffDirectory directory) throws IOException {
        file = directory.in.getPath();
        position = directory.position;
        width = directory.getInt(TiffTag.WIDTH, 0);
        height = directory.getInt(TiffTag.HEIGHT, 0);
        depth = directory.getInt(TiffTag.DEPTH, 1);
        int samples = directory.getInt(TiffTag.SAMPLES, 1);
        boolean isPlanar = directory.getInt(TiffTag.PLANAR, 1) == 2;
        interleaved = isPlanar ? 1 : samples;
        separate = isPlanar ? samples : 1;
        isTiled = directory.has(TiffTag.TILE_WIDTH);
        boolean hasTileTags = directory.has(TiffTag.TILE_OFFSETS);
        offsets = directory.getField(hasTileTags ? TiffTag.TILE_OFFSETS : TiffTag.STRIP_OFFSETS);
        lengths = directory.getField(hasTileTags ? TiffTag.TILE_BYTES : TiffTag.STRIP_BYTES);
        chunkWidth = directory.getInt(TiffTag.TILE_WIDTH, width);
        // Some writers give any number of rows for a single strip.
        int rows = offsets != null && offsets.count == 1 ? height : directory.getInt(TiffTag.ROWS_PER_STRIP, height);
        chunkHeight = isTiled ? directory.getInt(TiffTag.TILE_HEIGHT, 0) : Math.min(height, rows);
        chunkDepth = isTiled ? directory.getInt(TiffTag.TILE_DEPTH, 1) : 1;
        coding = new SampleCoding(directory);
        kind = directory.getInt(TiffTag.SUBFILE_TYPE, 0);
        photometric = directory.getInt(TiffTag.PHOTOMETRIC, 1);
        if (IntStream.of(width, height, depth, samples, chunkWidth, chunkHeight, chunkDepth)
                .anyMatch(size -> size < 1)) {
            throw FormatErrors.createDamagedError(file, "a page, or its strips or tiles, have no size");
        }
    }

    /** A level of a pyramid, or a thumbnail. */
    public boolean isReduced() {
        return (kind & REDUCED) != 0;
    }

    public boolean isMask() {
        return (kind & MASK) != 0;
    }

    public boolean isRgb() {
        return photometric == RGB && getSamplesPerPixel() >= 3;
    }

    public int getSamplesPerPixel() {
        return interleaved * separate;
    }

    /** Whether the two can be slices of one stack. */
    public boolean isCompatibleWith(TiffPage other) {
        return Arrays.equals(getShape(), other.getShape()) && coding.isCompatibleWith(other.coding);
    }

    /** Along {@link #AXES}. */
    public long[] getShape() {
        return new long[] {separate, depth, height, width, interleaved};
    }

    /** Once decoded. */
    double getLayerBytes() {
        return (double) width * height * interleaved * coding.getType().getByteCount();
    }

    double getByteCount() {
        return getLayerBytes() * separate * depth;
    }

    /** Throws for colours that would have to be converted. */
    void requireSupportedPhotometric() {
        if (photometric == CMYK || photometric == YCBCR) {
            throw FormatErrors.createUnsupportedError(file, photometric == CMYK ? "CMYK colours" : "YCbCr colours");
        }
    }
}
