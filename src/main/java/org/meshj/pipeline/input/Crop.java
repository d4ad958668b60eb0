package org.meshj.pipeline.input;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.label.SelectionMask;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/** The value of the key {@code crop}: none, the image's selection, or a box in calibrated image coordinates. */
public final class Crop {
    public static final Crop NONE = new Crop(false, new double[0]);

    /** In voxels: a corner that is given on a voxel's centre takes that voxel, however it was rounded. */
    private static final double TOLERANCE = 1e-6;

    private final boolean isSelection;
    private final double[] box;

    private Crop(boolean isSelection, double[] box) {
        this.isSelection = isSelection;
        this.box = box;
    }

    public static Crop parse(String text) {
        if (ValueParser.normalise(text).equals("none")) {
            return NONE;
        }
        return ValueParser.normalise(text).equals("selection")
                ? new Crop(true, new double[0])
                : new Crop(
                        false,
                        ValueParser.parseNumbers("crop", text, 6, "x0,y0,z0,x1,y1,z1, or give none or selection"));
    }

    /** The voxels whose centres lie in the box or the selection. */
    public InputStack apply(InputStack source) {
        Grid grid = source.getVolume().getGrid();
        if (!isSelection && box.length == 0) {
            return source.withRegion(source.getVolume(), "", null);
        }
        int[] first = new int[3];
        int[] last = new int[3];
        SelectionMask outline = isSelection ? source.getOutline() : null;
        if (outline != null) {
            int[] pixels = outline.getBoundingBox();
            first = new int[] {pixels[0], pixels[1], 0};
            last = new int[] {pixels[2], pixels[3], grid.nz() - 1};
        } else if (isSelection) {
            throw new InputException("crop=selection needs an area that is selected in \""
                    + source.getVolume().name() + "\". Draw one, or give a box as crop=x0,y0,z0,x1,y1,z1.");
        }
        for (int axis = 0; axis < box.length / 2; axis++) {
            double low = grid.getIndex(axis, Math.min(box[axis], box[3 + axis]));
            double high = grid.getIndex(axis, Math.max(box[axis], box[3 + axis]));
            first[axis] = (int) Math.max(0, Math.min(grid.getSize(axis), Math.ceil(low - TOLERANCE)));
            last[axis] = (int) Math.max(-1, Math.min(grid.getSize(axis) - 1, Math.floor(high + TOLERANCE)));
        }
        requireVoxels(first, last, grid);
        boolean isBox = outline == null || outline.fillsBox();
        return source.withRegion(
                source.getVolume().crop(first, last),
                " crop=" + (isBox ? corners(first, last, grid) : "selection"),
                isBox ? null : outline);
    }

    private void requireVoxels(int[] first, int[] last, Grid grid) {
        for (int axis = 0; axis < 3; axis++) {
            if (last[axis] <= first[axis]) {
                throw new InputException("crop has fewer than two voxels along " + "xyz".charAt(axis)
                        + ". The whole image is crop="
                        + corners(new int[3], new int[] {grid.nx() - 1, grid.ny() - 1, grid.nz() - 1}, grid)
                        + ", in " + grid.getUnit() + (isSelection ? ". Widen the selection." : ". Widen the box."));
            }
        }
    }

    private static String corners(int[] first, int[] last, Grid grid) {
        return IntStream.range(0, 6)
                .mapToObj(i ->
                        Numbers.formatExact(Numbers.round(grid.getPosition(i % 3, (i < 3 ? first : last)[i % 3]), 14)))
                .collect(Collectors.joining(","));
    }
}
