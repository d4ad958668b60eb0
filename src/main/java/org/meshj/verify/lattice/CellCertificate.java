package org.meshj.verify.lattice;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.geometry.Triangles;
import org.meshj.task.Task;
import org.meshj.verify.reference.ImageSlab;
import org.meshj.verify.reference.ReferenceImage;
import org.meshj.verify.search.DistanceBound;
import org.meshj.verify.search.FacetList;

/**
 * The certificate of a surface whose triangles each lie in one closed cell between voxel centres.
 *
 * <p>The triangles of one cell are tested pairwise. Those of different cells can meet only on the cells' common
 * boundary, where each has a vertex or a side. These meet only in shared vertices if:
 *
 * <ul>
 *   <li>a lattice edge contains at most one point in its interior, and none if it is a side of a triangle;
 *   <li>an inner lattice face contains no vertex, no triangle, and no side that ends at a voxel centre;
 *   <li>the sides that join opposite edges of an inner lattice face all have one direction.
 * </ul>
 */
final class CellCertificate implements SlabCertificate {
    /** Bounds the quadratic cost of a cell. An isosurface with caps on all six faces has fewer triangles. */
    private static final int MAX_TRIANGLES_PER_CELL = 128;

    private final ReferenceImage image;
    private final FacetList triangles;
    private final Task task;
    private final LatticeCodes codes;
    private final TriangleBins bins;

    /** Along each axis, the lattice coordinate of the last voxel. */
    private final int[] maxCoordinates = new int[3];

    /** The lattice edges that are sides of triangles. */
    private final LongArrayList coveredEdges = new LongArrayList();

    /** For each inner lattice face with a side between opposite edges, the axis along which that side runs. */
    private final Long2IntOpenHashMap chordAxisByFace = new Long2IntOpenHashMap();

    private boolean mayIntersect;

    private CellCertificate(ReferenceImage image, FacetList triangles, Task task) {
        this.image = image;
        this.triangles = triangles;
        this.task = task;
        codes = new LatticeCodes(image.grid, triangles, 1);
        bins = new TriangleBins(triangles.size());
        chordAxisByFace.defaultReturnValue(-1);
        for (int axis = 0; axis < 3; axis++) {
            maxCoordinates[axis] = 2 * image.grid.getSize(axis);
        }
    }

    static @Nullable CellCertificate create(ReferenceImage image, FacetList triangles, Task task) {
        CellCertificate certificate = new CellCertificate(image, triangles, task);
        for (int triangle = 0; triangle < triangles.size(); triangle++) {
            task.pollCancellation(triangle);
            if (!certificate.addTriangle(triangle)) {
                return null;
            }
        }
        return certificate;
    }

    @Override
    public boolean provesNoIntersections() {
        return !mayIntersect
                && !codes.hasConflict()
                && coveredEdges.longStream().noneMatch(codes::containsVertex);
    }

    @Override
    public @Nullable DistanceBound boundDistance(ImageSlab expected, IntPredicate isOwned) {
        return new CellDistance(triangles, bins, expected, image.getResolution(), task).boundDistance(isOwned);
    }

    /** Returns false unless the triangle lies in one cell of the image, and that cell has capacity for it. */
    private boolean addTriangle(int triangle) {
        long a = codes.locateCorner(triangle, 0);
        long b = codes.locateCorner(triangle, 1);
        long c = codes.locateCorner(triangle, 2);
        long cell = (a | b | c) < 0 ? LatticeCodes.NONE : findCell(a, b, c);
        if (cell == LatticeCodes.NONE) {
            return false;
        }
        bins.addTriangle(cell, triangle);
        checkSide(a, b);
        checkSide(b, c);
        checkSide(c, a);
        mayIntersect |= Triangles.isDegenerate(triangles.getPoints(), triangles.getCorners(), triangle);
        int count = 1;
        for (int other = bins.getNext(triangle); other != TriangleBins.END; other = bins.getNext(other)) {
            mayIntersect = mayIntersect || overlaps(triangle, other);
            count++;
        }
        return count <= MAX_TRIANGLES_PER_CELL;
    }

    private long findCell(long a, long b, long c) {
        long cell = 0;
        for (int axis = 0; axis < 3; axis++) {
            int first = LatticeCodes.getCoordinate(a, axis);
            int second = LatticeCodes.getCoordinate(b, axis);
            int third = LatticeCodes.getCoordinate(c, axis);
            int min = Math.min(first, Math.min(second, third));
            int max = Math.max(first, Math.max(second, third));
            int coordinate = Math.min(min | 1, maxCoordinates[axis] - 1);
            if (min < 2 || max > coordinate + 1) {
                return LatticeCodes.NONE;
            }
            mayIntersect |= min == max && isInnerPlane(axis, min);
            cell |= coordinate * LatticeCodes.getUnitCode(axis);
        }
        return cell;
    }

    private boolean isInnerPlane(int axis, int coordinate) {
        return (coordinate & 1) == 0 && coordinate > 2 && coordinate < maxCoordinates[axis];
    }

    /** Applies the rules for cell boundaries to a side of a triangle and to its start. */
    private void checkSide(long start, long end) {
        int startDimension = LatticeCodes.getDimension(start);
        mayIntersect |= startDimension == 2;
        int planeCount = 0;
        int chordAxis = -1;
        boolean isInInnerPlane = false;
        for (int axis = 0; axis < 3; axis++) {
            int from = LatticeCodes.getCoordinate(start, axis);
            int to = LatticeCodes.getCoordinate(end, axis);
            if (from == to && (from & 1) == 0) {
                planeCount++;
                isInInnerPlane = isInnerPlane(axis, from);
            } else if (Math.abs(from - to) == 2) {
                chordAxis = axis;
            }
        }
        if (planeCount == 2 && chordAxis >= 0) {
            coveredEdges.add((start + end) >>> 1);
        } else if (planeCount == 1 && isInInnerPlane) {
            if (startDimension != 1 || LatticeCodes.getDimension(end) != 1) {
                mayIntersect = true;
            } else if (chordAxis >= 0) {
                int previousAxis = chordAxisByFace.put((start + end) >>> 1, chordAxis);
                mayIntersect |= previousAxis >= 0 && previousAxis != chordAxis;
            }
        }
    }

    /** Returns whether two triangles intersect or coincide. Both must have area. */
    private boolean overlaps(int triangle, int other) {
        int[] corners = triangles.getCorners();
        boolean[] hasInjectiveStar = triangles.getInjectiveStarFlags();
        int p = corners[3 * other];
        int q = corners[3 * other + 1];
        int r = corners[3 * other + 2];
        int first = 3 * triangle;
        for (int corner = first; corner < first + 3; corner++) {
            int vertex = corners[corner];
            if ((vertex == p || vertex == q || vertex == r)
                    && vertex < hasInjectiveStar.length
                    && hasInjectiveStar[vertex]) {
                return false;
            }
        }
        double[] points = triangles.getPoints();
        return ExactTriangleIntersection.hasCoincidentCorners(points, corners, triangle, other)
                || ExactTriangleIntersection.intersects(
                        points, corners[first], corners[first + 1], corners[first + 2], p, q, r);
    }
}
