package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import org.meshj.mesh.MeshView;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/**
 * Returns the vertices of cells in any order, but reads them in ascending batches. A mesh on disk is thus read once for
 * each batch, however scattered the cells are.
 */
final class CellPrefetcher {
    private static final int MIN_BATCH_SIZE = 1 << 12;
    private static final int MAX_BATCH_SIZE = 1 << 22;
    private static final double HEAP_FRACTION = 0.25;

    private final MeshView mesh;
    private final PrimitiveIterator.OfInt order;
    private final Task task;
    private final int[] cells;
    private final int[] vertices;
    private int size;
    private int position;

    CellPrefetcher(MeshView mesh, PrimitiveIterator.OfInt order, Task task) {
        this.mesh = mesh;
        this.order = order;
        this.task = task;
        double capacity = HEAP_FRACTION * Heap.getAvailableBytes() / (Integer.BYTES * (mesh.corners() + 2));
        int batchSize = (int) Math.max(MIN_BATCH_SIZE, Math.min(MAX_BATCH_SIZE, capacity));
        cells = new int[Math.min(mesh.cellCount(), batchSize)];
        vertices = new int[cells.length * mesh.corners()];
    }

    /** Returns the vertices of the next cell of the order. */
    int[] readNextCell() {
        if (position == size) {
            readBatch();
        }
        int offset = mesh.corners() * position++;
        return Arrays.copyOfRange(vertices, offset, offset + mesh.corners());
    }

    private void readBatch() {
        position = 0;
        size = 0;
        while (size < cells.length && order.hasNext()) {
            cells[size++] = order.nextInt();
        }
        int[] ascending = new int[size];
        Arrays.setAll(ascending, index -> index);
        IntArrays.unstableSort(ascending, (a, b) -> Integer.compare(cells[a], cells[b]));
        for (int index : ascending) {
            task.pollCancellation(index);
            for (int corner = 0; corner < mesh.corners(); corner++) {
                vertices[mesh.corners() * index + corner] = mesh.vertex(cells[index], corner);
            }
        }
    }
}
