package org.meshj.spatial;

import static org.meshj.spatial.UniformGrid.CELL_MARGIN;
import static org.meshj.spatial.UniformGrid.NONE;

import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.ClosestPointQuery;

/** The queries of {@link TriangleSearch} on a {@link UniformGrid}, from the query's cell outward, for one thread. */
public final class GridSearch {
    /** The masks of the children with the minimum x, and with the minimum y. */
    private static final long FIRST_COLUMNS = 0x1111111111111111L;

    private static final long FIRST_ROWS = 0x0001000100010001L;

    private final UniformGrid grid;
    private final ClosestPointQuery query = new ClosestPointQuery();
    private final LineIntersectionQuery line;

    /** The query point in units of cells. */
    private final double[] position = new double[3];

    private final int[] firstCell = new int[3];
    private final int[] lastCell = new int[3];

    /** Null if all triangles are accepted. */
    private @Nullable IntPredicate filter;

    private boolean stopsAtFirstHit;
    private int resultTriangle = NONE;
    private int queryLeaf;

    GridSearch(UniformGrid grid) {
        this.grid = grid;
        line = new LineIntersectionQuery(grid.points, grid.triangles);
    }

    /** Returns whether a triangle is within a radius of a point. */
    public boolean isWithin(double[] point, double radius) {
        query.reset(point, radius);
        // Consecutive queries are close, so the previous result often satisfies one with a large radius.
        if (radius > grid.spacing[0] && resultTriangle != NONE && testTriangle(resultTriangle)) {
            return true;
        }
        stopsAtFirstHit = true;
        searchQueryCell(point, null);
        if (resultTriangle == NONE) {
            searchOtherCells();
        }
        return resultTriangle != NONE;
    }

    /** Returns the closest point of the accepted triangles, or null if none is within the radius. */
    public @Nullable ClosestPoint findClosestPointWithin(double[] point, double radius, IntPredicate isAccepted) {
        query.reset(point, radius);
        stopsAtFirstHit = false;
        searchQueryCell(point, isAccepted);
        if (resultTriangle != NONE) {
            searchOtherCells();
        }
        // Cells are not visited in order of distance, so the radius increases in steps.
        for (double currentRadius = 0; resultTriangle == NONE && currentRadius < radius; ) {
            currentRadius =
                    Math.min(radius, containsGrid(currentRadius) ? radius : 2 * currentRadius + grid.spacing[0]);
            query.reset(point, currentRadius);
            queryLeaf = NONE;
            searchOtherCells();
        }
        return resultTriangle == NONE ? null : new ClosestPoint(resultTriangle, query);
    }

    /** Returns the closest point of all triangles, of which there must be at least one. */
    public ClosestPoint findClosestPoint(double[] point) {
        return Objects.requireNonNull(findClosestPointWithin(point, Double.POSITIVE_INFINITY, triangle -> true));
    }

    /** As {@link TriangleSearch#castLine}, for a finite {@code maxDistance}. */
    public double castLine(double[] point, double[] direction, double maxDistance, IntPredicate isAccepted) {
        line.reset(point, direction, maxDistance, isAccepted);
        setPosition(point);
        int x = floor(position[0]);
        int y = floor(position[1]);
        int z = floor(position[2]);
        castIntoLeaf(grid.findLeaf(x, y, z));
        // The two directions alternate, since a near hit in one shortens the traversal of the other.
        double near = 0;
        for (double far = grid.spacing[0]; near <= line.getMaxDistance(); far *= 4) {
            castHalfLine(direction, 1, near, far);
            castHalfLine(direction, -1, near, far);
            near = far;
        }
        return line.getHitDistance();
    }

    /** Tests the cells that one half of the line enters between two distances. */
    private void castHalfLine(double[] direction, int sign, double near, double far) {
        double dx = sign * direction[0] / grid.spacing[0];
        double dy = sign * direction[1] / grid.spacing[1];
        double dz = sign * direction[2] / grid.spacing[2];
        int x = floor(position[0]);
        int y = floor(position[1]);
        int z = floor(position[2]);
        double toX = computeExit(x, position[0], dx);
        double toY = computeExit(y, position[1], dy);
        double toZ = computeExit(z, position[2], dz);
        while (true) {
            double distance = toX < toY ? toX : toY;
            distance = toZ < distance ? toZ : distance;
            if (!(distance < far && distance <= line.getMaxDistance())) {
                return;
            }
            if (distance == toX) {
                x += dx > 0 ? 1 : -1;
                toX = computeExit(x, position[0], dx);
            } else if (distance == toY) {
                y += dy > 0 ? 1 : -1;
                toY = computeExit(y, position[1], dy);
            } else {
                z += dz > 0 ? 1 : -1;
                toZ = computeExit(z, position[2], dz);
            }
            if (distance >= near) {
                castIntoLeaf(grid.findLeaf(x, y, z));
            }
        }
    }

