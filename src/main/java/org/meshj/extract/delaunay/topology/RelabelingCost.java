package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import java.util.function.IntUnaryOperator;
import org.meshj.image.region.RegionProbe;
import org.meshj.image.region.Regions;
import org.meshj.mesh.tetrahedron.TetComplex;

/** What the image says for or against giving a cell another label. */
final class RelabelingCost {
    /** Samples lie at the centroid, and this share of the way from it to each corner. */
    private static final double TOWARD_CORNER = 0.6;

    private static final int SAMPLES = PER_CELL + 1;

    /** What a change costs where the image is all for it, beside 1 where it is all against: small ones come first. */
    private static final double LEAST_COST = 0.1;

    private final TetComplex cells;
    private final RegionProbe probe;
    private final IntUnaryOperator trueLabel;
    private final double voxelVolume;

    /** The function turns the labels of cells into those of the image. */
    RelabelingCost(TetComplex cells, Regions regions, IntUnaryOperator trueLabel) {
        this.trueLabel = trueLabel;
        this.cells = cells;
        probe = new RegionProbe(regions);
        voxelVolume = regions.getSpacing(0) * regions.getSpacing(1) * regions.getSpacing(2);
    }

    /** The cell's faces at which a label would join another object with the same label in the image. */
    int countConflicts(int cell, int label) {
        int count = 0;
        for (int place = 0; place < PER_CELL; place++) {
            int other = cells.getLabel(cells.getNeighbour(cell, place));
            count += other != label && trueLabel.applyAsInt(other) == trueLabel.applyAsInt(label) ? 1 : 0;
        }
        return count;
    }

    /** The share of a cell that the image does not put on the side of a label's surface where the cell is. */
    double computeMismatchFraction(int cell, int label) {
        double[] centroid = CellGeometry.computeCentroid(cells, cell);
        double[] sample = centroid.clone();
        boolean isInside = cells.getLabel(cell) == label;
        int against = 0;
        for (int i = 0; i < SAMPLES; i++) {
            for (int axis = 0; axis < 3 && i > 0; axis++) {
                double corner = cells.getPoints()[3 * cells.getVertex(getCorner(cell, i - 1)) + axis];
                sample[axis] = centroid[axis] + TOWARD_CORNER * (corner - centroid[axis]);
            }
            against += (probe.findLabel(sample) == trueLabel.applyAsInt(label)) == isInside ? 0 : 1;
        }
        return (double) against / SAMPLES;
    }

    /** Of moving a cell to the other side of a label's surface: about the voxels that this makes wrong. */
    double computeCost(int cell, int label) {
        return CellGeometry.computeVolume(cells, cell) / voxelVolume * weightOf(cell, label);
    }

    /** As {@link #computeCost}, but by length, for a path through the cell. */
    double computePathCost(int cell, int label) {
        return StrictMath.cbrt(CellGeometry.computeVolume(cells, cell)) * weightOf(cell, label);
    }

    private double weightOf(int cell, int label) {
        return 1 - (1 - LEAST_COST) * computeMismatchFraction(cell, label);
    }
}
