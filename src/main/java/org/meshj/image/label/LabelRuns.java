package org.meshj.image.label;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.task.Task;

/** A label image as runs of equal voxels along x: compact, and with each label's voxels at hand without a search. */
public final class LabelRuns {
    private final Int2ObjectOpenHashMap<Label> labels = new Int2ObjectOpenHashMap<>();

    private LabelRuns() {}

    /** Receives the voxels from {@code x0} up to, but not including, {@code x1}. */
    public interface RunVisitor {
        void visit(int x0, int x1, int y, int z);
    }

    /** The voxels of one label. */
    public static final class Label {
        private final int id;
        private final IntArrayList runs = new IntArrayList(4);
        private final int[] min = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
        private final int[] max = new int[3];
        private long voxels;

        private Label(int id) {
            this.id = id;
        }

        public int getId() {
            return id;
        }

        public long getVoxelCount() {
            return voxels;
        }

        /** The least voxel index on an axis. */
        public int getMin(int axis) {
            return min[axis];
        }

        /** The greatest voxel index on an axis. */
        public int getMax(int axis) {
            return max[axis];
        }

        public void forEachRun(RunVisitor visitor) {
            int[] all = runs.elements();
            for (int i = 0; i < runs.size(); i += 4) {
                visitor.visit(all[i], all[i + 1], all[i + 2], all[i + 3]);
            }
        }

        private void add(int x0, int x1, int y, int z) {
            runs.add(x0);
            runs.add(x1);
            runs.add(y);
            runs.add(z);
            voxels += x1 - x0;
            include(0, x0);
            include(0, x1 - 1);
            include(1, y);
            include(2, z);
        }

        private void include(int axis, int index) {
            min[axis] = Math.min(min[axis], index);
            max[axis] = Math.max(max[axis], index);
        }
    }

    /** The labels other than the background, by rising id. */
    public static List<Label> of(LabelVolume volume, Task task) {
        Grid grid = volume.getGrid();
        LabelRuns found = new LabelRuns();
        PlaneReader<int[]> reader = volume.createReader();
        int[] plane = new int[grid.getPlaneSize()];
        for (int z = 0; z < grid.nz(); z++) {
            task.reportProgress("Finding labels", (double) z / grid.nz());
            reader.read(z, plane);
            for (int y = 0; y < grid.ny(); y++) {
                found.addRow(plane, grid.nx(), y, z);
            }
        }
        List<Label> sorted = new ArrayList<>(found.labels.values());
        sorted.sort(Comparator.comparingInt(Label::getId));
        return sorted;
    }

    private void addRow(int[] plane, int width, int y, int z) {
        int row = y * width;
        int start = 0;
        for (int x = 1; x <= width; x++) {
            int id = plane[row + start];
            if (x == width || plane[row + x] != id) {
                if (id != 0) {
                    labels.computeIfAbsent(id, Label::new).add(start, x, y, z);
                }
                start = x;
            }
        }
    }
}
