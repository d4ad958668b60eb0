package org.meshj.measure.maps;

import org.jspecify.annotations.Nullable;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.Points;
import org.meshj.spatial.Bvh;

/**
 * The largest ball inside an object that touches a vertex. The ball is tangent there, and each point
 * of the surface limits it to the ball through that point.
 *
 * <p>Taken literally, the facets beside the vertex would leave no ball. So points that are seen at less than 30 degrees
 * below the tangent plane do not count. And since a small error of the normal changes the ball through a point to first
 * order unless the point is straight across, the limiting point is chosen with a small handicap on oblique ones.
 */
final class TangentBall {
    /** The sine of those 30 degrees. */
    private static final double LEAST_SINE = 0.5;

    /** Times the squared cosine of that angle. It turns a normal's error of 2 degrees into one of 0.3 %. */
    private static final double HANDICAP = 0.2;

    /** The search skips what could make the ball smaller by less than this share. */
    private static final double TOLERANCE = 0.005;

    /** Shrinking to a triangle converges faster than linearly. */
    private static final int MOST_SHRINKS = 12;

    /** A round that leaves more than this share of the ball is near the end, and the next would add its square. */
    private static final double SETTLED = 0.95;

    /** Testing the vertices of so many triangles costs as much as halving them. */
    private static final int PATCH = 128;

    /** A node that is so many times as wide as the ball is judged by its box alone, which is quicker. */
    private static final double FAR_LARGER = 6;

    /** A vertex with more area than a great circle of the ball. */
    private static final double COARSE = Math.PI;

    /** Points less deep than this share of the triangles nearby are the noise of tiny triangles. */
    private static final double LEAST_DEPTH = 0.03;

    /** The same for a ball that starts inside a triangle. */
    private static final double ROUNDING = 1e-9;

    /** A ball inside a triangle grows by this factor, up to this many times, until it has a contact. */
    private static final double GROWTH = 16;

    private static final int GROWTH_STEPS = 3;

    /** The handicap makes the ball a spheroid, which is a ball again when it is widened by this factor. */
    private static final double WIDENING = Math.sqrt(1 + HANDICAP);

    private final MapSurface surface;
    private final double[] normals;
    private final ObjectTrees trees;
    private final ClosestPointQuery nearest = new ClosestPointQuery();

    /** The vertex, and its inward normal. */
    private int vertex;

    private double x;
    private double y;
    private double z;
    private double inX;
    private double inY;
    private double inZ;
    private double leastDepth;

    /** Those of one triangle, from the vertex and widened; and the centre of the ball. */
    private final double[] corners = new double[9];

    private final double[] centre = new double[3];

    /** The least radius so far, with its handicap and without, and the triangle and point that gave it. */
    private double score;

    private double radius;
    private int touched;
    private final double[] point = new double[3];

    /** A point of a triangle. */
    static final class Contact {
        private final int triangle;
        private final double x;
        private final double y;
        private final double z;

        private Contact(int triangle, double[] point) {
            this.triangle = triangle;
            x = point[0];
            y = point[1];
            z = point[2];
        }
    }

    /** For one thread. */
    TangentBall(MapSurface surface, double[] normals, ObjectTrees trees) {
        this.surface = surface;
        this.normals = normals;
        this.trees = trees;
    }

    void reset(int vertex) {
        this.vertex = vertex;
        startAt(surface.points, normals, 3 * vertex);
        double largest = 0;
        for (int place = surface.corners.getStart(vertex); place < surface.corners.getEnd(vertex); place++) {
            largest = Math.max(largest, surface.areas[surface.getVertexAfter(place, 1)]);
        }
        leastDepth = LEAST_DEPTH * Math.sqrt(largest);
    }

