package org.meshj.segment;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.image.VolumeViews;
import org.meshj.task.Task;

/**
 * Separates the voxels that an instrument measured from hot pixels and from regions that software set to a constant
 * below them. Those regions are of two kinds:
 *
 * <ul>
 *   <li>Padding, from rotation, stitching, a drawn selection or a CT's field of view, extends through the whole stack
 *       along an axis.
 *   <li>A mask, from a threshold, has any shape. It is recognised only if it cuts the stack at a dim level.
 * </ul>
 */
public final class ImagedRegion {
    /** The analysis runs on blocks of at least 2 x 2 pixels, of which there are at most about this many. */
    private static final double MAX_BLOCK_COUNT = 4e6;

    /** If the constant fills more of what the padding encloses, it is the true background of separate objects. */
    private static final double MAX_ENCLOSED_FRACTION = 0.02;

    /** In interquartile ranges of the rim. Gaussian noise reaches 2.3 at the 99.9th percentile. */
    private static final double MIN_CONTRAST_PER_SPREAD = 3;

    /** Of the contrast: a rim that rises more within three blocks is the blurred surface of an object. */
    private static final double MAX_RIM_SLOPE = 0.1;

    /** A mask's threshold is this quantile of the values along its edge, which noise and objects only raise. */
    private static final double MASK_QUANTILE = 0.1;

    /** Of the range. A mask that cuts at a higher level follows the objects' own surface. */
    private static final double MAX_MASK_LEVEL = 0.25;

    private static final int SAMPLE_SIZE = 10_000;

    private final Grid grid;
    private final BlockMasks masks;
    private final double range;
    private final boolean isPadded;

    /** For each slice: the constant blocks with a margin of one block, into which interpolation blends the constant. */
    private final BitSet[] excluded;

    private final float[] fillValues;

    /** Lower values belong to padding that is thinner than a block. */
    private float minImagedValue = Float.NEGATIVE_INFINITY;

    /** The values must be finite. */
    public ImagedRegion(Volume volume, Task task) {
        grid = volume.getGrid();
        int factor = Math.max(2, (int) Math.ceil(Math.sqrt(grid.getVoxelCount() / MAX_BLOCK_COUNT)));
        FloatStack blocks = FloatStack.bin(volume, new int[] {factor, factor, 1}, task);
        masks = new BlockMasks(blocks.grid);
        Quantiles quantiles = new Quantiles(blocks);
        float min = (float) quantiles.get(0);
        range = quantiles.get(0.999) - min;
        BitSet[] lowest = mapSlices(z -> masks.selectEqual(blocks.planes[z], min));
        // Clipped noise reaches the minimum too, but seldom in five adjacent blocks.
        BitSet[] constant = mapSlices(z -> masks.open(lowest[z]));
        BitSet[] padding = masks.selectFullLines(lowest);
        double paddingCount = BlockMasks.count(padding);
        isPadded = paddingCount > 0
                && BlockMasks.count(constant) - paddingCount
                        < MAX_ENCLOSED_FRACTION * (blocks.grid.getVoxelCount() - paddingCount)
                && inspectRim(blocks, padding, min);
        excluded = mapSlices(z -> masks.dilate((isPadded ? padding : constant)[z]));
        fillValues = estimateFillValues(blocks, min);
    }

    /** Returns a view of a stack on the same grid, without hot pixels and with background in the constant regions. */
    public Volume fillArtefacts(Volume volume) {
        return replaceExcluded(HotPixels.remove(volume, range), fillValues);
    }

    /** Returns a view of a stack on the same grid, without hot pixels and with NaN in the padding. */
    public Volume excludeArtefacts(Volume volume) {
        return excludePadding(HotPixels.remove(volume, range));
    }

    /** Returns a view of a stack on the same grid with NaN in the padding. */
    public Volume excludePadding(Volume volume) {
        float[] missing = new float[grid.nz()];
        Arrays.fill(missing, Float.NaN);
        return isPadded ? replaceExcluded(volume, missing) : volume;
    }

