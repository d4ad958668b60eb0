package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The cell shapes of other programs' files, with the type codes that VTK and Gmsh have for them, including those of
 * higher order.
 */
@SuppressWarnings("ImmutableEnumChecker") // IntList.of returns immutable lists.
enum CellShape {
    POINT(0, 1, IntList.of(1, 2), IntList.of(15)),
    LINE(1, 2, IntList.of(3, 4, 21), IntList.of(1, 8, 26, 27, 28)),
    TRIANGLE(2, 3, IntList.of(5, 22), IntList.of(2, 9, 20, 21, 22, 23, 24, 25)),
    QUAD(2, 4, IntList.of(8, 9, 23, 28), IntList.of(3, 10, 16)),
    POLYGON(2, 3, IntList.of(6, 7), IntList.of()),
    TETRAHEDRON(3, 4, IntList.of(10, 24), IntList.of(4, 11, 29, 30, 31)),
    HEXAHEDRON(3, 8, IntList.of(11, 12, 25, 29), IntList.of(5, 12, 17)),
    PRISM(3, 6, IntList.of(13, 26), IntList.of(6, 13, 18)),
    PYRAMID(3, 5, IntList.of(14, 27), IntList.of(7, 14, 19));

    final int dimension;

    /** For a polygon, the minimum. */
    final int corners;

    private final IntList vtkTypes;
    private final IntList gmshTypes;

    CellShape(int dimension, int corners, IntList vtkTypes, IntList gmshTypes) {
        this.dimension = dimension;
        this.corners = corners;
        this.vtkTypes = vtkTypes;
        this.gmshTypes = gmshTypes;
    }

    static CellShape ofVtkType(int type, MeshTokenizer in) {
        for (CellShape shape : values()) {
            if (shape.vtkTypes.contains(type)) {
                return shape;
            }
        }
        throw in.createUnsupportedError(
                "has elements of VTK's type " + type, "MeshJ reads triangles, tetrahedra or hexahedra");
    }

    static CellShape ofGmshType(int type, MeshTokenizer in) {
        for (CellShape shape : values()) {
            if (shape.gmshTypes.contains(type)) {
                return shape;
            }
        }
        throw in.createFormatError("MeshJ knows no element of type " + type);
    }
}
