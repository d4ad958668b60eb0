package org.meshj.extract.hex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Hexahedra;
import org.meshj.geometry.LeastSquares;
import org.meshj.mesh.Mesh;
import org.meshj.topology.IndexGroups;

/**
 * What the cells at one vertex have against its place. Each corner has a penalty that grows without bound as its scaled
 * Jacobian nears the floor, and so has each edge as it gets short. The cells are read once, for all places that are
 * tried.
 */
final class VertexPenalty {
    /** The scaled Jacobian from which a corner has no penalty. */
    static final double TARGET_JACOBIAN = 0.6;

    /**
     * As shares of the thinnest brick: the length that no edge ever reaches, and that from which it has no penalty. The
     * scaled Jacobian is blind to a layer that grows thin. Both are below the layer's first thickness.
     */
    static final double MIN_EDGE_LENGTH = 0.02;

    private static final double GOOD_EDGE = 0.06;
    private static final double FLOOR = Hex.MIN_SCALED_JACOBIAN;

    /**
     * Numbers for each of a cell's three edges at the vertex: the edge, and at its far end the cross product of the
     * other two edges, and the product of their squared lengths.
     */
    private static final int EDGE = 7;

    private static final int NORMAL = 3;
    private static final int SQUARES = 6;
    private static final int CELL = 3 * EDGE;

    private final int[] cells;
    private final double[] points;
    private final IndexGroups corners;
    private final double brick;
    private final double goodSquare;
    private final double[] row = new double[3];
    private double[] edges = new double[0];
    private int length;

    VertexPenalty(Mesh mesh, IndexGroups corners, double brick) {
        cells = mesh.cells();
        points = mesh.points();
        this.corners = corners;
        this.brick = brick;
        goodSquare = GOOD_EDGE * GOOD_EDGE * brick * brick;
    }

    void loadVertex(int vertex) {
        length = CELL * (corners.getEnd(vertex) - corners.getStart(vertex));
        edges = length > edges.length ? Arrays.copyOf(edges, 2 * length) : edges;
        for (int place = corners.getStart(vertex), at = 0; at < length; place++, at += CELL) {
            int own = corners.getMember(place);
            int a = Hexahedra.getAdjacentCorner(own, 0);
            int b = Hexahedra.getAdjacentCorner(own, 1);
            int c = Hexahedra.getAdjacentCorner(own, 2);
            int ab = 3 * cells[Hexahedra.getFourthCorner(own, a, b)];
            int bc = 3 * cells[Hexahedra.getFourthCorner(own, b, c)];
            int ca = 3 * cells[Hexahedra.getFourthCorner(own, c, a)];
            readEdge(at, 3 * vertex, 3 * cells[a], ab, ca);
            readEdge(at + EDGE, 3 * vertex, 3 * cells[b], bc, ab);
            readEdge(at + 2 * EDGE, 3 * vertex, 3 * cells[c], ca, bc);
        }
    }

