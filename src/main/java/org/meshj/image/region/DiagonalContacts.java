package org.meshj.image.region;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;
import org.meshj.topology.CellTopology;
import org.meshj.topology.TrilinearCell;

/**
 * Keeps a label from joining itself where its voxels meet only along an edge or at a corner, which gives it the
 * topology of voxels connected through faces.
 *
 * <p>A label whose weights fall shrinks to the edges between its voxel centres, so lowering them always succeeds, and
 * never undoes that label's other contacts. Where two labels cross in one cell, one must join: that is left to chance.
 */
final class DiagonalContacts {
    /** The contact would stay open if the label weighed this much more, so that the gap is wide enough to mesh. */
    private static final double MARGIN = 1.3;

    /** Each try lowers the heaviest corners to this share. */
    private static final double LOWERING = 0.9;

    private final InterfaceCells.Cursor cell;
    private final float[] weights;
    private final double[] values = new double[Cube.CORNERS];

    /** The layer, the place and the label of each contact. */
    private final IntArrayList contacts = new IntArrayList();

    DiagonalContacts(InterfaceCells cells, float[] weights, Task task) {
        this.weights = weights;
        cell = cells.new Cursor();
        IntArrayList[] layers = new IntArrayList[cells.getLayerCount()];
        task.withoutProgress().forEach("Finding interfaces", layers.length, z -> layers[z] = findIn(cells, z));
        for (IntArrayList layer : layers) {
            contacts.addAll(layer);
        }
    }

    private static IntArrayList findIn(InterfaceCells cells, int z) {
        InterfaceCells.Cursor cell = cells.new Cursor();
        IntArrayList found = new IntArrayList();
        for (int place : cells.getLayer(z)) {
            cell.loadCell(place, z);
            int label = onlyAmbiguousLabel(cell);
            if (label != 0) {
                found.add(z);
                found.add(place);
                found.add(label);
            }
        }
        return found;
    }

    /** Raises the other corners of each contact, which a blur starves, so that separating makes no deep dents. */
    void raiseGapWeights(Task task) {
        forEach(label -> widenCrevice(label, LabelBlur.THIN_WEIGHT), task);
    }

    /** The same for gray values, of any scale, which may be as good as on their level. */
    void raiseGapWeightsRelative(Task task) {
        forEach(label -> widenCrevice(label, (float) (VoxelWeights.MIN_PEAK_RATIO * lightest(label))), task);
    }

    void separateContacts(Task task) {
        forEach(this::separateContacts, task);
    }

    private void forEach(IntConsumer withLabel, Task task) {
        for (int at = 0; at < contacts.size(); at += 3) {
            task.pollCancellation(at);
            cell.loadCell(contacts.getInt(at + 1), contacts.getInt(at));
            withLabel.accept(contacts.getInt(at + 2));
        }
    }

    /** The label whose corners do not settle its shape in the cell; 0 if there is none, or several. */
    private static int onlyAmbiguousLabel(InterfaceCells.Cursor cell) {
        int found = 0;
        for (int corner = 0, seen = 0; corner < Cube.CORNERS; corner++) {
            if (cell.labels[corner] != 0 && (seen >> corner & 1) == 0) {
                int corners = cell.getCornerMask(cell.labels[corner]);
                seen |= corners;
                if (!CellTopology.of(corners, 0).isSimple()) {
                    if (found != 0) {
                        return 0;
                    }
                    found = cell.labels[corner];
                }
            }
        }
        return found;
    }

    private double lightest(int label) {
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            least = cell.labels[corner] == label ? Math.min(least, cell.weights[corner]) : least;
        }
        return least;
    }

    private void widenCrevice(int label, float least) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            if (cell.labels[corner] != label) {
                weights[cell.voxels[corner]] = Math.max(weights[cell.voxels[corner]], least);
            }
        }
    }

    private void separateContacts(int label) {
        double limit = 0;
        boolean hasOneRival = true;
        int own = cell.getCornerMask(label);
        int rival = cell.labels[Integer.numberOfTrailingZeros(~own)];
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            limit = cell.labels[corner] == label ? Math.max(limit, cell.weights[corner]) : limit;
            hasOneRival &= cell.labels[corner] == label || cell.labels[corner] == rival;
        }
        // Rivals do not add their scores, and the better of two has at least half their sum.
        double advantage = hasOneRival ? MARGIN : 2 * MARGIN;
        while (!isSeparated(own, limit, advantage)) {
            limit *= LOWERING;
        }
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            if (cell.labels[corner] == label && cell.weights[corner] > limit) {
                weights[cell.voxels[corner]] = Math.max(Float.MIN_NORMAL, (float) limit);
            }
        }
    }

    /** Whether all other corners are connected, and the label's own only along the cell's edges. */
    private boolean isSeparated(int own, double limit, double advantage) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            values[corner] = (own >> corner & 1) != 0
                    ? advantage * Math.min(limit, cell.weights[corner])
                    : -cell.weights[corner];
        }
        CellTopology found = TrilinearCell.classify(values);
        int others = ~own & ((1 << Cube.CORNERS) - 1);
        int first = Integer.numberOfTrailingZeros(others);
        int last = Integer.numberOfTrailingZeros(Integer.highestOneBit(others));
        boolean isRing = Integer.bitCount(others) == 2 && (first ^ last) == Cube.CORNERS - 1;
        return isRing ? found.areConnected(first, last) : found.getCode() == own;
    }
}
