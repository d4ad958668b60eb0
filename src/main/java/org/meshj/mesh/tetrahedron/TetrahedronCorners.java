package org.meshj.mesh.tetrahedron;

/**
 * The numbering of corners in flat arrays of tetrahedra. A cell has four corners in a row, at the places 0 to 3, and a
 * face has the number of the corner opposite to it.
 */
public final class TetrahedronCorners {
    /** Corners, and faces, of one cell. */
    public static final int PER_CELL = 4;

    private TetrahedronCorners() {}

    /** The cell that has a corner or a face. {@link TetComplex#NONE} stays as it is. */
    public static int getCell(int cornerOrFace) {
        return cornerOrFace >> 2;
    }

    /** Where a corner or a face stands in its cell, from 0 to 3. */
    public static int getLocalIndex(int cornerOrFace) {
        return cornerOrFace & 3;
    }

    public static int getCorner(int cell, int place) {
        return PER_CELL * cell + place;
    }

    /** The face opposite to the corner at a place. */
    public static int getFace(int cell, int place) {
        return getCorner(cell, place);
    }

    /**
     * Another corner of the same cell, for k from 1 to 3. As corners these three span the face opposite to the given
     * corner; as faces they meet at it.
     */
    public static int getSibling(int cornerOrFace, int k) {
        return cornerOrFace ^ k;
    }

    /** How many corners, or faces, so many cells have. */
    public static int getCornerCount(int cells) {
        return PER_CELL * cells;
    }

    /** 1 if two numbers that are not negative are equal, else 0. */
    public static int equalsAsInt(int a, int b) {
        return ((a ^ b) - 1) >>> 31;
    }
}
