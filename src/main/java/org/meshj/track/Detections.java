package org.meshj.track;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.meshj.geometry.Points;
import org.meshj.measure.Table;
import org.meshj.spatial.Bvh;
import org.meshj.task.Task;

/** The objects of one frame, indexed by their rows in its table {@code objects}. */
public final class Detections {
    private static final int LEAF_SIZE = 8;

    final int frame;
    final int[] labels;
    final double[] volumes;
    final double[][] centres;
    final boolean[] touchesBorder;

    private final Long2DoubleMap overlaps;
    private final Int2IntMap indexOfLabel = new Int2IntOpenHashMap();
    private final Bvh bvh;

    /** {@code overlaps} are those with the previous frame, as {@link SurfaceOverlaps#compute} returns them. */
    public Detections(int frame, Table objects, Long2DoubleMap overlaps, Task task) {
        this.frame = frame;
        this.overlaps = overlaps;
        labels = new int[objects.rows()];
        volumes = new double[labels.length];
        centres = new double[labels.length][];
        touchesBorder = new boolean[labels.length];
        indexOfLabel.defaultReturnValue(-1);
        for (int row = 0; row < labels.length; row++) {
            labels[row] = (int) objects.number("label", row);
            volumes[row] = objects.number("volume", row);
            centres[row] = new double[] {objects.number("x", row), objects.number("y", row), objects.number("z", row)};
            touchesBorder[row] = objects.number("touches_border", row) == 1;
            indexOfLabel.put(labels[row], row);
        }
        bvh = Bvh.ofNodeBoxes(
                labels.length, (row, box) -> Arrays.setAll(box, i -> centres[row][i % 3]), LEAF_SIZE, task);
    }

    int size() {
        return labels.length;
    }

    /** Returns -1 if no object has the label. */
    int findLabel(int label) {
        return indexOfLabel.get(label);
    }

    /** Returns the volume that an object shares with a label of the previous frame. */
    double getOverlap(int previousLabel, int index) {
        return overlaps.get(SurfaceOverlaps.packLabels(previousLabel, labels[index]));
    }

    /** Visits the objects whose centres are within {@code radius} of a position. */
    void forEachWithin(double[] position, double radius, IntConsumer action) {
        double[] box = new double[6];
        Arrays.setAll(box, i -> position[i % 3] + (i < 3 ? -radius : radius));
        bvh.visitOverlappingLeaves(box, leaf -> {
            for (int i = bvh.getStart(leaf); i < bvh.getEnd(leaf); i++) {
                if (Points.computeDistance(position, centres[bvh.getPrimitive(i)]) <= radius) {
                    action.accept(bvh.getPrimitive(i));
                }
            }
        });
    }

    /** Returns the distance from an object's centre to the nearest other, or {@code limit} if that is less. */
    double findNearestDistance(int index, double limit) {
        double[] nearest = {limit};
        forEachWithin(centres[index], limit, other -> {
            if (other != index) {
                nearest[0] = Math.min(nearest[0], Points.computeDistance(centres[index], centres[other]));
            }
        });
        return nearest[0];
    }
}
