package org.meshj.optimize.collapse;

import static org.meshj.mesh.triangle.EditableMesh.NONE;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.triangle.EditableMesh;

/**
 * For each triangle, an upper bound on its two-sided Hausdorff distance from the mesh before any collapse. Unlike an
 * envelope it needs no samples and no reference surface, but it accumulates.
 *
 * <p>The old and the new fan of each sector around the source are overlaid in a plane, which maps each point of one to
 * a point of the other. The map is linear between the intersections of their edges, so its maximum displacement is at
 * one of those.
 */
public final class HausdorffBound {
    /** Lets an edge that ends on another count as intersecting it. */
    private static final double PARAMETER_TOLERANCE = 1e-9;

    /** For a point that does not exist; it raises no bound. */
    private static final double NO_DISPLACEMENT = Double.NEGATIVE_INFINITY;

    private final TriangleEdgeCollapse collapse;
    private final EditableMesh mesh;
    private final double[] points;
    private final double[] bounds;

    /** The source's triangles, sector by sector, and their bounds after the collapse that was measured last. */
    private final IntArrayList triangles = new IntArrayList();

    private double[] newBounds = new double[0];

    /** The neighbours along the current sector: the target first, and last again if the sector is closed. */
    private final IntArrayList ring = new IntArrayList();

    private final double[] normal = new double[3];
    private final double[] normalSum = new double[3];

    /** The ring projected along the normal, with the target at the origin. */
    private double[] x = new double[0];

    private double[] y = new double[0];
    private double sourceX;
    private double sourceY;

    /** All bounds start at 0. No collapse may move its target. */
    public HausdorffBound(TriangleEdgeCollapse collapse) {
        this.collapse = collapse;
        mesh = collapse.mesh;
        points = mesh.getPoints();
        bounds = new double[mesh.getTriangleCount()];
    }

