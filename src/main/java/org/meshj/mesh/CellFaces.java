package org.meshj.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Hexahedra;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.MeshComponents;

/**
 * The faces of a mesh's tetrahedra or hexahedra, cell by cell, and which cells share them. Face i of a tetrahedron is
 * opposite to its corner i.
 */
public final class CellFaces {
    /** The opposite of a face on the boundary of the mesh. */
    public static final int NONE = -1;

    /** Four entries for each face, of which the last is padding. */
    private static final int[] TETRAHEDRON_FACE_CORNERS = {1, 3, 2, 0, 0, 2, 3, 0, 0, 3, 1, 0, 0, 1, 2, 0};

    private final int[] cells;
    private final int corners;
    private final int perCell;
    private final int sides;

    /** For each face of a cell, its corners. */
    private final int[] table;

    private final int[] mates;

    public CellFaces(Mesh mesh, Task task) {
        this(
                mesh,
                mesh.corners() == Mesh.TETRAHEDRON
                        ? TetrahedronFaces.findOppositeFaces(mesh, task)
                        : new int[Cube.FACES * mesh.cellCount()]);
        if (corners != Mesh.TETRAHEDRON) {
            link(mesh.vertexCount(), task);
        }
    }

    /** For a caller that knows each face's {@link #getOppositeFace}. */
    public CellFaces(Mesh mesh, int[] mates) {
        cells = mesh.cells();
        corners = mesh.corners();
        perCell = getFacesPerCell(corners);
        sides = getEdgeCount(corners);
        table = new int[perCell * sides];
        Arrays.setAll(table, i -> getCorner(corners, i / sides, i % sides));
        this.mates = mates;
    }

    /** The faces of a cell with so many corners. */
    public static int getFacesPerCell(int corners) {
        return corners == Mesh.TETRAHEDRON ? Mesh.TETRAHEDRON : Cube.FACES;
    }

    /** The sides of such a face. */
    public static int getEdgeCount(int corners) {
        return corners == Mesh.TETRAHEDRON ? 3 : 4;
    }

    /** One of the corners of such a face, which run counterclockwise as seen from outside. */
    public static int getCorner(int corners, int face, int i) {
        return corners == Mesh.TETRAHEDRON
                ? getInnerTetrahedronCorner(face, 2 - i)
                : Hexahedra.convertCornerIndex(Cube.getFaceCorner(face, i));
    }

    /** Returns corner i of a tetrahedron's face, counterclockwise as seen from inside the tetrahedron. */
    public static int getInnerTetrahedronCorner(int face, int i) {
        return TETRAHEDRON_FACE_CORNERS[4 * face + i];
    }

    public int getFaceCount() {
        return mates.length;
    }

    /** The number of a face's vertices. */
    public int getEdgeCount() {
        return sides;
    }

    public int getCell(int face) {
        return perCell == Mesh.TETRAHEDRON ? face >> 2 : face / Cube.FACES;
    }

    /** The vertices run counterclockwise as seen from outside the cell. */
    public int getVertex(int face, int i) {
        int cell = getCell(face);
        return cells[corners * cell + table[sides * (face - perCell * cell) + i]];
    }

    /** The place of a vertex in a face, or -1. */
    public int findLocalIndex(int face, int vertex) {
        int place = sides - 1;
        while (place >= 0 && getVertex(face, place) != vertex) {
            place--;
        }
        return place;
    }

    /** The same face in the neighbouring cell, or {@link #NONE}. */
    public int getOppositeFace(int face) {
        return mates[face];
    }

    /** The faces without a {@link #getOppositeFace}, rising. */
    public IntArrayList findBoundaryFaces(Task task) {
        return task.withoutProgress().collect("Finding the surface", mates.length, (start, end, found) -> {
            for (int face = start; face < end; face++) {
                if (mates[face] == NONE) {
                    found.add(face);
                }
            }
        });
    }

    /** Returns the components of the cells that have equal labels and are connected through faces. */
    public MeshComponents findComponents(int[] labels, Task task) {
        return MeshComponents.ofCells(
                labels.length,
                perCell,
                face -> mates[face] > face && labels[getCell(mates[face])] == labels[getCell(face)]
                        ? getCell(mates[face])
                        : NONE,
                task);
    }

    /** The cell's other face at one of this face's edges. */
    public int getAdjacentFace(int face, int from, int to) {
        int other = perCell * getCell(face);
        while (other == face || findLocalIndex(other, from) < 0 || findLocalIndex(other, to) < 0) {
            other++;
        }
        return other;
    }

    /** Faces are grouped by their lowest vertex, and then told apart by its two neighbours. */
    private void link(int vertexCount, Task task) {
        task.forEachRange("Linking faces", mates.length, (start, end) -> {
            for (int face = start; face < end; face++) {
                mates[face] = Math.min(
                        Math.min(getVertex(face, 0), getVertex(face, 1)),
                        Math.min(getVertex(face, 2), getVertex(face, sides - 1)));
            }
        });
        IndexGroups byLowestVertex = IndexGroups.ofRange(mates, vertexCount, task);
        task.forEachRange("Linking faces", vertexCount, (start, end) -> {
            FaceMatcher matcher = new FaceMatcher();
            for (int vertex = start; vertex < end; vertex++) {
                matcher.reset(byLowestVertex.getEnd(vertex) - byLowestVertex.getStart(vertex));
                for (int place = byLowestVertex.getStart(vertex); place < byLowestVertex.getEnd(vertex); place++) {
                    link(byLowestVertex.getMember(place), vertex, matcher);
                }
            }
        });
    }

    private void link(int face, int lowest, FaceMatcher matcher) {
        int place = findLocalIndex(face, lowest);
        int next = getVertex(face, place == sides - 1 ? 0 : place + 1);
        int previous = getVertex(face, place == 0 ? sides - 1 : place - 1);
        mates[face] = matcher.matchFace(lowest, next, previous, face);
        if (mates[face] != NONE) {
            mates[mates[face]] = face;
        }
    }
}
