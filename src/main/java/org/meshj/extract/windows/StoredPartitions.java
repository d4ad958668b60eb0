package org.meshj.extract.windows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.meshj.extract.windows.store.HaloPartition;
import org.meshj.extract.windows.store.MeshPartition;
import org.meshj.extract.windows.store.WorkDirectory;
import org.meshj.measure.PartitionMeasurement;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.verify.PartitionSource;
import org.meshj.verify.PartitionWithHalo;

/** The pieces in a work folder, as the checks read them. */
final class StoredPartitions implements PartitionSource {
    private static final long serialVersionUID = 1L;

    private final List<MeshPartition> pieces;
    private final int[][] solidOfSet;
    private final WorkDirectory work;

    StoredPartitions(List<MeshPartition> pieces, int[][] solidOfSet, WorkDirectory work) {
        this.pieces = pieces;
        this.solidOfSet = solidOfSet;
        this.work = work;
    }

    @Override
    public int getPartitionCount() {
        return pieces.size();
    }

    @Override
    public PartitionWithHalo readPartition(int part, Task task) {
        MeshPartition piece = pieces.get(part);
        HaloPartition rim = piece.readWithHalo(pieces, work, task);
        Mesh mesh = rim.toMesh();
        BitSet earlier = new BitSet();
        for (int cell = piece.cellCount; cell < mesh.cellCount(); cell++) {
            earlier.set(cell, rim.getPartition(cell) < part);
        }
        return new PartitionWithHalo(mesh, piece.cellCount, earlier);
    }

    @Override
    public int[] getCellComponents(int part) {
        int[] sets = pieces.get(part).readEntry(MeshPartition.Section.SURVEY, PartitionTask.SETS, work);
        int[] solids = new int[pieces.get(part).cellCount];
        Arrays.setAll(solids, cell -> solidOfSet[part][sets[PartitionMeasurement.getCellMember(cell)]]);
        return solids;
    }

    @Override
    public void storeBoundary(int part, Mesh skin) {
        pieces.get(part).writeMesh(MeshPartition.Section.SKIN, skin, work);
    }

    @Override
    public Mesh loadBoundary(int part) {
        return pieces.get(part).readMesh(MeshPartition.Section.SKIN, Mesh.TRIANGLE, work);
    }
}
