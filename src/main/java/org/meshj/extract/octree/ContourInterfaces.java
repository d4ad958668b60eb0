package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.octree.tree.LatticeField;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.optimize.InterfaceGeometry;
import org.meshj.task.Numbers;

/** Tells the improver where the finest contour is, and how far from it the surface may lie. */
final class ContourInterfaces implements InterfaceGeometry {
    /** In shortest voxel sides: the room that the improver gets with a tolerance of 0, and how far it looks. */
    private static final double LEAST_ROOM = 0.25;

    private static final double SIGHT = 2;

    /** Within a side of the stack, a point nears the contour's rim by projecting onto each in turn. */
    private static final int ALTERNATIONS = 3;

    /** In tolerances, beyond {@link #SIGHT}: as far as the improver may stray for the sake of valid cells. */
    private static final double STRAYING = 4;

    private final FinestContour finest;
    private final OctreeTolerances tolerances;
    private final ContourSearch search;
    private final LatticeField field;
    private final double lower;
    private final double upper;

    ContourInterfaces(FinestContour finest, OctreeTolerances tolerances) {
        this.finest = finest;
        this.tolerances = tolerances;
        search = new ContourSearch(finest);
        field = finest.tree.field;
        lower = tolerances.lower > 0 ? tolerances.lower / field.lattice.getUnitLength() : LEAST_ROOM;
        upper = tolerances.upper > 0 ? tolerances.upper / field.lattice.getUnitLength() : LEAST_ROOM;
    }

    @Override
    public InterfaceGeometry copyForThread() {
        return new ContourInterfaces(finest, tolerances);
    }

    @Override
    public int getBoxSides(double[] points, int point) {
        return field.lattice.getBorderSides(points, point);
    }

    @Override
    public boolean computeNormals(double[] point, IntArrayList labels, int fixedAxes, double[][] normals) {
        ContourSearch.ContourPoint foot = footOf(point);
        if (foot == null) {
            return false;
        }
        double[] normal = normals[0];
        foot.computeNormal(normal);
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] *= Cube.hasBit(fixedAxes, axis) ? 0 : 1;
        }
        double length = Points.length(normal);
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] /= length;
        }
        return length > 0;
    }

    @Override
    public boolean projectPoint(double[] point, IntArrayList labels, int fixedAxes) {
        for (int step = 0; step < (fixedAxes == 0 ? 1 : ALTERNATIONS); step++) {
            ContourSearch.ContourPoint foot = footOf(point);
            if (foot == null) {
                return false;
            }
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = Cube.hasBit(fixedAxes, axis) ? point[axis] : foot.point[axis];
            }
        }
        return true;
    }

    @Override
    public double calibrateCoordinate(int axis, double position) {
        return field.lattice.toCalibrated(axis, position);
    }

    @Override
    public boolean hasBackground() {
        return false;
    }

    @Override
    public boolean hasTolerance() {
        return true;
    }

    @Override
    public double getRelativeDistance(double[] point) {
        if (search.isWithin(point, Math.min(lower, upper))) {
            return 0;
        }
        ContourSearch.ContourPoint foot = footOf(point);
        if (foot == null) {
            return Double.POSITIVE_INFINITY;
        }
        return Points.computeDistance(point, foot.point)
                / ((foot.getSides() & LatticeField.ABOVE) != 0 ? upper : lower);
    }

    /** Whether the distance that a strain stands for exceeds {@link OctreeTolerances#maxDeviation}. */
    boolean exceedsMaxDeviation(double strain) {
        return strain * Math.max(lower, upper) * field.lattice.getUnitLength() > tolerances.maxDeviation;
    }

    /** A note on a strain above 1. */
    String describeDeviation(double strain) {
        String start = "For the sake of valid cells, the surface is in places ";
        String factor = Double.isFinite(strain)
                ? Numbers.formatExact(Numbers.round(strain, 3))
                : "over " + Numbers.formatExact(STRAYING);
        String allowed = field.lattice.formatLength(lower)
                + (lower == upper || !Double.isFinite(field.upper)
                        ? ""
                        : ", or " + field.lattice.formatLength(upper) + " at upper");
        return start + factor + " times as far from the finest contour as it should be, which is " + allowed + ".";
    }

    private ContourSearch.@Nullable ContourPoint footOf(double[] point) {
        return search.findClosestPoint(point, SIGHT + STRAYING * Math.max(lower, upper));
    }
}
