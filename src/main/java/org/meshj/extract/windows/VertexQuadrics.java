package org.meshj.extract.windows;

/**
 * For each vertex, the sum of the paper's two quadrics: the squared distances to the planes of the interfaces (1) and
 * to the vertices (2) that it stands for. Each is kept about a point near the vertex, which keeps it precise.
 */
final class VertexQuadrics {
    /** The matrix as xx, yy, zz, xy, xz, yz; half the gradient; and the value. */
    static final int SIZE = 10;

    private final double[] terms;
    private final double[] origins;
    private final double[] own = new double[SIZE];
    private final double[] other = new double[SIZE];

    VertexQuadrics(double[] terms, double[] origins) {
        this.terms = terms;
        this.origins = origins;
    }

    double evaluateAt(int vertex, double x, double y, double z) {
        int at = SIZE * vertex;
        double dx = x - origins[3 * vertex];
        double dy = y - origins[3 * vertex + 1];
        double dz = z - origins[3 * vertex + 2];
        return terms[at + 9]
                + dx * (terms[at] * dx + 2 * (terms[at + 3] * dy + terms[at + 4] * dz + terms[at + 6]))
                + dy * (terms[at + 1] * dy + 2 * (terms[at + 5] * dz + terms[at + 7]))
                + dz * (terms[at + 2] * dz + 2 * terms[at + 8]);
    }

    /** Writes the terms about another point. */
    void writeTranslated(int vertex, double[] point, double[] shifted) {
        int at = SIZE * vertex;
        System.arraycopy(terms, at, shifted, 0, SIZE);
        double dx = point[0] - origins[3 * vertex];
        double dy = point[1] - origins[3 * vertex + 1];
        double dz = point[2] - origins[3 * vertex + 2];
        shifted[6] += terms[at] * dx + terms[at + 3] * dy + terms[at + 4] * dz;
        shifted[7] += terms[at + 3] * dx + terms[at + 1] * dy + terms[at + 5] * dz;
        shifted[8] += terms[at + 4] * dx + terms[at + 5] * dy + terms[at + 2] * dz;
        shifted[9] = evaluateAt(vertex, point[0], point[1], point[2]);
    }

    /** Gives a vertex, now at a point, the sum of its own quadric and another's. */
    void mergeQuadrics(int from, int into, double[] point) {
        writeTranslated(from, point, other);
        writeTranslated(into, point, own);
        for (int i = 0; i < SIZE; i++) {
            terms[SIZE * into + i] = own[i] + other[i];
        }
        System.arraycopy(point, 0, origins, 3 * into, 3);
    }
}
