package org.meshj.geometry;

/** Axis-aligned boxes. An array holds the minimum corner and then the maximum corner of each box. */
public final class Boxes {
    private Boxes() {}

    /** Returns whether two boxes have a point in common. It has a single branch, since none is predictable. */
    public static boolean intersects(float[] boxes, int box, float[] others, int other) {
        int a = 6 * box;
        int b = 6 * other;
        // A difference of floats has the exact sign.
        return (toSignedBits(others[b + 3] - boxes[a])
                        | toSignedBits(boxes[a + 3] - others[b])
                        | toSignedBits(others[b + 4] - boxes[a + 1])
                        | toSignedBits(boxes[a + 4] - others[b + 1])
                        | toSignedBits(others[b + 5] - boxes[a + 2])
                        | toSignedBits(boxes[a + 5] - others[b + 2]))
                >= 0;
    }

    /** Returns whether the box {@code box} contains the box {@code other}; true for a NaN. */
    public static boolean contains(float[] boxes, int box, float[] others, int other) {
        for (int a = 6 * box, b = 6 * other; a < 6 * box + 3; a++, b++) {
            if (others[b] < boxes[a] || others[b + 3] > boxes[a + 3]) {
                return false;
            }
        }
        return true;
    }

    /** Expands the box {@code box} so that it contains the box {@code other}. */
    public static void include(float[] boxes, int box, float[] others, int other) {
        for (int axis = 0, a = 6 * box, b = 6 * other; axis < 3; axis++) {
            boxes[a + axis] = Math.min(boxes[a + axis], others[b + axis]);
            boxes[a + 3 + axis] = Math.max(boxes[a + 3 + axis], others[b + 3 + axis]);
        }
    }

    /** Returns the squared distance from a point to a box, without a branch. */
    public static double computeSquaredDistance(float[] boxes, int box, double x, double y, double z) {
        int offset = 6 * box;
        double dx = sumPositiveParts(boxes[offset] - x, x - boxes[offset + 3]);
        double dy = sumPositiveParts(boxes[offset + 1] - y, y - boxes[offset + 4]);
        double dz = sumPositiveParts(boxes[offset + 2] - z, z - boxes[offset + 5]);
        return dx * dx + dy * dy + dz * dz;
    }

    /** Writes the bounding box of a triangle. */
    public static void computeTriangleBox(double[] points, int[] triangles, int triangle, double[] box) {
        int a = 3 * triangles[3 * triangle];
        int b = 3 * triangles[3 * triangle + 1];
        int c = 3 * triangles[3 * triangle + 2];
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = Math.min(points[a + axis], Math.min(points[b + axis], points[c + axis]));
            box[3 + axis] = Math.max(points[a + axis], Math.max(points[b + axis], points[c + axis]));
        }
    }

    /** Returns whether the bounding box of a triangle overlaps a box. */
    public static boolean overlapsTriangleBox(double[] points, int[] triangles, int triangle, double[] box) {
        for (int axis = 0; axis < 3; axis++) {
            double a = points[3 * triangles[3 * triangle] + axis];
            double b = points[3 * triangles[3 * triangle + 1] + axis];
            double c = points[3 * triangles[3 * triangle + 2] + axis];
            double min = box[axis];
            double max = box[3 + axis];
            if ((a < min && b < min && c < min) || (a > max && b > max && c > max)) {
                return false;
            }
        }
        return true;
    }

    private static double sumPositiveParts(double a, double b) {
        return ((Math.abs(a) + a) + (Math.abs(b) + b)) / 2;
    }

    /** The result is negative if and only if the value is. The addition turns -0 into 0. */
    private static int toSignedBits(float value) {
        return Float.floatToRawIntBits(value + 0);
    }
}
