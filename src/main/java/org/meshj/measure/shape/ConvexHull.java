package org.meshj.measure.shape;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.meshj.geometry.Points;
import org.meshj.geometry.Predicates;
import org.meshj.task.Task;

/**
 * The convex hull of points, by adding the farthest point outside a face until none is left. Which faces a point sees
 * is decided exactly, so coplanar caps do no harm.
 */
final class ConvexHull {
    private static final int NONE = -1;

    private final double[] points;
    private final double tolerance;

    /** For each point that is still outside, the next one outside the same face. */
    private final int[] nextOutside;

    /** For each point of a horizon, the new face whose edge starts there. */
    private final int[] faceFrom;

    private final List<Face> faces = new ArrayList<>();
    private final List<Face> seen = new ArrayList<>();

    private final double[] normal = new double[3];

    private static final class Face {
        final int[] corners;

        /** Beyond the edge from each corner to the next. */
        final int[] neighbours = new int[3];

        /** The unit normal. */
        double x;

        double y;
        double z;

        int firstOutside = NONE;
        double farthest;
        boolean isDeleted;

        Face(int... corners) {
            this.corners = corners;
        }
    }

    /** Points less than the tolerance outside the hull are left out. Points in one plane have no faces. */
    ConvexHull(double[] points, double tolerance, Task task) {
        this.points = points;
        this.tolerance = tolerance;
        nextOutside = new int[points.length / 3];
        faceFrom = new int[nextOutside.length];
        if (startWithTetrahedron()) {
            for (int point = 0; point < nextOutside.length; point++) {
                assign(point, 0);
            }
        }
        for (int face = 0; face < faces.size(); face++) {
            task.pollCancellation(face);
            if (!faces.get(face).isDeleted && faces.get(face).firstOutside != NONE) {
                add(faces.get(face));
            }
        }
        faces.removeIf(face -> face.isDeleted);
    }

    double computeVolume() {
        double volume = 0;
        for (Face face : faces) {
            volume += Points.computeSignedVolume(
                    points, faces.get(0).corners[0], face.corners[0], face.corners[1], face.corners[2]);
        }
        return volume;
    }

    /** The greatest distance between two points. Pairs are tried from the outermost in, while they can be farther. */
    double computeDiameter() {
        BitSet isCorner = new BitSet();
        isCorner.set(0, faces.isEmpty() ? nextOutside.length : 0);
        for (Face face : faces) {
            for (int corner : face.corners) {
                isCorner.set(corner);
            }
        }
        int[] corners = isCorner.stream().toArray();
        double[] box = Points.computeBoundingBox(points, corners);
        double[] centre = {(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2};
        double[] radii = new double[nextOutside.length];
        for (int corner : corners) {
            radii[corner] = Math.sqrt(Points.computeSquaredDistance(points, corner, centre));
        }
        IntArrays.quickSort(corners, (a, b) -> Double.compare(radii[b], radii[a]));
        double square = 0;
        for (int i = 0; i < corners.length; i++) {
            double leastRadius = Math.sqrt(square) - radii[corners[i]];
            for (int j = 0; j < i && radii[corners[j]] > leastRadius; j++) {
                square = Math.max(square, Points.computeSquaredDistance(points, corners[i], corners[j]));
            }
        }
        return Math.sqrt(square);
    }

    private boolean startWithTetrahedron() {
        int a = greatest(point -> Points.computeSquaredDistance(points, 0, point));
        int b = greatest(point -> Points.computeSquaredDistance(points, a, point));
        int c = greatest(point -> {
            Points.computeNormal(points, a, b, point, normal);
            return Points.dot(normal, normal);
        });
        int d = greatest(point -> Math.abs(Points.computeSignedVolume(points, a, b, c, point)));
        int sign = Predicates.orient3d(points, a, b, c, d);
        if (sign == 0) {
            return false;
        }
        int first = sign < 0 ? b : c;
        int second = sign < 0 ? c : b;
        newFace(a, first, second);
        int[] rim = {a, first, second};
        for (int edge = 0; edge < 3; edge++) {
            standOn(0, edge, rim[(edge + 1) % 3], rim[edge], d);
        }
        joinAroundApex(1);
        return true;
    }

    private int greatest(IntToDoubleFunction score) {
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < nextOutside.length; point++) {
            double value = score.applyAsDouble(point);
            if (value > most) {
                most = value;
                best = point;
            }
        }
        return best;
    }

    /** Replaces the faces that the farthest point outside one of them sees by a cone from their horizon. */
    private void add(Face start) {
        int apex = start.firstOutside;
        int firstNew = faces.size();
        seen.clear();
        seen.add(start);
        start.isDeleted = true;
        for (int i = 0; i < seen.size(); i++) {
            Face face = seen.get(i);
            for (int edge = 0; edge < 3; edge++) {
                Face next = faces.get(face.neighbours[edge]);
                if (!next.isDeleted && sees(next, apex)) {
                    next.isDeleted = true;
                    seen.add(next);
                } else if (!next.isDeleted) {
                    int to = face.corners[(edge + 1) % 3];
                    int back = next.corners[0] == to ? 0 : next.corners[1] == to ? 1 : 2;
                    standOn(face.neighbours[edge], back, face.corners[edge], to, apex);
                }
            }
        }
        joinAroundApex(firstNew);
        for (Face face : seen) {
            for (int point = face.firstOutside, next; point != NONE; point = next) {
                next = nextOutside[point];
                if (point != apex) {
                    assign(point, firstNew);
                }
            }
        }
    }

    /** Makes the face beyond an edge of one that stays. */
    private void standOn(int staying, int edge, int from, int to, int apex) {
        faceFrom[from] = faces.size();
        faces.get(staying).neighbours[edge] = faces.size();
        newFace(from, to, apex).neighbours[0] = staying;
    }

    private void joinAroundApex(int firstNew) {
        for (int number = firstNew; number < faces.size(); number++) {
            Face face = faces.get(number);
            face.neighbours[1] = faceFrom[face.corners[1]];
            faces.get(face.neighbours[1]).neighbours[2] = number;
        }
    }

    private Face newFace(int a, int b, int c) {
        Face face = new Face(a, b, c);
        Points.computeNormal(points, a, b, c, normal);
        double scale = 1 / Points.length(normal);
        face.x = scale * normal[0];
        face.y = scale * normal[1];
        face.z = scale * normal[2];
        faces.add(face);
        return face;
    }

    /** To the first face that the point is outside of. The farthest point of a face leads its list. */
    private void assign(int point, int firstFace) {
        for (int number = firstFace; number < faces.size(); number++) {
            Face face = faces.get(number);
            int corner = 3 * face.corners[0];
            double height = face.x * (points[3 * point] - points[corner])
                    + face.y * (points[3 * point + 1] - points[corner + 1])
                    + face.z * (points[3 * point + 2] - points[corner + 2]);
            if (height > face.farthest && height > tolerance && sees(face, point)) {
                face.farthest = height;
                nextOutside[point] = face.firstOutside;
                face.firstOutside = point;
                return;
            }
            if (height > tolerance && face.firstOutside != NONE) {
                nextOutside[point] = nextOutside[face.firstOutside];
                nextOutside[face.firstOutside] = point;
                return;
            }
        }
    }

    private boolean sees(Face face, int point) {
        return Predicates.orient3d(points, face.corners[0], face.corners[1], face.corners[2], point) > 0;
    }
}
