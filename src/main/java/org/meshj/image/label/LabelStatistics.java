package org.meshj.image.label;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/** Where a stack's labels lie and how large they are, from one pass over its slices. */
public final class LabelStatistics {
    /** The voxel faces of a surface overstate its area by half, on average over all directions. */
    private static final double STAIRCASE = 1.5;

    private final Grid grid;
    private final int[] min = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
    private final int[] max = new int[3];
    private final Int2DoubleOpenHashMap volumes = new Int2DoubleOpenHashMap();
    private final Int2DoubleOpenHashMap areas = new Int2DoubleOpenHashMap();
    private final double voxelVolume;

    public LabelStatistics(LabelVolume labels, Task task) {
        grid = labels.getGrid();
        voxelVolume = grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2);
        PlaneReader<int[]> reader = labels.createReader();
        int[] below = new int[grid.getPlaneSize()];
        int[] plane = new int[grid.getPlaneSize()];
        for (int z = 0; z <= grid.nz(); z++) {
            task.reportProgress("Finding objects", (double) z / grid.nz());
            if (z < grid.nz()) {
                reader.read(z, plane);
                addPlane(plane, z);
            } else {
                Arrays.fill(plane, 0);
            }
            addFaces(below, 0, plane, 0, plane.length, 2);
            System.arraycopy(plane, 0, below, 0, plane.length);
        }
    }

    public Grid getGrid() {
        return grid;
    }

    /** The labels other than the background, rising. */
    public int[] getLabels() {
        int[] ids = volumes.keySet().toIntArray();
        Arrays.sort(ids);
        return ids;
    }

    public double getVolume(int label) {
        return volumes.get(label);
    }

    /** Of all labels. */
    public double getVolume() {
        return Arrays.stream(getLabels()).mapToDouble(this::getVolume).sum();
    }

    public double getArea() {
        return Arrays.stream(getLabels()).mapToDouble(this::getArea).sum();
    }

    /** An estimate of a label's area, caps included. */
    public double getArea(int label) {
        return areas.get(label) / STAIRCASE;
    }

    /** The first voxel on an axis of the box that holds all labels, with a margin where the image has room for it. */
    public int getBoxStart(int axis, double margin) {
        return (int) Math.max(0, min[axis] - Math.ceil(margin / grid.getSpacing(axis)) - 2);
    }

    /** The number of voxels on an axis of that box. */
    public int getBoxSize(int axis, double margin) {
        double last = Math.min(grid.getSize(axis) - 1, max[axis] + Math.ceil(margin / grid.getSpacing(axis)) + 2);
        return (int) last - getBoxStart(axis, margin) + 1;
    }

    /** The voxels of that box, which must fit in one array. */
    public double getBoxVoxelCount(double margin) {
        if (!fitsOneArray(margin)) {
            throw new InputException("The objects span more than 2 billion voxels, which is too many for this method."
                    + " Use method=windows, or crop the image.");
        }
        return (double) getBoxSize(0, margin) * getBoxSize(1, margin) * getBoxSize(2, margin);
    }

    public boolean fitsOneArray(double margin) {
        return (double) getBoxSize(0, margin) * getBoxSize(1, margin) * getBoxSize(2, margin) <= Integer.MAX_VALUE - 8;
    }

    private void addPlane(int[] plane, int z) {
        int width = grid.nx();
        int[] empty = new int[width];
        for (int y = 0; y < grid.ny(); y++) {
            addRow(plane, y, z);
            addFaces(y == 0 ? empty : plane, Math.max(0, y - 1) * width, plane, y * width, width, 1);
        }
        addFaces(empty, 0, plane, plane.length - width, width, 1);
    }

    private void addRow(int[] plane, int y, int z) {
        int row = y * grid.nx();
        for (int start = 0, end; start < grid.nx(); start = end) {
            end = VoxelComponents.findRunEnd(plane, row + start, row + grid.nx()) - row;
            int label = plane[row + start];
            if (label != 0) {
                volumes.addTo(label, (end - start) * voxelVolume);
                areas.addTo(label, 2 * voxelVolume / grid.getSpacing(0));
                include(0, start);
                include(0, end - 1);
                include(1, y);
                include(2, z);
            }
        }
    }

    private void addFaces(int[] these, int from, int[] those, int to, int count, int axis) {
        for (int i = 0; i < count; i++) {
            if (these[from + i] != those[to + i]) {
                areas.addTo(these[from + i], voxelVolume / grid.getSpacing(axis));
                areas.addTo(those[to + i], voxelVolume / grid.getSpacing(axis));
            }
        }
    }

    private void include(int axis, int index) {
        min[axis] = Math.min(min[axis], index);
        max[axis] = Math.max(max[axis], index);
    }
}
