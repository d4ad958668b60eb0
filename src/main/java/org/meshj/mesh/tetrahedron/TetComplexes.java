package org.meshj.mesh.tetrahedron;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getFace;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.meshj.geometry.BiasedRandomInsertionOrder;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** Steps on a whole {@link TetComplex}. */
public final class TetComplexes {
    private static final String STAGE = "Linking tetrahedra";

    private TetComplexes() {}

    /** A linked copy of a mesh of tetrahedra. */
    public static TetComplex of(Mesh mesh, Task task) {
        CellFaces faces = new CellFaces(mesh, task);
        int open = faces.findBoundaryFaces(task).size();
        // Room for a cone on each open face, and for what local edits add.
        return new TetComplex(mesh, faces, Math.addExact(mesh.cellCount(), open + mesh.cellCount() / 16), task);
    }

    /** The least x, y and z of some cells, then the greatest. */
    public static double[] computeBoundingBox(TetComplex complex, IntArrayList cells) {
        double[] box = new double[6];
        Arrays.fill(box, 0, 3, Double.POSITIVE_INFINITY);
        Arrays.fill(box, 3, 6, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < getCornerCount(cells.size()); i++) {
            int vertex = complex.getVertex(getCorner(cells.getInt(getCell(i)), getLocalIndex(i)));
            for (int axis = 0; axis < 3; axis++) {
                // The apex's NaN passes neither test.
                double value = complex.getPoints()[3 * vertex + axis];
                box[axis] = value < box[axis] ? value : box[axis];
                box[axis + 3] = value > box[axis + 3] ? value : box[axis + 3];
            }
        }
        return box;
    }

    /**
     * Numbers the cells anew, without gaps, so that neighbours are near each other in memory.
     *
     * @param farVertices so many of the first vertices lie far beyond the others
     */
    public static void sortCells(TetComplex complex, int farVertices, Task task) {
        Task quiet = task.withoutProgress();
        int[] alongCurve = quiet.select(
                        STAGE,
                        complex.getVertexCount(),
                        vertex -> vertex >= farVertices && complex.getIncidentCell(vertex) != TetComplex.NONE)
                .toIntArray();
        BiasedRandomInsertionOrder.sortByMortonCode(complex.getPoints(), alongCurve);
        int[] ranks = new int[complex.getVertexCount()];
        for (int i = 0; i < alongCurve.length; i++) {
            ranks[alongCurve[i]] = i;
        }
        int gone = alongCurve.length;
        int[] keys = new int[complex.getCellLimit()];
        quiet.forEachRange(STAGE, keys.length, (start, end) -> {
            for (int corner = getCornerCount(start); corner < getCornerCount(end); corner++) {
                int cell = getCell(corner);
                keys[cell] = complex.hasCell(cell) ? Math.max(keys[cell], ranks[complex.getVertex(corner)]) : gone;
            }
        });
        IndexGroups sorted = IndexGroups.ofRange(keys, gone + 1, task);
        int[] oldCells = new int[sorted.getStart(gone)];
        Arrays.setAll(oldCells, sorted::getMember);
        CellRenumbering.renumberCells(complex, oldCells, quiet);
    }

    /** Closes the gaps between the cells' numbers if they are more than a share of all. Returns whether it did. */
    public static boolean compactCells(TetComplex complex, double mostGaps) {
        boolean isSparse = complex.released.size() > mostGaps * complex.getCellLimit();
        if (isSparse) {
            CellRenumbering.compactCells(complex);
        }
        return isSparse;
    }

    public static boolean hasAnyVertex(TetComplex complex, int cell, BitSet vertices) {
        return vertices.get(complex.getVertex(getCorner(cell, 0)))
                || vertices.get(complex.getVertex(getCorner(cell, 1)))
                || vertices.get(complex.getVertex(getCorner(cell, 2)))
                || vertices.get(complex.getVertex(getCorner(cell, 3)));
    }

    /** The outside cells. */
    public static IntArrayList findConeCells(TetComplex complex, Task task) {
        return task.withoutProgress()
                .select(STAGE, complex.getCellLimit(), cell -> complex.hasCell(cell) && !complex.isInside(cell));
    }

    /** The face of a cone that is opposite the apex, which has no place. */
    public static int getConeBase(TetComplex complex, int cone) {
        int face = getFace(cone, 3);
        while (!Double.isNaN(complex.getPoints()[3 * complex.getVertex(face)])) {
            face--;
        }
        return face;
    }

    /**
     * Replaces all outside cells by cones from the inside's boundary, which must be a manifold, to one new vertex. Then
     * cells surround every other vertex and edge.
     */
    public static void closeBoundary(TetComplex complex, Task task) {
        closeBoundary(complex, face -> true, task);
    }

