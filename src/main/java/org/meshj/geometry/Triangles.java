package org.meshj.geometry;

/** Triangles that are stored as three numbers of {@link Points} each, in one array, and named by their number. */
public final class Triangles {
    private Triangles() {}

    /** The place in that array of the next corner of the same triangle. */
    public static int getNextCorner(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    public static int getPreviousCorner(int corner) {
        return corner % 3 == 0 ? corner + 2 : corner - 1;
    }

    public static int getTriangle(int corner) {
        return corner / 3;
    }

    /** The corner at place 0, 1 or 2 of a triangle. */
    public static int getCorner(int triangle, int localIndex) {
        return 3 * triangle + localIndex;
    }

    /** As {@link Points#computeNormal}. */
    public static void computeNormal(double[] points, int[] cells, int triangle, double[] normal) {
        Points.computeNormal(points, cells[3 * triangle], cells[3 * triangle + 1], cells[3 * triangle + 2], normal);
    }

    /** As {@link Points#computeEdgeRatio}. */
    public static double computeEdgeRatio(double[] points, int[] cells, int triangle) {
        return Points.computeEdgeRatio(points, cells[3 * triangle], cells[3 * triangle + 1], cells[3 * triangle + 2]);
    }

    public static double computeMaxSquaredEdgeLength(double[] points, int[] cells, int triangle) {
        int a = cells[3 * triangle];
        int b = cells[3 * triangle + 1];
        int c = cells[3 * triangle + 2];
        return Math.max(
                Points.computeSquaredDistance(points, a, b),
                Math.max(Points.computeSquaredDistance(points, b, c), Points.computeSquaredDistance(points, c, a)));
    }

    /** Returns whether the vertices are collinear, exactly. */
    public static boolean isDegenerate(double[] points, int[] cells, int triangle) {
        int offset = 3 * triangle;
        return ProjectionPredicates.findProjectionAxis(points, cells[offset], cells[offset + 1], cells[offset + 2])
                == ProjectionPredicates.DEGENERATE;
    }
}
