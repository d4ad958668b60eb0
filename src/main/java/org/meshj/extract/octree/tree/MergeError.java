package org.meshj.extract.octree.tree;

import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.topology.TrilinearCell;

/** What it costs to replace eight simple cells by their parent. */
final class MergeError {
    /** The corners of the children, and those of them that the parent lacks. */
    private static final int POINTS = 27;

    private static final int MIDDLE_POINTS = POINTS - Cube.CORNERS;

    private final LatticeField field;

    /** At the corners of the children, row by row; positive inside. */
    private final double[] depths = new double[POINTS];

    private final double[] corners = new double[Cube.CORNERS];
    private final double[] at = new double[3];

    MergeError(LatticeField field) {
        this.field = field;
    }

    /**
     * The paper's equation 5, divided by its number of terms to give a length. Infinite if the topology would change
     * (Ju, Losasso, Schaefer and Warren, "Dual Contouring of Hermite Data").
     */
    double computeError(OctreeNodes nodes, int node, int outerSide) {
        int half = nodes.getSize(node) / 2;
        for (int i = 0; i < depths.length; i++) {
            double value = field.getValue(
                    nodes.getStart(node, 0) + i % 3 * half,
                    nodes.getStart(node, 1) + i / 3 % 3 * half,
                    nodes.getStart(node, 2) + i / 9 * half);
            depths[i] = field.getSignedDepth(value, outerSide);
        }
        int signs = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            corners[corner] = depths[pointAt(corner)];
            signs |= (corners[corner] >= 0 ? 1 : 0) << corner;
        }
        if (!SaddlePerturbation.isSimple(signs) || !keepsTopology(signs)) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (int i = 0; i < depths.length; i++) {
            for (int axis = 0, rest = i; axis < 3; axis++, rest /= 3) {
                at[axis] = rest % 3 * 0.5;
            }
            sum += Math.abs(depths[i] - TrilinearCell.interpolate(corners, at[0], at[1], at[2]));
        }
        return sum / MIDDLE_POINTS / slope(nodes.getSize(node));
    }

    private static int pointAt(int corner) {
        return 2
                * (Cube.getCoordinate(corner, 0)
                        + 3 * Cube.getCoordinate(corner, 1)
                        + 9 * Cube.getCoordinate(corner, 2));
    }

    /** The middle of each edge and face, and of the cell, must be on the side of one of its corners. */
    private boolean keepsTopology(int signs) {
        for (int i = 0; i < depths.length; i++) {
            int around = cornersAt(i % 3, 0) & cornersAt(i / 3 % 3, 1) & cornersAt(i / 9, 2);
            if ((around & (depths[i] >= 0 ? signs : ~signs)) == 0) {
                return false;
            }
        }
        return true;
    }

    /** The corners that a point at place 0, 1 or 2 along an axis lies among. */
    private static int cornersAt(int place, int axis) {
        return place == 1 ? Cube.ALL_CORNERS : Cube.getFaceCornerMask(Cube.getFace(axis, place / 2));
    }

    /** The gradient at the cell's centre stands for all points: on a plateau beside the surface theirs would be 0. */
    private double slope(int size) {
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = 0;
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                at[axis] += (2 * Cube.getCoordinate(corner, axis) - 1)
                        * corners[corner]
                        / (4.0 * size * field.lattice.step[axis]);
            }
        }
        return Math.max(Double.MIN_NORMAL, Points.length(at));
    }
}
