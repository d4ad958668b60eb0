package org.meshj.topology;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Task;

/** Finds the cells that are incident to a set of vertices. Repeated queries with small sets use an index. */
public final class VertexIncidence {
    private static final String STAGE = "Finding cells";

    /** If the set has more than one in this number of vertices, a scan of all cells is faster than the index. */
    private static final int SCAN_RATIO = 32;

    /** Building the index takes as long as this number of scans. */
    private static final int SCANS_PER_INDEX = 8;

    private final int[] cells;
    private final int cornerCount;
    private final int vertexCount;
    private final Task task;
    private @Nullable IndexGroups cornersOfVertex;
    private int smallQueryCount;

    /** Each cell has {@code cornerCount} consecutive vertex indices. */
    public VertexIncidence(int[] cells, int cornerCount, int vertexCount, Task task) {
        this.cells = cells;
        this.cornerCount = cornerCount;
        this.vertexCount = vertexCount;
        this.task = task.withoutProgress();
    }

    /** Returns the cells that have one of the vertices as a corner, in ascending order. */
    public int[] findIncidentCells(BitSet vertices) {
        boolean scans = vertices.cardinality() > vertexCount / SCAN_RATIO
                || (cornersOfVertex == null && smallQueryCount++ < SCANS_PER_INDEX);
        return scans ? scanCells(vertices).toIntArray() : lookUpCells(vertices);
    }

    /** Returns the index: the positions in {@code cells} at which each vertex occurs. It is built on first use. */
    public IndexGroups getCornersOfVertices() {
        if (cornersOfVertex == null) {
            cornersOfVertex = IndexGroups.ofRange(cells, vertexCount, task);
        }
        return cornersOfVertex;
    }

    private IntArrayList scanCells(BitSet vertices) {
        byte[] isSelected = new byte[vertexCount];
        for (int vertex = vertices.nextSetBit(0); vertex >= 0; vertex = vertices.nextSetBit(vertex + 1)) {
            isSelected[vertex] = 1;
        }
        return task.collect(STAGE, cells.length / cornerCount, (start, end, result) -> {
            for (int cell = start, corner = cornerCount * start; cell < end; cell++) {
                int selected = 0;
                for (int last = corner + cornerCount; corner < last; corner++) {
                    selected |= isSelected[cells[corner]];
                }
                if (selected != 0) {
                    result.add(cell);
                }
            }
        });
    }

    private int[] lookUpCells(BitSet vertices) {
        IndexGroups corners = getCornersOfVertices();
        BitSet result = new BitSet();
        for (int vertex = vertices.nextSetBit(0); vertex >= 0; vertex = vertices.nextSetBit(vertex + 1)) {
            for (int position = corners.getStart(vertex); position < corners.getEnd(vertex); position++) {
                result.set(corners.getMember(position) / cornerCount);
            }
        }
        return result.stream().toArray();
    }
}