    /** Writes the way to the mean of the vertex's neighbours. */
    void computeLaplacian(double[] way) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int at = 0; at < length; at += EDGE) {
            x += edges[at];
            y += edges[at + 1];
            z += edges[at + 2];
        }
        double share = (double) EDGE / length;
        way[0] = share * x;
        way[1] = share * y;
        way[2] = share * z;
    }

    /** The penalty after a step, or any figure from the limit up. */
    double evaluateStep(double[] step, double limit) {
        double sum = 0;
        for (int at = 0; at < length && sum < limit; at += CELL) {
            sum += ofCell(at, step[0], step[1], step[2], null, step);
        }
        return sum;
    }

    /** The penalty where the vertex is. Its terms are added to a system, along the axes that have a 1 in free. */
    double linearizePenalty(LeastSquares system, double[] free) {
        double sum = 0;
        for (int at = 0; at < length; at += CELL) {
            sum += ofCell(at, 0, 0, 0, system, free);
        }
        return sum;
    }

    private void readEdge(int at, int from, int end, int left, int right) {
        double[] p = points;
        double x = p[end];
        double y = p[end + 1];
        double z = p[end + 2];
        double ux = p[left] - x;
        double uy = p[left + 1] - y;
        double uz = p[left + 2] - z;
        double vx = p[right] - x;
        double vy = p[right + 1] - y;
        double vz = p[right + 2] - z;
        double[] e = edges;
        e[at + SQUARES] = (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz);
        e[at] = x - p[from];
        e[at + 1] = y - p[from + 1];
        e[at + 2] = z - p[from + 2];
        e[at + NORMAL] = uy * vz - uz * vy;
        e[at + NORMAL + 1] = uz * vx - ux * vz;
        e[at + NORMAL + 2] = ux * vy - uy * vx;
    }

    private double ofCell(int at, double x, double y, double z, @Nullable LeastSquares system, double[] free) {
        double[] e = edges;
        double ax = e[at] - x;
        double ay = e[at + 1] - y;
        double az = e[at + 2] - z;
        double bx = e[at + EDGE] - x;
        double by = e[at + EDGE + 1] - y;
        double bz = e[at + EDGE + 2] - z;
        double cx = e[at + 2 * EDGE] - x;
        double cy = e[at + 2 * EDGE + 1] - y;
        double cz = e[at + 2 * EDGE + 2] - z;
        double aa = ax * ax + ay * ay + az * az;
        double bb = bx * bx + by * by + bz * bz;
        double cc = cx * cx + cy * cy + cz * cz;
        double sum = atEnd(at, ax, ay, az, aa, system, free)
                + atEnd(at + EDGE, bx, by, bz, bb, system, free)
                + atEnd(at + 2 * EDGE, cx, cy, cz, cc, system, free);
        double volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
        if (isGood(volume, aa * bb * cc)) {
            return sum;
        }
        double scale = 1 / Math.sqrt(aa * bb * cc);
        double jacobian = volume * scale;
        if (system != null) {
            double ux = bx - ax;
            double uy = by - ay;
            double uz = bz - az;
            double vx = cx - ax;
            double vy = cy - ay;
            double vz = cz - az;
            double a = jacobian / aa;
            double b = jacobian / bb;
            double c = jacobian / cc;
            row[0] = a * ax + b * bx + c * cx - scale * (uy * vz - uz * vy);
            row[1] = a * ay + b * by + c * cy - scale * (uz * vx - ux * vz);
            row[2] = a * az + b * bz + c * cz - scale * (ux * vy - uy * vx);
        }
        return sum + barrier(jacobian, FLOOR, TARGET_JACOBIAN, system, free);
    }

    /** For an edge, and the corner at its far end. */
    private double atEnd(
            int at, double x, double y, double z, double square, @Nullable LeastSquares system, double[] free) {
        double volume = x * edges[at + NORMAL] + y * edges[at + NORMAL + 1] + z * edges[at + NORMAL + 2];
        return isGood(volume, square * edges[at + SQUARES]) && square >= goodSquare
                ? 0
                : atPoorEnd(at, volume, square, system, free);
    }

    private double atPoorEnd(int at, double volume, double square, @Nullable LeastSquares system, double[] free) {
        double sum = 0;
        double scale = 1 / Math.sqrt(square * edges[at + SQUARES]);
        double jacobian = volume * scale;
        if (!(jacobian >= TARGET_JACOBIAN)) {
            double along = system == null ? 0 : jacobian / square;
            row[0] = along * edges[at] - scale * edges[at + NORMAL];
            row[1] = along * edges[at + 1] - scale * edges[at + NORMAL + 1];
            row[2] = along * edges[at + 2] - scale * edges[at + NORMAL + 2];
            sum = barrier(jacobian, FLOOR, TARGET_JACOBIAN, system, free);
        }
        if (square < goodSquare) {
            double edge = Math.sqrt(square);
            for (int axis = 0; axis < 3; axis++) {
                row[axis] = -edges[at + axis] / (edge * brick);
            }
            sum += barrier(edge / brick, MIN_EDGE_LENGTH, GOOD_EDGE, system, free);
        }
        return sum;
    }

    private static boolean isGood(double volume, double squares) {
        return volume * Math.abs(volume) > TARGET_JACOBIAN * TARGET_JACOBIAN * squares;
    }

    /** The penalty of a figure, whose gradient is in {@link #row} if there is a system. */
    private double barrier(double value, double floor, double good, @Nullable LeastSquares system, double[] free) {
        if (!(value > floor)) {
            return Double.POSITIVE_INFINITY;
        }
        double closeness = 1 / (value - floor);
        double residual = (good - value) * closeness;
        if (system != null) {
            double slope = (good - floor) * closeness * closeness;
            row[0] *= slope * free[0];
            row[1] *= slope * free[1];
            row[2] *= slope * free[2];
            system.addEquation(row, residual, 1);
        }
        return residual * residual;
    }
}
