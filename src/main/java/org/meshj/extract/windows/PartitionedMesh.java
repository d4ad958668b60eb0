package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.windows.store.MeshPartition;
import org.meshj.extract.windows.store.WorkDirectory;
import org.meshj.measure.PartitionMeasurement;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.MeshView;
import org.meshj.task.Task;

/** The pieces in a work folder, seen as one mesh. Only the few that were read last are in memory. */
final class PartitionedMesh implements MeshView, Serializable {
    private static final long serialVersionUID = 1L;

    /** Pieces in memory. A writer that goes through the cells in order meets the vertices of a few pieces before. */
    private static final int KEPT = 12;

    private final List<MeshPartition> pieces;
    private final int[] firstVertex;
    private final int[] firstCell;
    private final int[][] objectOfPart;
    private final WorkDirectory work;
    private transient @Nullable Map<Integer, LoadedPartition> kept;
    private transient volatile @Nullable LoadedPartition last;

    PartitionedMesh(List<MeshPartition> pieces, int[] firstVertex, int[][] objectOfPart, WorkDirectory work) {
        this.pieces = pieces;
        this.firstVertex = firstVertex;
        this.objectOfPart = objectOfPart;
        this.work = work;
        firstCell = new int[pieces.size() + 1];
        Arrays.setAll(firstCell, i -> i == 0 ? 0 : firstCell[i - 1] + pieces.get(i - 1).cellCount);
    }

    /** One piece, in the numbers of the whole. */
    private final class LoadedPartition {
        final int index;
        final double[] ownPoints;
        final int[] cells;
        final int[] labels;
        final int[] objects;

        LoadedPartition(MeshPartition piece) {
            index = piece.index;
            Mesh mesh = piece.readMesh(work);
            int[] numbers = piece.readEntry(MeshPartition.Section.NUMBERS, 0, work);
            int[] sets = piece.readEntry(MeshPartition.Section.SURVEY, PartitionTask.SETS, work);
            ownPoints = new double[3 * (firstVertex[index + 1] - firstVertex[index])];
            for (int vertex = 0; vertex < numbers.length; vertex++) {
                if (numbers[vertex] >= firstVertex[index]) {
                    System.arraycopy(
                            mesh.points(), 3 * vertex, ownPoints, 3 * (numbers[vertex] - firstVertex[index]), 3);
                }
            }
            cells = Arrays.stream(mesh.cells()).map(vertex -> numbers[vertex]).toArray();
            labels = mesh.labels();
            objects = new int[labels.length];
            Arrays.setAll(objects, cell -> objectOfPart[index][sets[PartitionMeasurement.getCellMember(cell)]]);
        }
    }

    /** The label of a cell's row among the objects. */
    int getObject(int cell) {
        LoadedPartition piece = holding(cell, firstCell);
        return piece.objects[cell - firstCell[piece.index]];
    }

    Mesh loadMesh(Task task) {
        double[] points = new double[3 * vertexCount()];
        int[] cells = new int[getCornerCount(cellCount())];
        int[] labels = new int[cellCount()];
        for (MeshPartition piece : pieces) {
            task.checkCancelled();
            LoadedPartition loaded = read(piece.index);
            System.arraycopy(loaded.ownPoints, 0, points, 3 * firstVertex[piece.index], loaded.ownPoints.length);
            System.arraycopy(loaded.cells, 0, cells, getCornerCount(firstCell[piece.index]), loaded.cells.length);
            System.arraycopy(loaded.labels, 0, labels, firstCell[piece.index], loaded.labels.length);
        }
        return new Mesh(Mesh.TETRAHEDRON, points, cells, labels);
    }

    @Override
    public int corners() {
        return Mesh.TETRAHEDRON;
    }

    @Override
    public int vertexCount() {
        return firstVertex[pieces.size()];
    }

    @Override
    public int cellCount() {
        return firstCell[pieces.size()];
    }

    @Override
    public double coordinate(int vertex, int axis) {
        LoadedPartition piece = holding(vertex, firstVertex);
        return piece.ownPoints[3 * (vertex - firstVertex[piece.index]) + axis];
    }

    @Override
    public int vertex(int cell, int corner) {
        LoadedPartition piece = holding(cell, firstCell);
        return piece.cells[getCorner(cell - firstCell[piece.index], corner)];
    }

    @Override
    public int label(int cell) {
        LoadedPartition piece = holding(cell, firstCell);
        return piece.labels[cell - firstCell[piece.index]];
    }

    private LoadedPartition holding(int item, int[] starts) {
        LoadedPartition piece = last;
        if (piece == null || item < starts[piece.index] || item >= starts[piece.index + 1]) {
            int found = Arrays.binarySearch(starts, item);
            int index = found >= 0 ? found : -found - 2;
            // A piece may own no vertex.
            while (starts[index + 1] == item) {
                index++;
            }
            piece = read(index);
            last = piece;
        }
        return piece;
    }

    private synchronized LoadedPartition read(int index) {
        Map<Integer, LoadedPartition> byUse = kept == null ? new LinkedHashMap<>(KEPT, 1, true) : kept;
        kept = byUse;
        LoadedPartition piece = byUse.computeIfAbsent(index, unused -> new LoadedPartition(pieces.get(index)));
        if (byUse.size() > KEPT) {
            byUse.remove(byUse.keySet().iterator().next());
        }
        return piece;
    }
}
