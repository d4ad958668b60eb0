package org.meshj.extract.marchingcubes;

import org.meshj.geometry.Cube;
import org.meshj.topology.TrilinearCell;

/** Places the vertices that a cell needs within itself: the hub of a disk, and the waist of a tube. */
final class InteriorVertex {
    /** How far a waist vertex goes toward the throat, at least and at most: off the faces, and off its fellows. */
    private static final double LEAST_PULL = 0.1;

    private static final double MOST_PULL = 0.9;
    private static final int BISECTIONS = 8;

    private InteriorVertex() {}

    /**
     * A point of the unit cell.
     *
     * @param from the edges of a whole loop for a hub; a single corner for a waist vertex
     */
    static double[] computePosition(double[] values, int[] from) {
        return from.length > 1 ? hub(values, from) : pullToSurface(values, from[0]);
    }

    private static double[] hub(double[] values, int[] edges) {
        double[] mean = new double[3];
        for (int edge : edges) {
            int start = Cube.getEdgeStart(edge);
            double share = clear(values[start] / (values[start] - values[Cube.getEdgeEnd(edge)]));
            for (int axis = 0; axis < 3; axis++) {
                mean[axis] += (axis == Cube.getEdgeAxis(edge) ? share : Cube.getCoordinate(start, axis)) / edges.length;
            }
        }
        return mean;
    }

    private static double[] pullToSurface(double[] values, int corner) {
        double[] throat = TrilinearCell.findTunnelPoint(values);
        boolean tunnelInside = values[corner] < 0;
        double[] point = new double[3];
        double low = LEAST_PULL;
        double high = MOST_PULL;
        for (int i = 0; i < BISECTIONS; i++) {
            double pull = (low + high) / 2;
            for (int axis = 0; axis < 3; axis++) {
                int start = Cube.getCoordinate(corner, axis);
                point[axis] = start + pull * (clear(throat[axis]) - start);
            }
            if ((TrilinearCell.interpolate(values, point[0], point[1], point[2]) >= 0) == tunnelInside) {
                high = pull;
            } else {
                low = pull;
            }
        }
        return point;
    }

    private static double clear(double share) {
        return Double.isNaN(share)
                ? 0.5
                : Math.max(SliceVertices.CLEARANCE, Math.min(1 - SliceVertices.CLEARANCE, share));
    }
}
