package org.meshj.mesh.tetrahedron;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.meshj.task.Task;

/** New numbers for the cells of a complex. */
final class CellRenumbering {
    private final int[] oldCells;
    private final int[] newPlusOne;
    private final Task task;

    private CellRenumbering(int[] oldCells, int oldLimit, Task task) {
        this.oldCells = oldCells;
        this.task = task;
        newPlusOne = new int[oldLimit];
        for (int cell = 0; cell < oldCells.length; cell++) {
            newPlusOne[oldCells[cell]] = cell + 1;
        }
    }

    /** Keeps only the listed cells, which are all that exist, and numbers them in that order. */
    static void renumberCells(TetComplex cells, int[] oldCells, Task task) {
        CellRenumbering order = new CellRenumbering(oldCells, cells.cellLimit, task);
        cells.vertices = order.move(cells.vertices, TetrahedronCorners.PER_CELL, vertex -> vertex);
        cells.oppositeFaces = order.move(cells.oppositeFaces, TetrahedronCorners.PER_CELL, order::newFace);
        cells.labels = order.move(cells.labels, 1, label -> label);
        Arrays.setAll(
                cells.cellOfVertex,
                vertex -> vertex < cells.getVertexCount()
                        ? order.newCell(cells.getIncidentCell(vertex))
                        : TetComplex.NONE);
        Arrays.fill(cells.marks, 0);
        cells.released.clear();
        cells.cellLimit = oldCells.length;
    }

    /** Keeps the order, and so needs no second copy. */
    static void compactCells(TetComplex cells) {
        int kept = 0;
        for (int cell = 0; cell < cells.cellLimit; cell++) {
            if (cells.hasCell(cell)) {
                moveCell(cells, cell, kept++);
            }
        }
        cells.released.clear();
        cells.cellLimit = kept;
    }

    private static void moveCell(TetComplex cells, int from, int to) {
        for (int place = 0; place < TetrahedronCorners.PER_CELL; place++) {
            int vertex = cells.getVertex(TetrahedronCorners.getCorner(from, place));
            cells.vertices[TetrahedronCorners.getCorner(to, place)] = vertex;
            cells.cellOfVertex[vertex] = to;
            cells.linkFaces(
                    TetrahedronCorners.getFace(to, place),
                    cells.getOppositeFace(TetrahedronCorners.getFace(from, place)));
        }
        cells.labels[to] = cells.labels[from];
        cells.marks[to] = 0;
    }

    private int newCell(int cell) {
        return cell == TetComplex.NONE ? cell : newPlusOne[cell] - 1;
    }

    private int newFace(int face) {
        return face == TetComplex.NONE
                ? face
                : TetrahedronCorners.getFace(
                        newCell(TetrahedronCorners.getCell(face)), TetrahedronCorners.getLocalIndex(face));
    }

    /** A copy, as long as before, of an array with so many numbers for each cell, each of which is translated. */
    private int[] move(int[] values, int perCell, IntUnaryOperator translation) {
        int[] moved = new int[values.length];
        task.forEachRange("Sorting tetrahedra", oldCells.length, (start, end) -> {
            for (int cell = start; cell < end; cell++) {
                for (int i = 0; i < perCell; i++) {
                    moved[perCell * cell + i] = translation.applyAsInt(values[perCell * oldCells[cell] + i]);
                }
            }
        });
        return moved;
    }
}