    /** Raises the excluded voxels of each slice to its replacement; a replacement of NaN always prevails. */
    private Volume replaceExcluded(Volume volume, float[] replacements) {
        Grid blockGrid = masks.grid;
        int blockWidth = (int) Math.round(blockGrid.getSpacing(0) / grid.getSpacing(0));
        int blockHeight = (int) Math.round(blockGrid.getSpacing(1) / grid.getSpacing(1));
        int width = grid.nx();
        return VolumeViews.edit(volume, (z, plane) -> {
            excluded[z].stream().forEach(block -> {
                int left = block % blockGrid.nx() * blockWidth;
                int top = block / blockGrid.nx() * blockHeight;
                for (int y = top; y < Math.min(grid.ny(), top + blockHeight); y++) {
                    for (int x = left; x < Math.min(width, left + blockWidth); x++) {
                        plane[y * width + x] = Math.max(plane[y * width + x], replacements[z]);
                    }
                }
            });
            for (int pixel = 0; pixel < plane.length && isPadded; pixel++) {
                plane[pixel] = plane[pixel] < minImagedValue ? replacements[z] : plane[pixel];
            }
        });
    }

    /**
     * Tests that the data along the padding is level, and that something inside stands out from it. Otherwise the
     * constant is the true background of a prism, whose surface is the boundary. Sets {@link #minImagedValue}.
     */
    private boolean inspectRim(FloatStack blocks, BitSet[] padding, float constant) {
        FloatArrayList[] rings = {new FloatArrayList(), new FloatArrayList(), new FloatArrayList()};
        for (int z = 0; z < padding.length; z++) {
            float[] plane = blocks.planes[z];
            BitSet margin = masks.dilate(padding[z]);
            BitSet outerRing = masks.dilate(margin);
            BitSet innerRing = masks.dilate(masks.dilate(outerRing));
            for (int block = margin.nextClearBit(0); block < plane.length; block = margin.nextClearBit(block + 1)) {
                // If only whole slices are padding, the other slices have no rings, and are sampled for all three.
                int ring = margin.isEmpty() ? block % 3 : outerRing.get(block) ? 0 : innerRing.get(block) ? 1 : 2;
                rings[ring].add(plane[block]);
            }
        }
        if (Arrays.stream(rings).anyMatch(FloatArrayList::isEmpty)) {
            return false;
        }
        Quantiles rim = new Quantiles(rings[0], SAMPLE_SIZE);
        Quantiles interior = new Quantiles(rings[2], SAMPLE_SIZE);
        double noiseBound = MIN_CONTRAST_PER_SPREAD * (rim.get(0.75) - rim.get(0.25));
        double contrast = Math.max(interior.get(0.999) - rim.get(0.5), rim.get(0.5) - interior.get(0.001));
        double slope = Math.abs(new Quantiles(rings[1], SAMPLE_SIZE).get(0.5) - rim.get(0.5));
        if (interior.get(0.001) - constant > 2 * noiseBound) {
            minImagedValue = (float) (constant + interior.get(0.001)) / 2;
        }
        return contrast > noiseBound && slope < MAX_RIM_SLOPE * contrast;
    }

    /** Padding continues each slice's own background; a mask has one threshold for all slices. */
    private float[] estimateFillValues(FloatStack blocks, float min) {
        float[] values = new float[excluded.length];
        FloatArrayList allRims = new FloatArrayList();
        for (int z = 0; z < excluded.length; z++) {
            BitSet rim = masks.dilate(excluded[z]);
            if (isPadded && rim.isEmpty()) {
                rim.set(0, masks.grid.nx());
            }
            rim.andNot(excluded[z]);
            float[] plane = blocks.planes[z];
            FloatArrayList sample = new FloatArrayList();
            rim.stream().filter(block -> plane[block] > min).forEach(block -> sample.add(plane[block]));
            values[z] = isPadded && !sample.isEmpty() ? (float) new Quantiles(sample, SAMPLE_SIZE).get(0.5) : Float.NaN;
            allRims.addAll(sample);
        }
        double level =
                allRims.isEmpty() ? min : new Quantiles(allRims, SAMPLE_SIZE).get(isPadded ? 0.5 : MASK_QUANTILE);
        float common = isPadded || level - min < MAX_MASK_LEVEL * range ? (float) level : min;
        for (int z = 0; z < values.length; z++) {
            values[z] = Float.isNaN(values[z]) ? common : values[z];
        }
        return values;
    }

    private BitSet[] mapSlices(IntFunction<BitSet> maskOfSlice) {
        return IntStream.range(0, grid.nz()).mapToObj(maskOfSlice).toArray(BitSet[]::new);
    }
}
