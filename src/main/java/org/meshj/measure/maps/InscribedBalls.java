package org.meshj.measure.maps;

import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;

/**
 * Finds balls inside one object, from exact distances to its triangles. A ball may extend through a border cap, but its
 * centre may not. A ball is an array of its centre and its radius. An instance serves one thread.
 */
final class InscribedBalls {
    /** The index of the radius in a ball, and the length of a ball's array. */
    static final int RADIUS = 3;

    static final int STRIDE = 4;

    /** The relative error of the radius at which shrinking ends. */
    private static final double TOLERANCE = 1e-3;

    private static final int MAX_ITERATIONS = 20;

    /** The ratio of successive steps of the ascent; the last of 20 steps is 1 % of the first. */
    private static final double STEP_RATIO = 0.8;

    private final NearestTriangle boundary;
    private final @Nullable NearestTriangle caps;
    private final double[] contact = new double[3];
    private final double[] direction = new double[3];
    private final double[] centre = new double[3];

    InscribedBalls(CylinderTree boundaryTree, @Nullable CylinderTree capTree) {
        boundary = new NearestTriangle(boundaryTree);
        caps = capTree == null ? null : new NearestTriangle(capTree);
    }

    /**
     * Moves the centre of {@code ball} away from its nearest boundary point by at most {@code maxShift}, while the ball
     * stays tangent there, and sets the radius. The result contains the initial centre.
     *
     * @return whether a second contact or a cap stopped the centre, so that the ball is maximal
     */
    boolean growBall(double[] ball, double maxShift) {
        double distance = findContact(ball);
        ball[RADIUS] = distance;
        return distance > 0 && shrinkTangentBall(ball, distance + limitShift(ball, maxShift)) < distance + maxShift;
    }

    /** Returns the radius, up to {@code maxRadius}, of the largest ball that is tangent at a point of the boundary. */
    double computeTangentRadius(double[] point, double[] inwardNormal, double maxRadius) {
        System.arraycopy(point, 0, contact, 0, 3);
        System.arraycopy(inwardNormal, 0, direction, 0, 3);
        double[] ball = new double[STRIDE];
        shrinkTangentBall(ball, limitShift(point, maxRadius));
        return ball[RADIUS];
    }

    /** Moves {@code ball} toward a local maximum of the distance to the boundary, by subgradient ascent. */
    void maximiseRadius(double[] ball, double initialStep) {
        double[] current = ball.clone();
        double step = initialStep;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            current[RADIUS] = findContact(current);
            if (current[RADIUS] > ball[RADIUS]) {
                System.arraycopy(current, 0, ball, 0, STRIDE);
            }
            // A step of less than the radius cannot leave the object.
            double shift = limitShift(current, Math.min(step, current[RADIUS] / 2));
            for (int axis = 0; axis < 3; axis++) {
                current[axis] += shift * direction[axis];
            }
            step *= STEP_RATIO;
        }
    }

    /** Sets {@link #contact} and the unit {@link #direction} from it to {@code point}, and returns their distance. */
    private double findContact(double[] point) {
        double distance = boundary.findDistance(point, 0);
        for (int axis = 0; axis < 3; axis++) {
            contact[axis] = boundary.getClosestPoint()[axis];
            direction[axis] = distance > 0 ? (point[axis] - contact[axis]) / distance : 0;
        }
        return distance;
    }

    /**
     * Replaces the tangent ball by the one through the boundary point nearest to its centre, until it is empty. Writes
     * the result to {@code ball} if it is larger, and returns the distance of the last centre from the contact.
     */
    private double shrinkTangentBall(double[] ball, double initialRadius) {
        double radius = initialRadius;
        for (int iteration = 0; iteration < MAX_ITERATIONS && radius > ball[RADIUS]; iteration++) {
            setCentre(contact, radius);
            double distance = boundary.findDistance(centre, 0);
            if (distance >= (1 - TOLERANCE) * radius) {
                System.arraycopy(centre, 0, ball, 0, 3);
                ball[RADIUS] = distance;
                break;
            }
            double[] obstacle = boundary.getClosestPoint();
            double height = 0;
            for (int axis = 0; axis < 3; axis++) {
                height += (obstacle[axis] - contact[axis]) * direction[axis];
            }
            radius = Points.computeSquaredDistance(obstacle, 0, contact) / (2 * height);
        }
        return radius;
    }

    /** Returns a shift along {@link #direction}, at most {@code maxShift}, that crosses no cap; by sphere tracing. */
    private double limitShift(double[] start, double maxShift) {
        if (caps == null) {
            return maxShift;
        }
        double shift = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS && shift < maxShift; iteration++) {
            setCentre(start, shift);
            shift += caps.findDistance(centre, 0);
        }
        return Math.min(shift, maxShift);
    }

    private void setCentre(double[] start, double shift) {
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] = start[axis] + shift * direction[axis];
        }
    }
}
