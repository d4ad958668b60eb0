package org.meshj.verify.lattice;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.verify.search.FacetList;

/**
 * Locates the corners of triangles exactly in the lattice of voxel centres, which is extended by one voxel on each
 * side.
 *
 * <p>Along an axis, the plane of voxel {@code i} has the coordinate {@code 2 * i + 2}, and the open intervals between
 * planes have the odd coordinates. A <em>code</em> packs three coordinates and identifies a lattice element: a point,
 * an open edge, an open face or an open cell, with 0 to 3 odd coordinates. An instance serves one thread.
 */
final class LatticeCodes {
    /** The code of a vertex outside the lattice, or of a triangle without a bin. */
    static final long NONE = -1;

    /** The code of the coordinates (1, 1, 1). */
    static final long LOW_BITS = pack(1, 1, 1);

    private static final int BITS_PER_AXIS = 21;
    private static final int MAX_COORDINATE = (1 << BITS_PER_AXIS) - 1;

    /** Consecutive triangles share vertices, so a direct-mapped cache of this size avoids most lookups. */
    private static final int CACHE_SIZE = 4096;

    private final double[] points;
    private final int[] corners;
    private final double[][] planes = new double[3][];
    private final double[] inverseSpacings = new double[3];
    private final int[] cachedVertices = new int[CACHE_SIZE];
    private final long[] cachedCodes = new long[CACHE_SIZE];
    private final Long2IntOpenHashMap vertexByCode;
    private final int exclusiveDimension;
    private boolean hasConflict;

    /** An element of {@code exclusiveDimension} that contains two different points sets {@link #hasConflict}. */
    LatticeCodes(Grid grid, FacetList triangles, int exclusiveDimension) {
        points = triangles.getPoints();
        corners = triangles.getCorners();
        this.exclusiveDimension = exclusiveDimension;
        Arrays.setAll(planes, axis -> IntStream.rangeClosed(-1, grid.getSize(axis))
                .mapToDouble(voxel -> grid.getPosition(axis, voxel))
                .toArray());
        Arrays.setAll(inverseSpacings, axis -> 1 / grid.getSpacing(axis));
        Arrays.fill(cachedVertices, -1);
        vertexByCode = new Long2IntOpenHashMap(triangles.size() / 2);
        vertexByCode.defaultReturnValue(-1);
    }

    /** Returns whether all coordinates of the grid's lattice fit in a code. */
    static boolean canEncode(Grid grid) {
        return Math.max(grid.nx(), Math.max(grid.ny(), grid.nz())) < MAX_COORDINATE / 2 - 2;
    }

    static long pack(long x, long y, long z) {
        return x | (y << BITS_PER_AXIS) | (z << (2 * BITS_PER_AXIS));
    }

    /** Returns the code whose coordinate is 1 along {@code axis} and 0 along the others. */
    static long getUnitCode(int axis) {
        return 1L << (axis * BITS_PER_AXIS);
    }

    static int getCoordinate(long code, int axis) {
        return (int) (code >> (axis * BITS_PER_AXIS)) & MAX_COORDINATE;
    }

    static int getDimension(long code) {
        return Long.bitCount(code & LOW_BITS);
    }

    /** Returns the position of the plane with an even lattice coordinate. */
    double getPlanePosition(int axis, int coordinate) {
        return planes[axis][coordinate >> 1];
    }

    /** Returns the code of the element that contains a corner of a triangle, or {@link #NONE}. */
    long locateCorner(int triangle, int corner) {
        int vertex = corners[3 * triangle + corner];
        int slot = vertex & (CACHE_SIZE - 1);
        if (cachedVertices[slot] != vertex) {
            cachedVertices[slot] = vertex;
            cachedCodes[slot] = locateVertex(vertex);
        }
        return cachedCodes[slot];
    }

    /** Refers to the corners that have been located so far. */
    boolean hasConflict() {
        return hasConflict;
    }

    /** Returns whether an element of the exclusive dimension contains one of the corners located so far. */
    boolean containsVertex(long code) {
        return vertexByCode.containsKey(code);
    }

    private long locateVertex(int vertex) {
        long code = 0;
        for (int axis = 0; axis < 3; axis++) {
            // A negative coordinate sets the sign bit of the code.
            code |= (long) locatePosition(axis, points[3 * vertex + axis]) << (axis * BITS_PER_AXIS);
        }
        if (code < 0) {
            return NONE;
        }
        int other = getDimension(code) == exclusiveDimension ? vertexByCode.putIfAbsent(code, vertex) : -1;
        for (int axis = 0; other >= 0 && other != vertex && axis < 3; axis++) {
            hasConflict |= points[3 * other + axis] != points[3 * vertex + axis];
        }
        return code;
    }

    /** Returns -1 on and beyond the outermost planes. The estimate of the plane affects only the speed. */
    private int locatePosition(int axis, double position) {
        double[] positions = planes[axis];
        if (!(position > positions[0] && position < positions[positions.length - 1])) {
            return -1;
        }
        int plane = Math.min(positions.length - 2, (int) ((position - positions[0]) * inverseSpacings[axis]));
        while (position < positions[plane]) {
            plane--;
        }
        while (position >= positions[plane + 1]) {
            plane++;
        }
        return position == positions[plane] ? 2 * plane : 2 * plane + 1;
    }
}
