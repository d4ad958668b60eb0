package org.meshj.render;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;

/** A parallel projection, so that one scale bar holds everywhere. */
public final class Camera {
    private static final int RIGHT = 0;
    private static final int UP = 1;
    private static final int TOWARD = 2;
    private static final double DEGREE = Math.PI / 180;

    /** The directions to the right, upward and toward the viewer. */
    final double[][] axes = {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}};

    public final double[] centre = new double[3];

    /** The length that the picture's shorter side spans. */
    public double span = 1;

    /**
     * Starts from low y with z upward. By some degrees each, the viewer then goes round z toward high x, rises, and
     * leans to the left.
     */
    public Camera(double azimuth, double elevation, double roll) {
        turn(TOWARD, RIGHT, azimuth * DEGREE);
        turn(TOWARD, UP, elevation * DEGREE);
        turn(RIGHT, UP, roll * DEGREE);
    }

    /** Those from which a new camera has the directions of this one. */
    public double[] getAngles() {
        double[] toward = axes[TOWARD];
        double level = StrictMath.hypot(toward[0], toward[1]);
        double azimuth = level > 1e-9
                ? StrictMath.atan2(toward[0], -toward[1])
                : StrictMath.atan2(axes[RIGHT][1], axes[RIGHT][0]);
        double elevation = StrictMath.atan2(toward[2], level);
        double[][] upright = new Camera(azimuth / DEGREE, elevation / DEGREE, 0).axes;
        double roll = StrictMath.atan2(Points.dot(axes[RIGHT], upright[UP]), Points.dot(axes[RIGHT], upright[RIGHT]));
        return new double[] {azimuth / DEGREE, elevation / DEGREE, roll / DEGREE};
    }

    /** How far a unit along an axis of the mesh goes to the right, upward and toward the viewer. */
    public double[] getAxisDirection(int axis) {
        return new double[] {axes[RIGHT][axis], axes[UP][axis], axes[TOWARD][axis]};
    }

    /** Centres some points, and fits them in a width and a height, which are shares of the picture's shorter side. */
    public void fitToPoints(double[] points, double width, double height) {
        Arrays.fill(centre, 0);
        double[] extents = new double[3];
        for (int screen = 0; screen < 3; screen++) {
            DoubleSummaryStatistics range = rangeAlong(axes[screen], points);
            Points.addScaled(centre, (range.getMin() + range.getMax()) / 2, axes[screen]);
            extents[screen] = range.getMax() - range.getMin();
        }
        fit(extents[RIGHT] / width, extents[UP] / height);
    }

    /** As {@link #fitToPoints}, for all the views of a {@link #orbit}: each point sweeps a circle. */
    public void fitToRotatingPoints(double[] points, double width, double height) {
        for (int axis = 0; axis < 3; axis++) {
            double[] unit = new double[3];
            unit[axis] = 1;
            DoubleSummaryStatistics range = rangeAlong(unit, points);
            centre[axis] = (range.getMin() + range.getMax()) / 2;
        }
        int pole = uprightAxis();
        double[] reach = new double[2];
        for (int at = 0; at < points.length; at += 3) {
            double along = points[at + pole] - centre[pole];
            double radius =
                    Math.sqrt(Math.max(0, Points.computeSquaredDistance(points, at / 3, centre) - along * along));
            for (int screen = RIGHT; screen <= UP; screen++) {
                double cosine = axes[screen][pole];
                double sine = Math.sqrt(Math.max(0, 1 - cosine * cosine));
                reach[screen] = Math.max(reach[screen], Math.abs(along * cosine) + radius * sine);
            }
        }
        fit(2 * reach[RIGHT] / width, 2 * reach[UP] / height);
    }

    /** Pixels for each unit of length. */
    public double getPixelsPerUnit(int width, int height) {
        return Math.min(width, height) / span;
    }

    /** By a drag to the right and downward, in radians. */
    public void rotate(double right, double down) {
        turn(TOWARD, RIGHT, -right);
        turn(TOWARD, UP, down);
    }

    /** Goes round that axis of the mesh which is most upright in the picture, by some radians. */
    public void orbit(double angle) {
        int pole = uprightAxis();
        for (double[] direction : axes) {
            double first = direction[(pole + 1) % 3];
            double second = direction[(pole + 2) % 3];
            direction[(pole + 1) % 3] = StrictMath.cos(angle) * first + StrictMath.sin(angle) * second;
            direction[(pole + 2) % 3] = StrictMath.cos(angle) * second - StrictMath.sin(angle) * first;
        }
    }

    /** By a drag to the right and downward, as lengths. */
    public void pan(double right, double down) {
        Points.addScaled(centre, -right, axes[RIGHT]);
        Points.addScaled(centre, down, axes[UP]);
    }

    /** Looks at a point from the high end of an axis, if that is 0 to 2. */
    public void lookAt(double[] point, int axis, double newSpan) {
        System.arraycopy(point, 0, centre, 0, 3);
        span = newSpan;
        for (int i = 0; i < 9 && axis >= 0; i++) {
            axes[i / 3][i % 3] = i % 3 == (axis + 1 + i / 3) % 3 ? 1 : 0;
        }
    }

    /** Writes a point's column, row and nearness, all in pixels. Samples lie at whole numbers. */
    void project(double[] points, int at, int width, int height, float[] projected) {
        double scale = getPixelsPerUnit(width, height);
        double x = scale * (points[at] - centre[0]);
        double y = scale * (points[at + 1] - centre[1]);
        double z = scale * (points[at + 2] - centre[2]);
        projected[at] = (float) (width / 2.0 + axes[RIGHT][0] * x + axes[RIGHT][1] * y + axes[RIGHT][2] * z);
        projected[at + 1] = (float) (height / 2.0 - axes[UP][0] * x - axes[UP][1] * y - axes[UP][2] * z);
        projected[at + 2] = (float) (axes[TOWARD][0] * x + axes[TOWARD][1] * y + axes[TOWARD][2] * z);
    }

    private void fit(double forWidth, double forHeight) {
        span = Math.max(forWidth, forHeight) > 0 ? Math.max(forWidth, forHeight) : 1;
    }

    private int uprightAxis() {
        return IntStream.of(2, 1, 0)
                .boxed()
                .max(Comparator.comparingDouble(axis -> Math.abs(axes[UP][axis])))
                .orElse(2);
    }

    private static DoubleSummaryStatistics rangeAlong(double[] axis, double[] points) {
        return IntStream.range(0, points.length / 3)
                .mapToDouble(i -> axis[0] * points[3 * i] + axis[1] * points[3 * i + 1] + axis[2] * points[3 * i + 2])
                .summaryStatistics();
    }

    /** Turns one direction toward another, and that one with it. */
    private void turn(int moved, int goal, double angle) {
        double sine = StrictMath.sin(angle);
        double cosine = StrictMath.cos(angle);
        for (int axis = 0; axis < 3; axis++) {
            double old = axes[moved][axis];
            axes[moved][axis] = cosine * old + sine * axes[goal][axis];
            axes[goal][axis] = cosine * axes[goal][axis] - sine * old;
        }
    }
}
