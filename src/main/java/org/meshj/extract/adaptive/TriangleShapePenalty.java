package org.meshj.extract.adaptive;

import org.meshj.geometry.Angles;
import org.meshj.geometry.Points;

/** How far triangles are from the shape that polishing aims for. */
final class TriangleShapePenalty {
    /** The sine of the least angle that has no badness. It is above the one asked for, so that edits clear that. */
    private static final double AIM = Angles.computeSine(30);

    /** A missed aspect weighs more than a small angle. */
    private static final double ASPECT_WEIGHT = 4;

    private TriangleShapePenalty() {}

    static double of(double[] points, int a, int b, int c) {
        double sine = Points.computeMinSine(points, a, b, c);
        if (sine >= AIM) {
            return 0;
        }
        double lack = AIM / sine - 1;
        // The aspect is never below that sine.
        double aspect = sine < DiskRefinement.MIN_ASPECT_RATIO ? Points.computeEdgeRatio(points, a, b, c) : 1;
        return lack * lack
                + (aspect < DiskRefinement.MIN_ASPECT_RATIO
                        ? ASPECT_WEIGHT * DiskRefinement.MIN_ASPECT_RATIO / aspect
                        : 0);
    }

    static double of(double[] points, int[] cells) {
        double sum = 0;
        for (int at = 0; at < cells.length; at += 3) {
            sum += of(points, cells[at], cells[at + 1], cells[at + 2]);
        }
        return sum;
    }
}
