package org.meshj.extract.octree;

import org.meshj.geometry.Points;

/** Turns the quads of a contour until each starts at the diagonal that it is to be split along. */
final class ContourDiagonals {
    /** The cosine between a quad's triangles below which it is a fold, and no crease that the image has. */
    private static final double FOLDED = -0.3;

    /** A triangle with less than this share of the other's area has no reliable normal. */
    private static final double NO_AREA = 1e-6;

    private final LeafContour contour;
    private final int[] quad = new int[4];
    private final double[] one = new double[3];
    private final double[] other = new double[3];

    ContourDiagonals(LeafContour contour) {
        this.contour = contour;
    }

    void chooseDiagonals(int start, int end) {
        int[] quads = contour.quads.elements();
        for (int at = 4 * start; at < 4 * end; at += 4) {
            System.arraycopy(quads, at, quad, 0, 4);
            int first = firstCorner();
            for (int i = 0; i < 4; i++) {
                quads[at + i] = quad[(first + i) & 3];
            }
        }
    }

    /** Takes the diagonal along a sharp edge, else the shorter one; but not one that folds the quad. */
    private int firstCorner() {
        for (int i = 0; i < 4; i++) {
            if (quad[i] == quad[(i + 1) & 3]) {
                return i + 2;
            }
        }
        double[] all = contour.points.elements();
        boolean evenIsSharp = isSharp(quad[0]) && isSharp(quad[2]);
        boolean takesEven = evenIsSharp != (isSharp(quad[1]) && isSharp(quad[3]))
                ? evenIsSharp
                : Points.computeSquaredDistance(all, quad[0], quad[2])
                        <= Points.computeSquaredDistance(all, quad[1], quad[3]);
        int first = takesEven ? 0 : 1;
        return flatness(first) < FOLDED && flatness(1 - first) > flatness(first) ? 1 - first : first;
    }

    private boolean isSharp(int vertex) {
        return contour.leaves.nodes.isSharp(contour.leafOfVertex.getInt(vertex));
    }

    /** The cosine between the two triangles at a diagonal; -2 if one has next to no area. */
    private double flatness(int first) {
        Points.computeNormal(contour.points.elements(), quad[first], quad[first + 1], quad[first + 2], one);
        Points.computeNormal(contour.points.elements(), quad[first + 2], quad[(first + 3) & 3], quad[first], other);
        double a = Points.length(one);
        double b = Points.length(other);
        return Math.min(a, b) > NO_AREA * Math.max(a, b) ? Points.dot(one, other) / (a * b) : -2;
    }
}
