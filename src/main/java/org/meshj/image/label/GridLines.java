package org.meshj.image.label;

import java.util.function.Supplier;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.task.Task;

/** Index arithmetic for a stack in one array, and its lines along one axis. */
public final class GridLines {
    private GridLines() {}

    /** Processes the line whose voxels are {@code first + i * stride}. One thread has one visitor. */
    interface Visitor {
        void visit(int first, int stride);
    }

    public static int getStride(Grid grid, int axis) {
        return axis == 0 ? 1 : axis == 1 ? grid.nx() : grid.getPlaneSize();
    }

    /** Returns a voxel's index along an axis. */
    public static int getIndexOnAxis(Grid grid, int voxel, int axis) {
        return voxel / getStride(grid, axis) % grid.getSize(axis);
    }

    /** Returns the neighbour across a face, numbered as in {@link Cube}, or -1 at the border. */
    public static int getNeighbour(Grid grid, int voxel, int face) {
        int axis = Cube.getFaceAxis(face);
        int step = 2 * Cube.getFaceEnd(face) - 1;
        int index = getIndexOnAxis(grid, voxel, axis) + step;
        return index < 0 || index == grid.getSize(axis) ? -1 : voxel + step * getStride(grid, axis);
    }

    static void forEach(Grid grid, int axis, Task task, Supplier<Visitor> visitors) {
        int inner = axis == 0 ? 1 : 0;
        int outer = axis == 2 ? 1 : 2;
        task.forEachWith("Distance transform", grid.getSize(outer), () -> {
            Visitor visitor = visitors.get();
            return outerIndex -> {
                for (int line = 0; line < grid.getSize(inner); line++) {
                    visitor.visit(
                            outerIndex * getStride(grid, outer) + line * getStride(grid, inner), getStride(grid, axis));
                }
            };
        });
    }
}
