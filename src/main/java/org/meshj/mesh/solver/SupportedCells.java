package org.meshj.mesh.solver;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.mesh.BoundaryFaceStream;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.MeshView;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;

/**
 * The cells that a load's fixed side constrains: the face-connected components, over all labels, with a face in that
 * side. Their stiffness matrix is positive definite. A component that is attached only at an edge or a vertex can
 * rotate about it, so it is not among them.
 */
public final class SupportedCells {
    /** The union-find array, the result, and the vertex indices of a {@link CellSubset}. */
    private static final double BYTES_PER_CELL = 16;

    private final MeshView mesh;
    private final UniaxialLoad load;
    private final Task task;
    private final MeshSides sides;

    private SupportedCells(MeshView mesh, UniaxialLoad load, Task task) {
        this.mesh = mesh;
        this.load = load;
        this.task = task;
        sides = new MeshSides(mesh);
    }

    /**
     * Returns the cells in ascending order, and notes how many components are left out.
     *
     * @throws InputException if one of the load's sides contains no face, or no component has a face in both
     */
    public static int[] find(MeshView mesh, UniaxialLoad load, Task task) {
        Heap.requireMemory(
                BYTES_PER_CELL * mesh.cellCount(), "Finding the components for " + load.formatKey(), "Use crop");
        return new SupportedCells(mesh, load, task).selectCells();
    }

    private int[] selectCells() {
        BitSet fixedCells = findCellsOnSide(load.getFixedSide());
        BitSet displacedCells = findCellsOnSide(load.getDisplacedSide());
        UnionFind components = findComponents();
        BitSet supportedRoots = new BitSet();
        fixedCells.stream().map(components::find).forEach(supportedRoots::set);
        String fixedName = MeshSides.NAMES.get(load.getFixedSide());
        if (displacedCells.stream().map(components::find).noneMatch(supportedRoots::get)) {
            throw new InputException(load.formatKey() + " has no load path: no connected component has faces in both "
                    + fixedName + " and " + MeshSides.NAMES.get(load.getDisplacedSide())
                    + ". Use crop to cut both sides through one component, or load another axis.");
        }
        int[] cells = IntStream.range(0, mesh.cellCount())
                .filter(cell -> supportedRoots.get(components.find(cell)))
                .toArray();
        long unsupportedCount = IntStream.range(0, mesh.cellCount())
                .filter(cell -> components.find(cell) == cell && !supportedRoots.get(cell))
                .count();
        if (unsupportedCount > 0) {
            task.note(load.formatKey() + " left out " + Numbers.formatCount(unsupportedCount, "component")
                    + " without a face in the fixed side " + fixedName + " (" + (mesh.cellCount() - cells.length)
                    + " of " + mesh.cellCount() + " elements).");
        }
        return cells;
    }

    /** Returns the cells with a face in a side. Throws if there are none. */
    private BitSet findCellsOnSide(int side) {
        BitSet vertices = new BitSet();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            task.pollCancellation(vertex);
            vertices.set(vertex, sides.containsVertex(side, vertex));
        }
        BitSet cells = new BitSet();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            task.pollCancellation(cell);
            for (int face = 0; face < CellFaces.getFacesPerCell(mesh.corners()); face++) {
                if (containsFace(vertices, cell, face)) {
                    cells.set(cell);
                }
            }
        }
        if (cells.isEmpty()) {
            throw new InputException(load.formatKey() + " needs a flat face in " + MeshSides.NAMES.get(side)
                    + ", but no element has a face at " + load.getAxisName() + "="
                    + Numbers.formatBrief(sides.getPosition(side))
                    + ". Use crop to cut the object there, with space=image if the stack is oblique.");
        }
        return cells;
    }

    private boolean containsFace(BitSet vertices, int cell, int face) {
        for (int index = 0; index < CellFaces.getEdgeCount(mesh.corners()); index++) {
            if (!vertices.get(mesh.vertex(cell, CellFaces.getCorner(mesh.corners(), face, index)))) {
                return false;
            }
        }
        return true;
    }

    private UnionFind findComponents() {
        UnionFind components = new UnionFind(mesh.cellCount());
        BoundaryFaceStream.visitAllFaces(
                mesh,
                (cell, face, neighbour) -> {
                    if (neighbour > cell) {
                        components.union(cell, neighbour);
                    }
                },
                task);
        return components;
    }
}
