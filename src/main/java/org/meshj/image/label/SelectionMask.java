package org.meshj.image.label;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;

/** An area of any shape, the same in all slices. An instance is immutable. */
public final class SelectionMask implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int left;
    private final int top;
    private final int width;
    private final int height;
    private final BitSet pixels;

    private SelectionMask(int left, int top, int width, int height, IntPredicate isInside) {
        this.left = left;
        this.top = top;
        this.width = width;
        this.height = height;
        pixels = new BitSet();
        IntStream.range(0, width * height).filter(isInside).forEach(pixels::set);
    }

    /** Of the pixels of a plane that pass a test; null if none does. */
    public static @Nullable SelectionMask of(Grid grid, IntPredicate isInside) {
        int[] inside = IntStream.range(0, grid.getPlaneSize()).filter(isInside).toArray();
        if (inside.length == 0) {
            return null;
        }
        IntSummaryStatistics columns =
                Arrays.stream(inside).map(pixel -> pixel % grid.nx()).summaryStatistics();
        int left = columns.getMin();
        int top = inside[0] / grid.nx();
        int width = columns.getMax() - left + 1;
        int height = inside[inside.length - 1] / grid.nx() - top + 1;
        return new SelectionMask(
                left, top, width, height, i -> isInside.test((top + i / width) * grid.nx() + left + i % width));
    }

    /** Its first and its last pixel, as x0, y0, x1, y1. */
    public int[] getBoundingBox() {
        return new int[] {left, top, left + width - 1, top + height - 1};
    }

    public boolean fillsBox() {
        return pixels.cardinality() == width * height;
    }

    /** Makes background of all else, in a stack that is cropped to the box. */
    public LabelVolume clip(LabelVolume labels) {
        return labels.withEdit((z, plane) -> forEachOutside(i -> plane[i] = 0));
    }

    /** The values outside are mirrored below the level, which puts the cut halfway between two pixels. */
    public IsoVolume clip(IsoVolume solid) {
        float highest = Math.nextDown(solid.getThreshold());
        double level = solid.getLevel();
        return solid.withEdit((z, plane) -> forEachOutside(i ->
                plane[i] = (float) Math.max(-Float.MAX_VALUE, Math.min(highest, level - Math.abs(plane[i] - level)))));
    }

    /** Whether a place in the box, in pixels from its first centre, lies beyond the centres of the outermost pixels. */
    public boolean isOnBorder(double x, double y) {
        for (int corner = 0; corner < 4; corner++) {
            int column = (int) Math.max(0, Math.min(width - 1, corner % 2 == 0 ? Math.floor(x) : Math.ceil(x)));
            int row = (int) Math.max(0, Math.min(height - 1, corner < 2 ? Math.floor(y) : Math.ceil(y)));
            if (!pixels.get(row * width + column)) {
                return true;
            }
        }
        return false;
    }

    private void forEachOutside(IntConsumer action) {
        for (int i = pixels.nextClearBit(0); i < width * height; i = pixels.nextClearBit(i + 1)) {
            action.accept(i);
        }
    }
}
