package org.meshj.segment.blobs;

import org.meshj.geometry.Points;
import org.meshj.segment.FloatStack;

/** A fitted ellipsoid with the evidence for a boundary on the part of its surface that is inside the stack. */
final class Candidate {
    /** With this confidence, a blob has a sharp edge all around, and is neither a clump nor a fragment. */
    static final double CLEAR_CONFIDENCE = 0.9;

    /** In radii: an edge's contrast is the difference between this far inside and this far outside the surface. */
    private static final double EDGE_HALF_WIDTH = 0.2;

    /** In radii: the step of the central differences for the gradient. */
    private static final double GRADIENT_STEP = 0.15;

    /** With less of its surface in the stack, an ellipsoid is not determined. A corner of a thin stack has 1/8. */
    private static final double MIN_VISIBLE_FRACTION = 0.2;

    final BlobEllipsoid ellipsoid;

    /** The squared mean root of the edge contrast. Unlike the mean, it is low if part of the surface has no edge. */
    final double contrast;

    /** From 0 to 1: {@link #contrast} over the mean edge contrast. It is 1 if the edge is uniform. */
    final double closure;

    /** From 0 to 1: the mean cosine between the gradient and the inward normal. */
    final double alignment;

    Candidate(BlobEllipsoid ellipsoid, FloatStack stack, int polarity) {
        this.ellipsoid = ellipsoid;
        double[][] axes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double[] unit = new double[3];
            unit[axis] = 1;
            axes[axis] = ellipsoid.transform(unit);
        }
        double contrastSum = 0;
        double rootSum = 0;
        double cosineSum = 0;
        int visibleCount = 0;
        double[] gradient = new double[3];
        for (double[] direction : BlobEllipsoid.DIRECTIONS) {
            double[] ray = ellipsoid.transform(direction);
            double[] point = new double[3];
            boolean isVisible = true;
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = ellipsoid.centre[axis] + ray[axis];
                double outer = point[axis] + EDGE_HALF_WIDTH * ray[axis];
                isVisible &= outer >= 0 && outer <= stack.getExtent(axis);
            }
            if (isVisible) {
                double edge = polarity * computeDecrease(stack, point, ray, EDGE_HALF_WIDTH);
                for (int axis = 0; axis < 3; axis++) {
                    gradient[axis] = polarity * computeDecrease(stack, point, axes[axis], GRADIENT_STEP);
                }
                double norm = Math.sqrt(Points.dot(gradient, gradient));
                contrastSum += edge;
                rootSum += Math.copySign(Math.sqrt(Math.abs(edge)), edge);
                cosineSum += norm > 0 ? Points.dot(gradient, direction) / norm : 0;
                visibleCount++;
            }
        }
        boolean isValid = visibleCount >= MIN_VISIBLE_FRACTION * BlobEllipsoid.DIRECTIONS.length
                && rootSum > 0
                && contrastSum > 0
                && cosineSum > 0;
        contrast = isValid ? rootSum * rootSum / visibleCount / visibleCount : 0;
        closure = isValid ? Math.min(1, contrast * visibleCount / contrastSum) : 0;
        alignment = isValid ? cosineSum / visibleCount : 0;
    }

    /** Returns the shape evidence from 0 to 1, which does not depend on the brightness. */
    double getConfidence() {
        return closure * closure * alignment * alignment * alignment;
    }

    double getScore() {
        return contrast * getConfidence();
    }

    private static double computeDecrease(FloatStack stack, double[] point, double[] direction, double step) {
        double x = step * direction[0];
        double y = step * direction[1];
        double z = step * direction[2];
        return stack.interpolate(point[0] - x, point[1] - y, point[2] - z)
                - stack.interpolate(point[0] + x, point[1] + y, point[2] + z);
    }
}