    /** Returns the maximum bound of the triangles that the current candidate modifies; infinite if a fan folds. */
    public double computeBoundAfterCollapse() {
        int cornerCount = collapse.sourceCorners.size();
        newBounds = DoubleArrays.grow(newBounds, cornerCount);
        triangles.clear();
        for (int i = 0; i < cornerCount && triangles.size() < cornerCount; i++) {
            int corner = collapse.sourceCorners.getInt(i);
            if (mesh.getApex(corner, collapse.target) != NONE && !measureSector(corner)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        // A triangle that is in no sector belongs to a sheet that touches the source only.
        double max = triangles.size() == cornerCount ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < triangles.size(); i++) {
            max = Math.max(max, newBounds[i]);
        }
        return max;
    }

    /** Stores the bounds of the collapse that was measured last. */
    public void recordCollapse() {
        for (int i = 0; i < triangles.size(); i++) {
            bounds[triangles.getInt(i)] = newBounds[i];
        }
    }

    /**
     * Returns the maximum bound at a vertex plus its displacement: no point moves farther than its triangle's corners.
     */
    public double computeBoundAfterMove(int vertex, double[] initialPoints) {
        double max = 0;
        for (int corner = mesh.getFirstCorner(vertex); corner != NONE; corner = mesh.getNextCorner(corner)) {
            max = Math.max(max, bounds[Triangles.getTriangle(corner)]);
        }
        return max + Math.sqrt(Points.computeSquaredDistance(initialPoints, vertex, mesh.getPoint(vertex)));
    }

    /** Walks around the source from a triangle at the collapsed edge, to a feature edge or back to the start. */
    private void collectSector(int startCorner) {
        ring.clear();
        ring.add(collapse.target);
        for (int corner = startCorner; ; ) {
            int next = mesh.getApex(corner, ring.topInt());
            ring.add(next);
            triangles.add(Triangles.getTriangle(corner));
            if (next == collapse.target || collapse.featureNeighbours.contains(next)) {
                return;
            }
            int previous = corner;
            for (int i = 0; corner == previous || mesh.getApex(corner, next) == NONE; i++) {
                corner = collapse.sourceCorners.getInt(i);
            }
        }
    }

    /** Appends a sector's triangles and their new bounds, with 0 for those that are removed. False if it folds. */
    private boolean measureSector(int startCorner) {
        int first = triangles.size();
        collectSector(startCorner);
        int source = collapse.source;
        int[] vertices = ring.elements();
        int count = ring.size() - 1;
        boolean isClosed = ring.topInt() == collapse.target;
        int last = isClosed ? count - 1 : count;
        if (isClosed != collapse.featureNeighbours.isEmpty()
                || (isClosed && count < collapse.sourceCorners.size())
                || triangles.size() > collapse.sourceCorners.size()
                || last < 2
                || !projectSector(source, vertices, ring.size(), isClosed)
                || !isUnfolded(last, count)) {
            return false;
        }
        int[] old = triangles.elements();
        double maxOldBound = 0;
        for (int i = first; i < first + count; i++) {
            maxOldBound = Math.max(maxOldBound, bounds[old[i]]);
            newBounds[i] = i > first && i < first + last ? bounds[old[i]] : 0;
        }
        for (int i = 1; i < last; i++) {
            newBounds[first + i] =
                    Math.max(newBounds[first + i], maxOldBound + computeSourceDisplacement(source, vertices, i));
        }
        for (int diagonal = 2; diagonal < last; diagonal++) {
            for (int spoke = 1; spoke < count; spoke++) {
                double displacement = computeIntersectionDisplacement(source, vertices, diagonal, spoke);
                if (displacement != NO_DISPLACEMENT) {
                    double bound = Math.max(bounds[old[first + spoke - 1]], bounds[old[first + spoke]]) + displacement;
                    newBounds[first + diagonal - 1] = Math.max(newBounds[first + diagonal - 1], bound);
                    newBounds[first + diagonal] = Math.max(newBounds[first + diagonal], bound);
                }
            }
        }
        return true;
    }

    private boolean projectSector(int source, int[] vertices, int count, boolean isClosed) {
        if (x.length < count) {
            x = new double[2 * count];
            y = new double[2 * count];
        }
        Arrays.fill(normalSum, 0);
        for (int i = 1; i + 1 < count; i++) {
            Points.computeNormal(points, vertices[0], vertices[i], vertices[i + 1], normal);
            Arrays.setAll(normalSum, axis -> normalSum[axis] + normal[axis]);
        }
        double squaredLength = Points.dot(normalSum, normalSum);
        int droppedAxis = Math.abs(normalSum[0]) > Math.abs(normalSum[1]) ? 0 : 1;
        droppedAxis = Math.abs(normalSum[2]) > Math.abs(normalSum[droppedAxis]) ? 2 : droppedAxis;
        int u = (droppedAxis + (normalSum[droppedAxis] > 0 ? 1 : 2)) % 3;
        int v = 3 - droppedAxis - u;
        for (int i = 0; i <= count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] = points[3 * (i < count ? vertices[i] : source) + axis] - points[3 * vertices[0] + axis];
            }
            double height = Points.dot(normal, normalSum) / squaredLength;
            sourceX = normal[u] - height * normalSum[u];
            sourceY = normal[v] - height * normalSum[v];
            if (i < count) {
                x[i] = sourceX;
                y[i] = sourceY;
            }
        }
        if (!isClosed) {
            // On a feature line, the source maps to its closest point on the new edge: both fans fill one polygon.
            double edge = Points.computeSquaredDistance(points, vertices[0], vertices[count - 1]);
            double fraction = 0.5
                    + (Points.computeSquaredDistance(points, source, vertices[0])
                                    - Points.computeSquaredDistance(points, source, vertices[count - 1]))
                            / (2 * edge);
            sourceX = fraction * x[count - 1];
            sourceY = fraction * y[count - 1];
            return squaredLength > 0 && fraction > 0 && fraction < 1;
        }
        return squaredLength > 0;
    }

    private boolean isUnfolded(int last, int oldCount) {
        for (int i = 0; i < oldCount; i++) {
            double oldArea = cross(x[i] - sourceX, y[i] - sourceY, x[i + 1] - sourceX, y[i + 1] - sourceY);
            if (!(oldArea > 0) || (i > 0 && i < last && !(cross(x[i], y[i], x[i + 1], y[i + 1]) > 0))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the displacement of the source, if it projects into new triangle {@code i}. */
    private double computeSourceDisplacement(int source, int[] vertices, int i) {
        double area = cross(x[i], y[i], x[i + 1], y[i + 1]);
        double first = cross(sourceX, sourceY, x[i + 1], y[i + 1]) / area;
        double second = cross(x[i], y[i], sourceX, sourceY) / area;
        if (first >= -PARAMETER_TOLERANCE && second >= -PARAMETER_TOLERANCE) {
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] = first * getOffset(vertices[0], vertices[i], axis)
                        + second * getOffset(vertices[0], vertices[i + 1], axis)
                        - getOffset(vertices[0], source, axis);
            }
            return Points.length(normal);
        }
        return NO_DISPLACEMENT;
    }

    /** Returns the displacement at the intersection of a new edge with an old one, if they intersect. */
    private double computeIntersectionDisplacement(int source, int[] vertices, int diagonal, int spoke) {
        double spokeX = x[spoke] - sourceX;
        double spokeY = y[spoke] - sourceY;
        double denominator = cross(x[diagonal], y[diagonal], spokeX, spokeY);
        double alongDiagonal = cross(sourceX, sourceY, spokeX, spokeY) / denominator;
        double alongSpoke = cross(sourceX, sourceY, x[diagonal], y[diagonal]) / denominator;
        if (alongDiagonal >= 0
                && alongDiagonal <= 1 + PARAMETER_TOLERANCE
                && alongSpoke >= -PARAMETER_TOLERANCE
                && alongSpoke <= 1 + PARAMETER_TOLERANCE) {
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] = alongDiagonal * getOffset(vertices[0], vertices[diagonal], axis)
                        - getOffset(vertices[0], source, axis)
                        - alongSpoke * getOffset(source, vertices[spoke], axis);
            }
            return Points.length(normal);
        }
        return NO_DISPLACEMENT;
    }

    private double getOffset(int from, int to, int axis) {
        return points[3 * to + axis] - points[3 * from + axis];
    }

    private static double cross(double ax, double ay, double bx, double by) {
        return ax * by - ay * bx;
    }
}