    /** The same for some of the boundary's faces only, in a complex without outside cells. */
    public static void closeBoundary(TetComplex complex, IntPredicate faces, Task task) {
        findConeCells(complex, task).forEach((int cell) -> {
            for (int face = getFace(cell, 0); face <= getFace(cell, 3); face++) {
                if (complex.getOppositeFace(face) != TetComplex.NONE) {
                    complex.linkFaces(complex.getOppositeFace(face), TetComplex.NONE);
                }
            }
            complex.removeCell(cell);
            complex.releaseCell(cell);
        });
        IntArrayList boundary = task.withoutProgress()
                .collect(STAGE, getCornerCount(complex.getCellLimit()), (start, end, open) -> {
                    for (int face = start; face < end; face++) {
                        if (complex.getOppositeFace(face) == TetComplex.NONE && complex.hasCell(getCell(face))) {
                            open.add(face);
                        }
                    }
                });
        boundary.removeIf((int face) -> !faces.test(face));
        int apex = complex.addVertex(new double[] {Double.NaN, Double.NaN, Double.NaN});
        IntArrayList cones = new IntArrayList(boundary.size());
        for (int i = 0; i < boundary.size(); i++) {
            int face = boundary.getInt(i);
            cones.add(complex.addCell(
                    complex.getFaceVertex(face, 0),
                    complex.getFaceVertex(face, 2),
                    complex.getFaceVertex(face, 1),
                    apex,
                    TetComplex.OUTSIDE));
            complex.linkFaces(getFace(cones.getInt(i), 3), face);
        }
        task.withoutProgress().forEachRange(STAGE, cones.size(), (start, end) -> {
            for (int i = start; i < end; i++) {
                for (int place = 0; place < 3; place++) {
                    linkCone(complex, getFace(cones.getInt(i), place));
                }
            }
        });
    }

    /** Turns about the base's edge in a side of a cone, through the inside, to the next cone if there is one. */
    private static void linkCone(TetComplex complex, int side) {
        int base = getFace(getCell(side), 3);
        int entry = complex.getOppositeFace(base);
        // The vertex of the face that was entered which is not on the edge.
        int behind = complex.getVertex(side);
        while (entry != TetComplex.NONE && complex.isInside(getCell(entry))) {
            int exit = complex.findCorner(getCell(entry), behind);
            behind = complex.getVertex(entry);
            entry = complex.getOppositeFace(exit);
        }
        if (entry != TetComplex.NONE && getCell(entry) < getCell(side)) {
            complex.linkFaces(side, complex.findCorner(getCell(entry), behind));
        }
    }

    /** The cells that are neither outside nor background, with the vertices that they use. */
    public static Mesh toMesh(TetComplex complex, Task task) {
        Task quiet = task.withoutProgress();
        IntArrayList kept = labelledCells(complex, quiet);
        int[] cells = new int[getCornerCount(kept.size())];
        int[] labels = new int[kept.size()];
        quiet.forEachRange(STAGE, labels.length, (start, end) -> {
            for (int i = getCornerCount(start); i < getCornerCount(end); i++) {
                cells[i] = complex.getVertex(getCorner(kept.getInt(getCell(i)), getLocalIndex(i)));
                labels[getCell(i)] = complex.getLabel(kept.getInt(getCell(i)));
            }
        });
        int[] numberPlusOne = new int[complex.getVertexCount()];
        IntArrayList used = new IntArrayList(numberPlusOne.length);
        for (int i = 0; i < cells.length; i++) {
            if (numberPlusOne[cells[i]] == 0) {
                used.add(cells[i]);
                numberPlusOne[cells[i]] = used.size();
            }
            cells[i] = numberPlusOne[cells[i]] - 1;
        }
        double[] points = new double[3 * used.size()];
        for (int i = 0; i < used.size(); i++) {
            System.arraycopy(complex.getPoints(), 3 * used.getInt(i), points, 3 * i, 3);
        }
        return new Mesh(Mesh.TETRAHEDRON, points, cells, labels);
    }

    /** The faces of the mesh that was just made of a complex, from its links. */
    public static CellFaces createFaces(TetComplex complex, Mesh mesh, Task task) {
        Task quiet = task.withoutProgress();
        IntArrayList kept = labelledCells(complex, quiet);
        int[] numberPlusOne = new int[complex.getCellLimit()];
        quiet.forEachRange(STAGE, kept.size(), (start, end) -> {
            for (int i = start; i < end; i++) {
                numberPlusOne[kept.getInt(i)] = i + 1;
            }
        });
        int[] mates = new int[getCornerCount(kept.size())];
        quiet.forEachRange(STAGE, mates.length, (start, end) -> {
            for (int face = start; face < end; face++) {
                int mate = complex.getOppositeFace(getFace(kept.getInt(getCell(face)), getLocalIndex(face)));
                int beyond = mate == TetComplex.NONE ? 0 : numberPlusOne[getCell(mate)];
                mates[face] = beyond == 0 ? TetComplex.NONE : getFace(beyond - 1, getLocalIndex(mate));
            }
        });
        return new CellFaces(mesh, mates);
    }

    private static IntArrayList labelledCells(TetComplex complex, Task task) {
        return task.select(
                STAGE, complex.getCellLimit(), cell -> complex.isInside(cell) && complex.getLabel(cell) != 0);
    }
}
