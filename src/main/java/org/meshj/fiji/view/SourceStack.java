package org.meshj.fiji.view;

import ij.ImagePlus;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.pipeline.input.InputStack;

/** The stack that a mesh was made from, and the image that shows it. */
public final class SourceStack {
    public final Volume volume;
    public final ImagePlus image;
    public final int frame;

    public SourceStack(ImagePlus image, InputStack source) {
        this.image = image;
        volume = source.getVolume();
        frame = source.getFrame();
    }

    /** Returns the index of the slice at a position of the image, counted from 0. */
    int getSliceIndex(int stackPosition) {
        int[] position = image.convertIndexToPosition(stackPosition);
        int sliceCount = volume.getGrid().nz();
        return position[image.getNSlices() == sliceCount ? 1 : image.getNFrames() == sliceCount ? 2 : 0] - 1;
    }

    /** Has the image's window show the slice that is nearest to a place of the mesh. */
    void showSliceAt(double[] place) {
        Grid grid = volume.getGrid();
        double z = grid.getIndex(2, grid.getPlacement().invert().transformPoints(place)[2]);
        if (image.getWindow() == null || Double.isNaN(z)) {
            return;
        }
        int slice = 1 + (int) Math.max(0, Math.min(grid.nz() - 1, Math.round(z)));
        if (image.getNSlices() == grid.nz()) {
            image.setPosition(image.getC(), slice, frame);
        } else if (image.getNFrames() == grid.nz()) {
            // Its frames were taken for slices.
            image.setPosition(image.getC(), 1, slice);
        } else {
            image.setPosition(slice, 1, 1);
        }
    }
}
