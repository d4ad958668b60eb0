package org.meshj.geometry;

/** Hexahedra in VTK's order. Corner {@code 8 * cell + i} names a place in an array of their vertices. */
public final class Hexahedra {
    /** For each corner, the three along its edges, in right-handed order. */
    private static final int[] NEIGHBOURS = new int[3 * Cube.CORNERS];

    static {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            int layer = corner & 4;
            int turn = layer == 0 ? 1 : 3;
            NEIGHBOURS[3 * corner] = layer + ((corner + turn) & 3);
            NEIGHBOURS[3 * corner + 1] = layer + ((corner - turn) & 3);
            NEIGHBOURS[3 * corner + 2] = corner ^ 4;
        }
    }

    private Hexahedra() {}

    /** Between VTK's numbering of corners and that of {@link Cube}, either way. */
    public static int convertCornerIndex(int corner) {
        return corner ^ ((corner >> 1) & 1);
    }

    /** The corner at the other end of a corner's edge 0, 1 or 2. */
    public static int getAdjacentCorner(int corner, int i) {
        return (corner & ~7) + NEIGHBOURS[3 * (corner & 7) + i];
    }

    /** The fourth corner of the face that a corner has with two of its neighbours. */
    public static int getFourthCorner(int corner, int one, int other) {
        return corner ^ one ^ other;
    }

    /**
     * The determinant of the unit vectors along a corner's edges: 1 for right angles, 0 or less if it is invalid.
     *
     * @param upperBound a positive figure that is returned for any greater one, which saves time
     */
    public static double computeScaledJacobian(double[] points, int[] cells, int corner, double upperBound) {
        int a = cells[corner];
        int b = cells[getAdjacentCorner(corner, 0)];
        int c = cells[getAdjacentCorner(corner, 1)];
        int d = cells[getAdjacentCorner(corner, 2)];
        double squares = Points.computeSquaredDistance(points, a, b)
                * Points.computeSquaredDistance(points, a, c)
                * Points.computeSquaredDistance(points, a, d);
        double volume = 6 * Points.computeSignedVolume(points, a, b, c, d);
        if (volume > 0 && volume * volume >= upperBound * upperBound * squares) {
            return upperBound;
        }
        return squares > 0 ? volume / Math.sqrt(squares) : 0;
    }
}
