package org.meshj.verify;

import java.io.Serializable;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/** Tetrahedra that are too many for memory, in parts that any machine of a cluster can read. */
public interface PartitionSource extends Serializable {
    int getPartitionCount();

    PartitionWithHalo readPartition(int part, Task task);

    /**
     * For each of the part's own cells, its solid: the cells of one label that are connected through faces. They are
     * numbered from 0 in the order of their first cells.
     */
    int[] getCellComponents(int part);

    /** Keeps some triangles for a later step, which may run elsewhere. */
    void storeBoundary(int part, Mesh skin);

    Mesh loadBoundary(int part);
}
