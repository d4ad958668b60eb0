package org.meshj.extract.delaunay.topology;

import org.meshj.mesh.tetrahedron.TetComplex;

/** Cuts triangles into one polygon for each cube of a {@link PerturbedVoxelCentres}. One cutter serves one thread. */
final class TriangleClipper {
    /** Takes the {@linkplain CubeEulerTerms charge} of a polygon. */
    interface PolygonConsumer {
        void acceptPolygon(long cube, int charge);
    }

    /** A triangle's three corners, and one more for each of a cube's faces, with room for rounding. */
    private static final int MOST_CORNERS = 16;

    /** Numbers for each corner: its coordinates in cubes, and a bit for each axis on which it lies in a cut. */
    private static final int CORNER = 4;

    private static final int CUTS = 3;

    private final PerturbedVoxelCentres grid;
    private final int firstLayer;
    private final int endLayer;

    /** For each axis, from z down to x: what is still to be cut, and room for the next such rest. Then a piece. */
    private final double[][] polygons = new double[4][CORNER * MOST_CORNERS];

    private final double[][] spares = new double[4][CORNER * MOST_CORNERS];
    private final int[] cube = new int[3];

    /** Only the polygons in some layers of cubes are given. */
    TriangleClipper(PerturbedVoxelCentres grid, int firstLayer, int endLayer) {
        this.grid = grid;
        this.firstLayer = firstLayer;
        this.endLayer = endLayer;
    }

    void clipTriangle(TetComplex cells, int face, PolygonConsumer result) {
        double[] triangle = polygons[3];
        for (int i = 0; i < 3; i++) {
            for (int axis = 0; axis < 3; axis++) {
                triangle[CORNER * i + axis] =
                        grid.getIndex(axis, cells.getPoints()[3 * cells.getFaceVertex(face, i) + axis]);
            }
            triangle[CORNER * i + CUTS] = 0;
        }
        cutAcross(2, CORNER * 3, result);
    }

    /** Cuts the polygon of so many numbers that waits for an axis into slices, and those along the lower axes. */
    private void cutAcross(int axis, int length, PolygonConsumer result) {
        double[] rest = polygons[axis + 1];
        double[] spare = spares[axis + 1];
        double low = Double.POSITIVE_INFINITY;
        for (int at = axis; at < length; at += CORNER) {
            low = rest[at] < low ? rest[at] : low;
        }
        cube[axis] = (int) Math.floor(low);
        for (int restLength = length; restLength > 0; cube[axis]++) {
            double[] slice = polygons[axis];
            int sliceLength = 0;
            int spareLength = 0;
            double plane = cube[axis] + 1;
            for (int at = 0, last = restLength - CORNER; at < restLength; last = at, at += CORNER) {
                boolean isBelow = rest[at + axis] < plane;
                if (isBelow != (rest[last + axis] < plane)) {
                    intersect(rest, last, at, axis, plane, slice, sliceLength);
                    spareLength = copy(slice, sliceLength, spare, spareLength);
                    sliceLength += CORNER;
                }
                if (isBelow) {
                    sliceLength = copy(rest, at, slice, sliceLength);
                } else {
                    spareLength = copy(rest, at, spare, spareLength);
                }
            }
            if (axis == 0) {
                result.acceptPolygon(
                        PerturbedVoxelCentres.packCube(cube[0], cube[1], cube[2]), chargeOf(slice, sliceLength));
            } else if (axis == 1 || (cube[2] >= firstLayer && cube[2] < endLayer)) {
                cutAcross(axis - 1, sliceLength, result);
            }
            double[] used = rest;
            rest = spare;
            spare = used;
            restLength = spareLength;
        }
    }

    private static void intersect(double[] polygon, int from, int to, int axis, double plane, double[] into, int at) {
        double share = (plane - polygon[from + axis]) / (polygon[to + axis] - polygon[from + axis]);
        int cuts = 1 << axis;
        for (int other = 0; other < 3; other++) {
            double rise = polygon[to + other] - polygon[from + other];
            into[at + other] = polygon[from + other] + share * rise;
            cuts |= rise == 0 ? (int) polygon[from + CUTS] & (1 << other) : 0;
        }
        into[at + axis] = plane;
        into[at + CUTS] = cuts;
    }

    private static int copy(double[] from, int corner, double[] into, int at) {
        into[at] = from[corner];
        into[at + 1] = from[corner + 1];
        into[at + 2] = from[corner + 2];
        into[at + CUTS] = from[corner + CUTS];
        return at + CORNER;
    }

    private int chargeOf(double[] polygon, int length) {
        int charge = CubeEulerTerms.ofPolygon(length / CORNER);
        for (int at = 0; at < length; at += CORNER) {
            int cuts = (int) polygon[at + CUTS];
            if (Integer.bitCount(cuts) == 2) {
                int high = (polygon[at] > cube[0] ? 1 : 0)
                        | (polygon[at + 1] > cube[1] ? 2 : 0)
                        | (polygon[at + 2] > cube[2] ? 4 : 0);
                charge += CubeEulerTerms.ofEdgeIntersection(high & cuts, Integer.numberOfTrailingZeros(~cuts));
            }
        }
        return charge;
    }
}
