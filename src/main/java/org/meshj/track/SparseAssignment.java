package org.meshj.track;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The linear assignment problem on a sparse bipartite graph, by shortest augmenting paths with potentials. A row may
 * stay unassigned at a fixed cost, which a private column of that row represents.
 */
final class SparseAssignment {
    static final int UNASSIGNED = -1;

    private final int columnCount;
    private final List<IntArrayList> columnsOfRow = new ArrayList<>();
    private final List<DoubleArrayList> costsOfRow = new ArrayList<>();

    private final int[] rowOfColumn;
    private final int[] columnOfRow;
    private final double[] assignedCosts;
    private final double[] potentials;

    // The state of one search, by column.
    private final double[] distances;
    private final int[] predecessorRows;
    private final double[] predecessorCosts;
    private final IntArrayList reachedColumns = new IntArrayList();

    private static final class QueueEntry {
        final int column;
        final double distance;

        QueueEntry(int column, double distance) {
            this.column = column;
            this.distance = distance;
        }
    }

    SparseAssignment(int rowCount, int columnCount, double unassignedCost) {
        this.columnCount = columnCount;
        for (int row = 0; row < rowCount; row++) {
            columnsOfRow.add(IntArrayList.of(columnCount + row));
            costsOfRow.add(DoubleArrayList.of(unassignedCost));
        }
        rowOfColumn = new int[columnCount + rowCount];
        columnOfRow = new int[rowCount];
        assignedCosts = new double[rowCount];
        potentials = new double[rowOfColumn.length];
        distances = new double[rowOfColumn.length];
        predecessorRows = new int[rowOfColumn.length];
        predecessorCosts = new double[rowOfColumn.length];
        Arrays.fill(rowOfColumn, UNASSIGNED);
        Arrays.fill(columnOfRow, UNASSIGNED);
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
    }

    void addEdge(int row, int column, double cost) {
        columnsOfRow.get(row).add(column);
        costsOfRow.get(row).add(cost);
    }

    /** Returns the column of each row, or {@link #UNASSIGNED}, in an assignment of minimum total cost. */
    int[] solve() {
        for (int row = 0; row < columnOfRow.length; row++) {
            augment(row);
        }
        return Arrays.stream(columnOfRow)
                .map(column -> column < columnCount ? column : UNASSIGNED)
                .toArray();
    }

    private void augment(int freeRow) {
        PriorityQueue<QueueEntry> queue =
                new PriorityQueue<>(Comparator.<QueueEntry>comparingDouble(entry -> entry.distance)
                        .thenComparingInt(entry -> entry.column));
        relaxEdges(freeRow, 0, Double.NEGATIVE_INFINITY, queue);
        QueueEntry nearest = queue.remove();
        while (rowOfColumn[nearest.column] != UNASSIGNED) {
            if (nearest.distance == distances[nearest.column]) {
                int row = rowOfColumn[nearest.column];
                relaxEdges(
                        row,
                        nearest.distance - assignedCosts[row] + potentials[nearest.column],
                        nearest.distance,
                        queue);
            }
            nearest = queue.remove();
        }
        for (int column : reachedColumns) {
            potentials[column] -= Math.max(0, nearest.distance - distances[column]);
            distances[column] = Double.POSITIVE_INFINITY;
        }
        reachedColumns.clear();
        for (int column = nearest.column; column != UNASSIGNED; ) {
            int row = predecessorRows[column];
            int previous = columnOfRow[row];
            rowOfColumn[column] = row;
            columnOfRow[row] = column;
            assignedCosts[row] = predecessorCosts[column];
            column = previous;
        }
    }

    /** {@code minDistance} keeps rounding errors from reopening a settled column. */
    private void relaxEdges(int row, double offset, double minDistance, PriorityQueue<QueueEntry> queue) {
        for (int edge = 0; edge < columnsOfRow.get(row).size(); edge++) {
            int column = columnsOfRow.get(row).getInt(edge);
            double cost = costsOfRow.get(row).getDouble(edge);
            double distance = Math.max(minDistance, offset + cost - potentials[column]);
            if (distance < distances[column]) {
                if (distances[column] == Double.POSITIVE_INFINITY) {
                    reachedColumns.add(column);
                }
                distances[column] = distance;
                predecessorRows[column] = row;
                predecessorCosts[column] = cost;
                queue.add(new QueueEntry(column, distance));
            }
        }
    }
}