    /** Returns the diameter of the ball that touches a triangle at its centroid; NaN if a cap or nothing stops it. */
    double measureAtCentroid(int triangle) {
        double[] centroid = new double[3];
        double[] normal = new double[3];
        double area = surface.computeArea(triangle, normal);
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] /= 2 * area;
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                centroid[axis] += surface.points[3 * surface.cells[corner] + axis] / 3;
            }
        }
        vertex = surface.cells[3 * triangle];
        startAt(centroid, normal, 0);
        // The triangle's own normal is exact, so only rounding is to be ignored.
        leastDepth = ROUNDING * Math.sqrt(area);
        // The search's tolerance is relative to the ball, so a ball of the object's size would miss a thin plate.
        double maxScore = score;
        for (int exponent = -GROWTH_STEPS; exponent <= 0 && !hasContact(); exponent++) {
            score = maxScore * Math.pow(GROWTH, exponent);
            shrinkToTriangles();
        }
        return hasContact() && !surface.caps.get(touched) ? 2 * radius : Double.NaN;
    }

    private void startAt(double[] points, double[] outwardNormals, int offset) {
        x = points[offset];
        y = points[offset + 1];
        z = points[offset + 2];
        inX = -outwardNormals[offset];
        inY = -outwardNormals[offset + 1];
        inZ = -outwardNormals[offset + 2];
        // No point of the object that counts gives more.
        score = (1 + HANDICAP) * Math.sqrt(getObjectTree().cylinders.getSquaredBoundingRadius(Bvh.ROOT)) / LEAST_SINE;
        touched = -1;
    }

    private CylinderTree getObjectTree() {
        return trees.ofRow[surface.rowOfVertex[vertex]];
    }

    boolean hasContact() {
        return touched >= 0;
    }

    /** NaN without a contact, or with one on a cap. */
    double getDiameter() {
        if (!hasContact() || surface.caps.get(touched)) {
            return Double.NaN;
        }
        // If a point of one of the vertex's own triangles counts, so do all on the way to it.
        int[] cells = surface.cells;
        return cells[3 * touched] == vertex || cells[3 * touched + 1] == vertex || cells[3 * touched + 2] == vertex
                ? 0
                : 2 * radius;
    }

    @Nullable
    Contact getContact() {
        return hasContact() ? new Contact(touched, point) : null;
    }

    void testContact(Contact contact) {
        testContact(contact.x - x, contact.y - y, contact.z - z, contact.triangle);
    }

    /** Whether an edge from the vertex counts, which leaves no ball. */
    boolean isAtSharpEdge() {
        double[] points = surface.points;
        for (int place = surface.corners.getStart(vertex); place < surface.corners.getEnd(vertex); place++) {
            int at = 3 * surface.getVertexAfter(place, 1);
            if (testContact(
                    points[at] - x, points[at + 1] - y, points[at + 2] - z, surface.corners.getMember(place) / 3)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the ball may pass between the corners of triangles that are as large as those at the vertex. */
    boolean isAmongLargeTriangles() {
        return surface.areas[vertex] > COARSE * score * score;
    }

    /** Moves the contact over the surface for as long as that shrinks the ball. */
    void refineContact() {
        for (int last = -1, hub; hasContact() && (hub = nearestCorner()) != last; last = hub) {
            for (int place = surface.corners.getStart(hub); place < surface.corners.getEnd(hub); place++) {
                shrinkTo(surface.corners.getMember(place) / 3);
            }
        }
    }

    private int nearestCorner() {
        return Points.findNearestVertex(surface.points, surface.cells, 3 * touched, point);
    }

    void shrinkToVertices() {
        search(getObjectTree(), Bvh.ROOT, false);
    }

    void shrinkToTriangles() {
        search(getObjectTree(), Bvh.ROOT, true);
    }

    private void offerVertices(int startPosition, int endPosition) {
        double[] points = trees.points;
        for (int at = 3 * trees.firstRank[startPosition], end = 3 * trees.firstRank[endPosition]; at < end; at += 3) {
            double dx = points[at] - x;
            double dy = points[at + 1] - y;
            double dz = points[at + 2] - z;
            double depth = dx * inX + dy * inY + dz * inZ;
            double squared = dx * dx + dy * dy + dz * dz;
            if ((1 + HANDICAP) * squared < (HANDICAP * depth + 2 * score) * depth
                    && depth * depth >= LEAST_SINE * LEAST_SINE * squared) {
                int other = trees.vertexOfRank[at / 3];
                testContact(dx, dy, dz, surface.corners.getMember(surface.corners.getStart(other)) / 3);
            }
        }
    }

    private void search(CylinderTree tree, int node, boolean testsTriangles) {
        Bvh bvh = tree.bvh;
        if (!testsTriangles && (bvh.getSize(node) <= PATCH || bvh.isLeaf(node))) {
            offerVertices(tree.firstTriangle + bvh.getStart(node), tree.firstTriangle + bvh.getEnd(node));
            return;
        }
        if (bvh.isLeaf(node)) {
            for (int position = bvh.getStart(node); position < bvh.getEnd(node); position++) {
                shrinkTo(tree.getTriangle(position));
            }
            return;
        }
        int left = node + 1;
        int right = bvh.getSecondChild(node);
        double previousScore = score;
        double toLeft = computeClearance(tree, left);
        double toRight = computeClearance(tree, right);
        if (toLeft < 0 || toRight < 0) {
            search(tree, toLeft <= toRight ? left : right, testsTriangles);
            int other = toLeft <= toRight ? right : left;
            if (toLeft < 0 && toRight < 0 && (score == previousScore || computeClearance(tree, other) < 0)) {
                search(tree, other, testsTriangles);
            }
        }
    }

    /**
     * Negative if something in the node may lower the score. The spheroid is where a quadric is negative, and that is
     * at least its tangent plane at the node's centre plus the squared distance from there.
     */
    private double computeClearance(CylinderTree tree, int node) {
        double dx = tree.cylinders.getCentre(node, 0) - x;
        double dy = tree.cylinders.getCentre(node, 1) - y;
        double dz = tree.cylinders.getCentre(node, 2) - z;
        double squaredNodeRadius = tree.cylinders.getSquaredBoundingRadius(node);
        // The cylinder prunes a node that is smaller than the ball, so this test of its box would only add time.
        if (squaredNodeRadius > score * score) {
            double ofBox = tree.bvh.computeSquaredDistance(node, x + score * inX, y + score * inY, z + score * inZ)
                    - score * score;
            if (ofBox >= 0 || squaredNodeRadius > FAR_LARGER * FAR_LARGER * score * score) {
                return ofBox;
            }
        }
        double depth = dx * inX + dy * inY + dz * inZ;
        double squared = dx * dx + dy * dy + dz * dz;
        double quadric = (1 + HANDICAP) * squared - (HANDICAP * depth + 2 * score) * depth;
        // Half its steepest descent.
        double inward = HANDICAP * depth + score;
        double gx = inward * inX - (1 + HANDICAP) * dx;
        double gy = inward * inY - (1 + HANDICAP) * dy;
        double gz = inward * inZ - (1 + HANDICAP) * dz;
        double atLowest = quadric - (gx * gx + gy * gy + gz * gz) + 2 * TOLERANCE * score * score;
        double clearance = atLowest + tree.computeSquaredCylinderDistance(node, x + dx + gx, y + dy + gy, z + dz + gz);
        if (clearance < 0) {
            clearance = Math.max(
                    clearance, atLowest + tree.bvh.computeSquaredDistance(node, x + dx + gx, y + dy + gy, z + dz + gz));
        }
        if (clearance >= 0) {
            return clearance;
        }
        double deepest = depth + tree.cylinders.computeExtent(node, inX, inY, inZ);
        double squaredMaxDistance = deepest * deepest / (LEAST_SINE * LEAST_SINE);
        // The cylinder is no farther than its centre, which spares most nodes the second comparison.
        return squaredMaxDistance < squared && squaredMaxDistance < tree.computeSquaredDistance(node, x, y, z)
                ? 0
                : clearance;
    }

    /** Offers the point at which a growing ball would first touch the triangle, or else its corners. */
    private void shrinkTo(int triangle) {
        boolean isDeep = false;
        for (int corner = 0; corner < 3; corner++) {
            int at = 3 * surface.cells[3 * triangle + corner];
            double dx = surface.points[at] - x;
            double dy = surface.points[at + 1] - y;
            double dz = surface.points[at + 2] - z;
            double depth = dx * inX + dy * inY + dz * inZ;
            isDeep |= depth > TOLERANCE * score;
            corners[3 * corner] = WIDENING * dx + (1 - WIDENING) * depth * inX;
            corners[3 * corner + 1] = WIDENING * dy + (1 - WIDENING) * depth * inY;
            corners[3 * corner + 2] = WIDENING * dz + (1 - WIDENING) * depth * inZ;
        }
        for (int round = 0; isDeep && round < MOST_SHRINKS; round++) {
            double before = score;
            centre[0] = score * inX;
            centre[1] = score * inY;
            centre[2] = score * inZ;
            nearest.reset(centre, score * (1 - TOLERANCE / 5));
            if (!nearest.testTriangle(corners, 0, 1, 2)) {
                break;
            }
            if (!offerWidened(nearest.getPoint(), 0, triangle)) {
                for (int corner = 0; corner < 3; corner++) {
                    offerWidened(corners, corner, triangle);
                }
                break;
            }
            if (score > SETTLED * before) {
                break;
            }
        }
    }

    private boolean offerWidened(double[] points, int number, int triangle) {
        int at = 3 * number;
        double back = (WIDENING - 1) * (points[at] * inX + points[at + 1] * inY + points[at + 2] * inZ);
        return testContact(
                (points[at] + back * inX) * (1 / WIDENING),
                (points[at + 1] + back * inY) * (1 / WIDENING),
                (points[at + 2] + back * inZ) * (1 / WIDENING),
                triangle);
    }

    /** Takes a point by its offset from the vertex, and returns whether it counts. */
    private boolean testContact(double dx, double dy, double dz, int triangle) {
        double depth = dx * inX + dy * inY + dz * inZ;
        double squared = dx * dx + dy * dy + dz * dz;
        if (depth <= leastDepth || depth * depth < LEAST_SINE * LEAST_SINE * squared) {
            return false;
        }
        double widened = (1 + HANDICAP) * squared - HANDICAP * depth * depth;
        if (widened < 2 * depth * score) {
            score = widened / (2 * depth);
            radius = squared / (2 * depth);
            touched = triangle;
            point[0] = x + dx;
            point[1] = y + dy;
            point[2] = z + dz;
        }
        return true;
    }
}
