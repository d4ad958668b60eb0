package org.meshj.extract.delaunay.topology;

import org.meshj.task.Task;

/** Which cell covers each point of a {@link PerturbedVoxelCentres}. */
public interface VoxelCover {
    int getCell(int voxel);

    /** Catches up with the cells at the vertices from a number on. */
    void addCellsAt(int firstNewVertex, Task task);
}
