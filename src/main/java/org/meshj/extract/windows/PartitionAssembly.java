package org.meshj.extract.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.meshj.extract.windows.store.MeshPartition;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.extract.windows.store.WorkDirectory;
import org.meshj.measure.PartitionedTables;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Joins the last phase's blocks into pieces of one mesh, and measures them. No step sees more than a few pieces. */
final class PartitionAssembly {
    /** A piece ends with the row that gives it so many cells. Memory plays no part, so neither has it in the sums. */
    private static final int CELLS = 50_000;

    /** A small mesh is cut too, so that it takes the same paths as a large one, and on several cores. */
    private static final int FEWEST_PIECES = 4;

    final PartitionedMesh mesh;
    final PartitionedTables tables;
    final StoredPartitions parts;

    PartitionAssembly(WindowLayout layout, WindowTask windows, WorkDirectory work, boolean byLabel, Task task) {
        PartitionTask steps = new PartitionTask(layout, windows, work);
        List<MeshPartition> pieces =
                group(task.map("Counting tetrahedra", layout.blocks[1] * layout.blocks[2], steps::describeRow));
        double greatestVolume =
                task.map("Joining blocks", pieces.size(), (i, own) -> steps.storePartition(pieces.get(i), own)).stream()
                        .reduce(0.0, Math::max);
        List<PartitionTask.PartitionStatistics> surveys = task.map(
                "Measuring",
                pieces.size(),
                (i, own) -> steps.measurePartition(pieces.get(i), pieces, greatestVolume, own));
        int[] firstVertex = new int[pieces.size() + 1];
        Arrays.setAll(firstVertex, i -> i == 0 ? 0 : firstVertex[i - 1] + surveys.get(i - 1).ownedVertices);
        List<int[]> links = task.map(
                "Numbering vertices",
                pieces.size(),
                (i, own) -> steps.numberVertices(pieces.get(i), pieces, firstVertex));
        tables = new PartitionedTables(
                surveys.stream().map(survey -> survey.statistics).collect(Collectors.toList()), links, byLabel);
        mesh = new PartitionedMesh(pieces, firstVertex, tables.getObjectOfComponent(), work);
        parts = new StoredPartitions(pieces, tables.getGlobalComponents(), work);
    }

    private static List<MeshPartition> group(List<MeshPartition> rows) {
        long total = rows.stream().mapToLong(row -> row.cellCount).sum();
        if (total >= Integer.MAX_VALUE) {
            throw new InputException("The mesh has " + total + " tetrahedra; the limit is " + (Integer.MAX_VALUE - 1)
                    + ". Raise error, or mesh fewer labels.");
        }
        List<MeshPartition> pieces = new ArrayList<>();
        for (MeshPartition row : rows) {
            int last = pieces.size() - 1;
            if (row.cellCount > 0 && last >= 0 && pieces.get(last).cellCount < Math.min(CELLS, total / FEWEST_PIECES)) {
                pieces.set(last, pieces.get(last).mergeWith(row));
            } else if (row.cellCount > 0) {
                pieces.add(row.withIndex(pieces.size()));
            }
        }
        return pieces;
    }
}
