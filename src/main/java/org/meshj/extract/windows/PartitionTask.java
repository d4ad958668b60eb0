package org.meshj.extract.windows;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshj.extract.windows.store.HaloPartition;
import org.meshj.extract.windows.store.MeshPartition;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.extract.windows.store.WorkDirectory;
import org.meshj.geometry.Points;
import org.meshj.image.LabelVolume;
import org.meshj.measure.PartitionMeasurement;
import org.meshj.measure.PartitionSums;
import org.meshj.measure.PartitionedTables;
import org.meshj.measure.QualityMetrics;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointIndexer;
import org.meshj.task.Task;

/**
 * The work on one piece, in three stages, each of which reads what the one before left of the piece's neighbours.
 * A vertex belongs to the first piece that has it.
 */
final class PartitionTask implements Serializable {
    static final int SETS = 0;

    private static final int OWNERS = 1;
    private static final int LINKS = 2;
    private static final long serialVersionUID = 1L;

    private final WindowLayout layout;
    private final WindowTask windows;
    private final WorkDirectory work;

    PartitionTask(WindowLayout layout, WindowTask windows, WorkDirectory work) {
        this.layout = layout;
        this.windows = windows;
        this.work = work;
    }

    /** What the second stage finds. */
    static final class PartitionStatistics implements Serializable {
        private static final long serialVersionUID = 1L;

        final PartitionSums statistics;
        final int ownedVertices;

        PartitionStatistics(PartitionSums figures, int ownVertices) {
            this.statistics = figures;
            this.ownedVertices = ownVertices;
        }
    }

    /** One row of blocks along x. */
    MeshPartition describeRow(int row, Task task) {
        Mesh mesh = gather(row, row + 1, task);
        double[] box = Points.computeBoundingBox(mesh.points(), mesh.cells());
        return new MeshPartition(row, row, row + 1, mesh.cellCount(), box);
    }

    /** Returns the volume of its greatest cell. */
    double storePartition(MeshPartition piece, Task task) {
        Mesh mesh = gather(piece.firstRow, piece.endRow, task);
        piece.writeMesh(MeshPartition.Section.MESH, mesh, work);
        return QualityMetrics.computeMaxVolume(mesh);
    }

    /** Stores its sets, the piece and vertex that own each of its vertices, and its links to members of others. */
    PartitionStatistics measurePartition(
            MeshPartition piece, List<MeshPartition> all, double greatestVolume, Task task) {
        HaloPartition rim = piece.readWithHalo(all, work, task);
        int[] owners = rim.findVertexOwners();
        IntPredicate isOwn = vertex -> 2 * vertex < owners.length && owners[2 * vertex] == piece.index;
        PartitionMeasurement survey =
                new PartitionMeasurement(rim.toMesh(), piece.cellCount, isOwn, layout.grid, greatestVolume, task);
        IntArrayList links = new IntArrayList();
        int[] pairs = survey.getLinks();
        for (int at = 0; at < pairs.length; at += 2) {
            int cell = pairs[at + 1] / PartitionMeasurement.MEMBERS_PER_CELL;
            links.addAll(IntArrayList.of(
                    pairs[at],
                    rim.getPartition(cell),
                    PartitionMeasurement.MEMBERS_PER_CELL * rim.getLocalCell(cell)
                            + pairs[at + 1] % PartitionMeasurement.MEMBERS_PER_CELL));
        }
        piece.writeEntries(MeshPartition.Section.SURVEY, work, survey.getSetOfMember(), owners, links.toIntArray());
        return new PartitionStatistics(survey.getSums(), (int)
                IntStream.range(0, owners.length / 2).filter(isOwn).count());
    }

    /** Stores the numbers that its vertices have in the whole mesh, and returns its links to the sets of others. */
    int[] numberVertices(MeshPartition piece, List<MeshPartition> all, int[] firstVertex) {
        Map<Integer, int[]> numbersOf = new HashMap<>();
        int[] owners = piece.readEntry(MeshPartition.Section.SURVEY, OWNERS, work);
        int[] numbers = new int[owners.length / 2];
        Arrays.setAll(numbers, vertex -> numbersOf
                .computeIfAbsent(owners[2 * vertex], owner -> numberOwn(all.get(owner), firstVertex[owner]))[
                owners[2 * vertex + 1]]);
        piece.writeEntries(MeshPartition.Section.NUMBERS, work, numbers);

        Map<Integer, int[]> setsOf = new HashMap<>();
        Set<IntArrayList> seen = new HashSet<>();
        IntArrayList distinct = new IntArrayList();
        int[] links = piece.readEntry(MeshPartition.Section.SURVEY, LINKS, work);
        for (int at = 0; at < links.length; at += PartitionedTables.LINK) {
            int[] sets = setsOf.computeIfAbsent(
                    links[at + 1], other -> all.get(other).readEntry(MeshPartition.Section.SURVEY, SETS, work));
            IntArrayList link = IntArrayList.of(links[at], links[at + 1], sets[links[at + 2]]);
            if (seen.add(link) || links[at] == PartitionedTables.FAN) {
                distinct.addAll(link);
            }
        }
        return distinct.toIntArray();
    }

    /** Right only for the vertices that the piece owns. */
    private int[] numberOwn(MeshPartition piece, int first) {
        int[] owners = piece.readEntry(MeshPartition.Section.SURVEY, OWNERS, work);
        int[] numbers = new int[owners.length / 2];
        for (int vertex = 0, next = first; vertex < numbers.length; vertex++) {
            numbers[vertex] = next;
            next += owners[2 * vertex] == piece.index ? 1 : 0;
        }
        return numbers;
    }

    /** Calibrated, with the vertices in the order of their first use. */
    private Mesh gather(int firstRow, int endRow, Task task) {
        PointIndexer numbers = new PointIndexer(new DoubleArrayList());
        IntArrayList cells = new IntArrayList();
        IntArrayList labels = new IntArrayList();
        double[] point = new double[3];
        for (int row = firstRow; row < endRow; row++) {
            for (int x = 0; x < layout.blocks[0]; x++) {
                task.checkCancelled();
                StoredBlock block = new StoredBlock(windows.readBlock(
                        WindowLayout.PHASES - 1, new int[] {x, row % layout.blocks[1], row / layout.blocks[1]}));
                for (int cell = 0; cell < block.cellCount; cell++) {
                    int label = block.getLabel(cell);
                    for (int corner = 0; corner < 4 && label != 0; corner++) {
                        block.readPoint(block.getVertex(cell, corner), point);
                        layout.calibratePoint(point);
                        cells.add(numbers.getOrAddIndex(point));
                    }
                    if (label != 0) {
                        labels.add(label == LabelVolume.MESHED_BACKGROUND ? 0 : label);
                    }
                }
            }
        }
        return new Mesh(Mesh.TETRAHEDRON, numbers.points.toDoubleArray(), cells.toIntArray(), labels.toIntArray());
    }
}
