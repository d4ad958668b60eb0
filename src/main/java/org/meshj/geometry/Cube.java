package org.meshj.geometry;

/**
 * Names for the parts of a grid cell.
 *
 * <p>Bit {@code a} of a corner is its coordinate on axis {@code a}. Edges {@code 4a} to {@code 4a + 3} run along axis
 * {@code a}. Face {@code 2a} is the low side of axis {@code a}, and face {@code 2a + 1} the high side.
 */
public final class Cube {
    public static final int CORNERS = 8;
    public static final int EDGES = 12;
    public static final int FACES = 6;

    /** A bit for each corner, and one for each edge. */
    public static final int ALL_CORNERS = (1 << CORNERS) - 1;

    public static final int ALL_EDGES = (1 << EDGES) - 1;

    private static final int[] FACE_CORNERS = listFaceCorners();

    private static final int[] EDGE_STARTS = new int[EDGES];
    private static final int[] FACE_EDGES = new int[4 * FACES];
    private static final int[] CORNER_BITS = new int[FACES];
    private static final int[] EDGE_BITS = new int[FACES];

    static {
        for (int edge = 0; edge < EDGES; edge++) {
            EDGE_STARTS[edge] = ((edge & 1) << ((edge / 4 + 1) % 3)) | (((edge >> 1) & 1) << ((edge / 4 + 2) % 3));
        }
        for (int i = 0; i < FACE_EDGES.length; i++) {
            FACE_EDGES[i] = getEdge(getFaceCorner(i / 4, i), getFaceCorner(i / 4, i + 1));
            CORNER_BITS[i / 4] |= 1 << FACE_CORNERS[i];
            EDGE_BITS[i / 4] |= 1 << FACE_EDGES[i];
        }
    }

    private Cube() {}

    public static int getCoordinate(int corner, int axis) {
        return (corner >> axis) & 1;
    }

    /** The corner across the cell's centre. */
    public static int getOppositeCorner(int corner) {
        return CORNERS - 1 - corner;
    }

    /** The face at the low (0) or the high (1) end of an axis. */
    public static int getFace(int axis, int end) {
        return 2 * axis + end;
    }

    public static int getFaceAxis(int face) {
        return face >> 1;
    }

    /** 0 for a low face, 1 for a high one. */
    public static int getFaceEnd(int face) {
        return face & 1;
    }

    /** Of a set with a bit for each face, those across an axis: 1 for the low one, 2 for the high one, or 0. */
    public static int getFacesOnAxis(int faces, int axis) {
        return (faces >> getFace(axis, 0)) & 3;
    }

    /** Whether a set with a bit for each corner, edge, face or axis has that part. */
    public static boolean hasBit(int parts, int part) {
        return ((parts >> part) & 1) != 0;
    }

    public static int getEdgeAxis(int edge) {
        return edge >> 2;
    }

    /** The corner at the low end of an edge. */
    public static int getEdgeStart(int edge) {
        return EDGE_STARTS[edge];
    }

    public static int getEdgeEnd(int edge) {
        return getEdgeStart(edge) | (1 << getEdgeAxis(edge));
    }

    /** The edge between two adjacent corners. */
    public static int getEdge(int a, int b) {
        int axis = Integer.numberOfTrailingZeros(a ^ b);
        return 4 * axis + getCoordinate(a, (axis + 1) % 3) + 2 * getCoordinate(a, (axis + 2) % 3);
    }

    /** The corners of a face, counterclockwise as seen from outside the cell; {@code index} wraps around. */
    public static int getFaceCorner(int face, int index) {
        return FACE_CORNERS[4 * face + (index & 3)];
    }

    /** The edge from that corner of a face to the next. */
    public static int getFaceEdge(int face, int index) {
        return FACE_EDGES[4 * face + (index & 3)];
    }

    /** A bit for each corner of a face. */
    public static int getFaceCornerMask(int face) {
        return CORNER_BITS[face];
    }

    /** A bit for each edge of a face. */
    public static int getFaceEdgeMask(int face) {
        return EDGE_BITS[face];
    }

    public static boolean areOnSameFace(int edgeA, int edgeB) {
        int a = getEdgeStart(edgeA);
        int spread = (a ^ getEdgeEnd(edgeA)) | (a ^ getEdgeStart(edgeB)) | (a ^ getEdgeEnd(edgeB));
        return spread != 7;
    }

    private static int[] listFaceCorners() {
        int[] corners = new int[4 * FACES];
        for (int face = 0; face < FACES; face++) {
            int axis = face / 2;
            int side = face % 2;
            int first = 1 << ((axis + 2 - side) % 3);
            int second = 1 << ((axis + 1 + side) % 3);
            int base = side << axis;
            System.arraycopy(
                    new int[] {base, base | first, base | first | second, base | second}, 0, corners, 4 * face, 4);
        }
        return corners;
    }
}