    /** Returns the line parameter at which it leaves a cell along one axis. */
    private static double computeExit(int cell, double start, double step) {
        return step == 0 ? Double.POSITIVE_INFINITY : (cell + (step > 0 ? 1 : 0) - start) / step;
    }

    private void castIntoLeaf(int leaf) {
        if (leaf != NONE) {
            for (int entry = grid.entries.getStart(leaf), end = grid.entries.getEnd(leaf); entry < end; entry++) {
                line.testTriangle(grid.triangleOfEntry[grid.entries.getMember(entry)]);
            }
        }
    }

    private void setPosition(double[] point) {
        position[0] = grid.toCellCoordinate(0, point[0]);
        position[1] = grid.toCellCoordinate(1, point[1]);
        position[2] = grid.toCellCoordinate(2, point[2]);
    }

    /** Saturates, also for an infinite value. */
    private static int floor(double value) {
        return (int) Math.floor(value);
    }

    private boolean containsGrid(double radius) {
        return !(computeSquaredSpan(0) + computeSquaredSpan(1) + computeSquaredSpan(2) > radius * radius);
    }

    /** Returns an upper bound of the squared distance to any cell along an axis. */
    private double computeSquaredSpan(int axis) {
        double span = (Math.abs(position[axis]) + (1 << (2 * grid.depth))) * grid.spacing[axis];
        return span * span;
    }

    private void searchQueryCell(double[] point, @Nullable IntPredicate isAccepted) {
        filter = isAccepted;
        resultTriangle = NONE;
        setPosition(point);
        queryLeaf = grid.findLeaf(floor(position[0]), floor(position[1]), floor(position[2]));
        if (queryLeaf != NONE) {
            searchLeaf(queryLeaf);
        }
    }

    private void searchOtherCells() {
        double radius = Math.sqrt(query.getSquaredDistance());
        int maxCell = (1 << (2 * grid.depth)) - 1;
        for (int axis = 0; axis < 3; axis++) {
            double cellRadius = radius / grid.spacing[axis] + 2 * CELL_MARGIN;
            firstCell[axis] = Math.max(0, floor(position[axis] - cellRadius));
            lastCell[axis] = Math.min(maxCell, floor(position[axis] + cellRadius));
            if (firstCell[axis] > lastCell[axis]) {
                return;
            }
        }
        searchNode(0, 2 * grid.depth - 2, 0, 0, 0);
    }

    /** The node starts at the cell x, y, z, and its children are {@code 1 << shift} cells wide. */
    private void searchNode(int node, int shift, int x, int y, int z) {
        long children = grid.masks[node]
                & computeRangeMask(0, x, shift, 1) * FIRST_COLUMNS
                & computeRangeMask(1, y, shift, 4) * FIRST_ROWS
                & computeRangeMask(2, z, shift, 16);
        boolean isOnlyChild = (children & (children - 1)) == 0;
        for (; children != 0 && !(stopsAtFirstHit && resultTriangle != NONE); children &= children - 1) {
            int bit = Long.numberOfTrailingZeros(children);
            int childX = x + ((bit & 3) << shift);
            int childY = y + ((bit >> 2 & 3) << shift);
            int childZ = z + ((bit >> 4) << shift);
            if (isOnlyChild
                    || computeSquaredGap(0, childX, shift)
                                    + computeSquaredGap(1, childY, shift)
                                    + computeSquaredGap(2, childZ, shift)
                            < query.getSquaredDistance()) {
                int child = grid.getChild(node, bit);
                if (shift > 0) {
                    searchNode(child, shift - 2, childX, childY, childZ);
                } else if (child != queryLeaf) {
                    searchLeaf(child);
                }
            }
        }
    }

    /** Returns {@code bits} bits for each of the four children along an axis, set for those in the search range. */
    private long computeRangeMask(int axis, int start, int shift, int bits) {
        int from = Math.max(0, (firstCell[axis] - start) >> shift);
        int to = Math.min(3, (lastCell[axis] - start) >> shift);
        return -1L << (bits * from) & -1L >>> (Long.SIZE - bits * (to + 1));
    }

    private double computeSquaredGap(int axis, int start, int shift) {
        double half = 0.5 * (1 << shift);
        double excess = Math.abs(position[axis] - start - half) - half - 2 * CELL_MARGIN;
        // The positive part, without a branch.
        double gap = 0.5 * (excess + Math.abs(excess)) * grid.spacing[axis];
        return gap * gap;
    }

    private void searchLeaf(int leaf) {
        for (int entry = grid.entries.getStart(leaf), end = grid.entries.getEnd(leaf); entry < end; entry++) {
            int triangle = grid.triangleOfEntry[grid.entries.getMember(entry)];
            if ((filter == null || filter.test(triangle)) && testTriangle(triangle)) {
                resultTriangle = triangle;
                if (stopsAtFirstHit) {
                    return;
                }
            }
        }
    }

    private boolean testTriangle(int triangle) {
        int[] triangles = grid.triangles;
        return query.testTriangle(
                grid.points, triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]);
    }
}
