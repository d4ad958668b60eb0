package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.DoubleSupplier;
import org.meshj.geometry.Angles;
import org.meshj.geometry.DihedralAngles;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.optimize.collapse.TetEdgeCollapse;

/**
 * A least dihedral angle for the labelled cells. Cells are compared by their least sine, so 170° is as bad as 10°, and
 * all that are above the floor count as being on it.
 */
final class DihedralAngleConstraint {
    /** In degrees: covers the rounding of calibrated coordinates. */
    private static final double MARGIN = 0.01;

    static final double GUARANTEED_ANGLE = MarchingWindows.MIN_DIHEDRAL_ANGLE + MARGIN;

    /** The angle that slivers are mended to, where that can be done. */
    static final double GOAL_ANGLE = 15 + MARGIN;

    private final TetComplex cells;
    private final double sine;
    private final double[] start = new double[3];

    DihedralAngleConstraint(TetComplex cells, double degrees) {
        this.cells = cells;
        sine = Angles.computeSine(degrees);
    }

    boolean isViolatedBy(int cell) {
        return computeMinSine(cell) < sine;
    }

    double computeMinSine(int cell) {
        return sineAt(getCorner(cell, 0), cells.getVertex(getCorner(cell, 0)));
    }

    /**
     * Whether the cells at some corners would be above the floor, or no worse than the worst that they replace, if all
     * these corners were at one vertex, and that in another place.
     */
    boolean allowsMove(IntArrayList corners, int vertex, double[] place, DoubleSupplier worstReplaced) {
        System.arraycopy(cells.getPoints(), 3 * vertex, start, 0, 3);
        System.arraycopy(place, 0, cells.getPoints(), 3 * vertex, 3);
        double least = sine;
        for (int i = 0; i < corners.size(); i++) {
            least = Math.min(least, sineAt(corners.getInt(i), vertex));
        }
        System.arraycopy(start, 0, cells.getPoints(), 3 * vertex, 3);
        return least == sine || least >= worstReplaced.getAsDouble();
    }

    boolean allowsCollapse(TetEdgeCollapse collapse) {
        IntArrayList otherStar = collapse.isTargetMoved() ? collapse.getTargetStar() : collapse.getSourceStar();
        return allowsMove(
                collapse.getModifiedCorners(),
                collapse.getTarget(),
                collapse.position,
                () -> Math.min(computeWorstSine(collapse.getSourceStar()), computeWorstSine(otherStar)));
    }

    /** The least sine of the cells at some corners. */
    double computeWorstSine(IntArrayList corners) {
        double least = sine;
        for (int i = 0; i < corners.size(); i++) {
            least = Math.min(least, computeMinSine(getCell(corners.getInt(i))));
        }
        return least;
    }

    private double sineAt(int corner, int vertex) {
        int label = cells.getLabel(getCell(corner));
        return label == 0 || label == TetComplex.OUTSIDE
                ? sine
                : DihedralAngles.computeMinSine(
                        cells.getPoints(),
                        cells.getFaceVertex(corner, 0),
                        cells.getFaceVertex(corner, 1),
                        cells.getFaceVertex(corner, 2),
                        vertex,
                        sine);
    }
}
