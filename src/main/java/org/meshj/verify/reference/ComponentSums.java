package org.meshj.verify.reference;

import java.io.Serializable;
import java.util.Arrays;

/** The sums over one connected solid of the mesh or of the image, or over a part of it. */
public final class ComponentSums implements Serializable {
    private static final long serialVersionUID = 1L;

    public final int label;

    /** Both are NaN for a surface that encloses nothing. */
    public double volume;

    public double euler;

    /** The first point that was included. */
    public final double[] position = {Double.NaN, Double.NaN, Double.NaN};

    private final double[] box = new double[6];

    public ComponentSums(int label) {
        this.label = label;
        Arrays.fill(box, 0, 3, Double.POSITIVE_INFINITY);
        Arrays.fill(box, 3, 6, Double.NEGATIVE_INFINITY);
    }

    public void includePoint(double[] points, int point) {
        if (Double.isNaN(position[0])) {
            System.arraycopy(points, 3 * point, position, 0, 3);
        }
        for (int axis = 0; axis < 3; axis++) {
            double at = points[3 * point + axis];
            if (at < box[axis]) {
                box[axis] = at;
            }
            if (at > box[3 + axis]) {
                box[3 + axis] = at;
            }
        }
    }

    public void addAll(ComponentSums other) {
        volume += other.volume;
        euler += other.euler;
        if (!Double.isNaN(other.position[0])) {
            includePoint(other.position, 0);
            includePoint(other.box, 0);
            includePoint(other.box, 1);
        }
    }

    /** Writes the bounding box, dilated by a margin on each side. */
    public void computeDilatedBox(double margin, double[] result) {
        Arrays.setAll(result, side -> side < 3 ? box[side] - margin : box[side] + margin);
    }

    /** Returns how far this box extends beyond the other: a lower bound of the one-sided Hausdorff distance. */
    public double computeProtrusion(ComponentSums other) {
        double protrusion = 0;
        for (int axis = 0; axis < 3; axis++) {
            protrusion = Math.max(protrusion, other.box[axis] - box[axis]);
            protrusion = Math.max(protrusion, box[3 + axis] - other.box[3 + axis]);
        }
        return protrusion;
    }
}
