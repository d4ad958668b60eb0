package org.meshj.extract.octree.tree;

import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.geometry.Quadric;

/**
 * Where a surface crosses the edges of cells, and its normals there.
 *
 * <p>Central differences would round every crease. Where the values run straight on one side of a voxel and bend on the
 * other, the straight side gives the gradient, and the crossing is where that side's plane is.
 */
final class HermiteData {
    /** A side is straight if it bends less than this share of the bend at the voxel itself. */
    private static final double STRAIGHT = 0.15;

    /** A straight side's gradient below this share of the central one is a plateau's, not that of a face. */
    private static final double LEAST_SLOPE = 0.8;

    private final LatticeField field;
    private final Lattice lattice;
    private final int[] start = new int[3];
    private final int[] voxel = new int[3];
    private final double[] point = new double[3];
    private final double[] gradient = new double[3];

    /** At an edge's two ends, per step: the central gradient, and the one that avoids creases. */
    private final double[][] central = new double[2][3];

    private final double[][] straight = new double[2][3];
    private final double[] line = new double[5];

    /** The crossings so far that were taken from a straight side. */
    private int creases;

    HermiteData(LatticeField field) {
        this.field = field;
        lattice = field.lattice;
    }

    /**
     * Adds the planes at a cell's crossings.
     *
     * @param values those at the cell's corners
     * @param edges a bit for each edge to look at
     * @param fixedAxes a bit for each axis along which the normals are to be 0
     * @return whether a crossing is beside a crease
     */
    boolean addPlanes(int[] origin, int size, double[] values, int edges, int fixedAxes, Quadric quadric) {
        int creasesBefore = creases;
        for (int edge = 0; edge < Cube.EDGES; edge++) {
            int first = field.classifyValue(values[Cube.getEdgeStart(edge)]);
            int second = field.classifyValue(values[Cube.getEdgeEnd(edge)]);
            if (first != second && Cube.hasBit(edges, edge)) {
                for (int axis = 0; axis < 3; axis++) {
                    start[axis] = origin[axis] + Cube.getCoordinate(Cube.getEdgeStart(edge), axis) * size;
                }
                double level = ((first | second) & LatticeField.BELOW) != 0 ? field.lower : field.upper;
                double share = cross(
                        Cube.getEdgeAxis(edge),
                        size,
                        values[Cube.getEdgeStart(edge)] - level,
                        values[Cube.getEdgeEnd(edge)] - level,
                        gradient);
                for (int i = 0; i < 3; i++) {
                    point[i] = lattice.toPosition(i, start[i] + (i == Cube.getEdgeAxis(edge) ? share * size : 0));
                }
                normalise(gradient, Cube.getEdgeAxis(edge), fixedAxes);
                quadric.add(point, gradient);
            }
        }
        return creases != creasesBefore;
    }

    /** Returns the share of the current edge at which the surface crosses it, and writes the gradient there. */
    private double cross(int axis, int size, double first, double second, double[] normal) {
        if (isBetweenVoxels(size, axis)) {
            return crossBetweenVoxels(axis, size, first, second, normal);
        }
        double share = first / (first - second);
        interpolateGradient(axis, share * size, normal);
        return share;
    }

    private boolean isBetweenVoxels(int size, int axis) {
        for (int i = 0; i < 3; i++) {
            voxel[i] = start[i] >> lattice.shift[i];
            if (voxel[i] << lattice.shift[i] != start[i]) {
                return false;
            }
        }
        return size == 1 << lattice.shift[axis];
    }

    private double crossBetweenVoxels(int axis, int size, double first, double second, double[] normal) {
        double share = first / (first - second);
        boolean hasCrease = differentiate(0);
        voxel[axis]++;
        hasCrease |= differentiate(1);
        Points.interpolate(central[0], central[1], share, normal);
        if (!hasCrease) {
            return share;
        }
        // The surface is the plane of whichever end the other end's plane does not cut off first.
        double fromFirst = -first / (straight[0][axis] * size);
        double fromSecond = 1 - second / (straight[1][axis] * size);
        boolean firstCrosses = fromFirst >= 0 && fromFirst <= 1;
        boolean secondCrosses = fromSecond >= 0 && fromSecond <= 1;
        boolean bendsAway = Math.abs(straight[0][axis]) >= Math.abs(straight[1][axis]);
        int end = firstCrosses && (!secondCrosses || (fromFirst <= fromSecond) == bendsAway) ? 0 : 1;
        if (!(end == 0 || secondCrosses) || Points.length(straight[end]) < LEAST_SLOPE * Points.length(central[end])) {
            return share;
        }
        creases++;
        System.arraycopy(straight[end], 0, normal, 0, 3);
        return end == 0 ? fromFirst : fromSecond;
    }

    /** At the current voxel; returns whether it is beside a crease. */
    private boolean differentiate(int end) {
        boolean hasCrease = false;
        for (int axis = 0; axis < 3; axis++) {
            int here = voxel[axis];
            int last = field.grid.getSize(axis) - 1;
            for (int i = 0; i < line.length; i++) {
                voxel[axis] = Math.max(0, Math.min(last, here + i - 2));
                line[i] = field.getVoxel(voxel[0], voxel[1], voxel[2]);
            }
            voxel[axis] = here;
            double steps = 1 << lattice.shift[axis];
            central[end][axis] = (line[3] - line[1]) / (here == 0 || here == last ? steps : 2 * steps);
            straight[end][axis] = central[end][axis];
            double before = Math.abs(line[0] - 2 * line[1] + line[2]);
            double after = Math.abs(line[2] - 2 * line[3] + line[4]);
            if (here > 1
                    && here < last - 1
                    && Math.min(before, after) < STRAIGHT * Math.abs(line[1] - 2 * line[2] + line[3])) {
                straight[end][axis] = (before < after ? line[2] - line[1] : line[3] - line[2]) / steps;
                hasCrease = true;
            }
        }
        return hasCrease;
    }

    /** Within a voxel: the gradient of the interpolant itself, which alone knows its necks and tunnels. */
    private void interpolateGradient(int edgeAxis, double along, double[] normal) {
        for (int axis = 0; axis < 3; axis++) {
            System.arraycopy(start, 0, voxel, 0, 3);
            voxel[edgeAxis] += (int) along;
            int here = voxel[axis];
            int low = Math.max(0, here - 1);
            int high = Math.min(lattice.extent[axis], here + 1);
            voxel[axis] = low;
            double before = field.getValue(voxel[0], voxel[1], voxel[2]);
            voxel[axis] = high;
            normal[axis] = (field.getValue(voxel[0], voxel[1], voxel[2]) - before) / (high - low);
        }
    }

    private void normalise(double[] normal, int edgeAxis, int fixedAxes) {
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] = !Cube.hasBit(fixedAxes, axis) ? normal[axis] / lattice.step[axis] : 0;
        }
        double length = Points.length(normal);
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] = length > 0 ? normal[axis] / length : axis == edgeAxis ? 1 : 0;
        }
    }
}
