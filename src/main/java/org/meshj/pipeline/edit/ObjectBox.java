package org.meshj.pipeline.edit;

import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.label.GridLines;
import org.meshj.segment.LabelOperations;

/** A box of voxels around an object, with a grid of its own. */
final class ObjectBox {
    final Grid grid;
    private final int[] min;

    /** {@code min} and {@code max} are inclusive voxel indices of {@code parent}, and may lie outside it. */
    ObjectBox(Grid parent, int[] min, int[] max) {
        this.min = min.clone();
        grid = new Grid(max[0] - min[0] + 1, max[1] - min[1] + 1, max[2] - min[2] + 1)
                .withSpacing(parent.getSpacing(0), parent.getSpacing(1), parent.getSpacing(2))
                .withOrigin(parent.getOrigin(0) - min[0], parent.getOrigin(1) - min[1], parent.getOrigin(2) - min[2]);
        LabelOperations.requireMemory(grid, "the edited object");
    }

    /** Returns the index in this box, x fastest, of a voxel of the parent grid. */
    int getIndex(int x, int y, int z) {
        return x - min[0] + grid.nx() * (y - min[1] + grid.ny() * (z - min[2]));
    }

    /** Returns the centre of a voxel of this box, in image space. */
    double[] getPosition(int index) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> grid.getPosition(axis, GridLines.getIndexOnAxis(grid, index, axis)))
                .toArray();
    }
}
