package org.meshj.verify;

import java.util.BitSet;
import org.meshj.mesh.Mesh;

/**
 * Some cells of a mesh, followed by a rim: the other parts' cells that touch them. Parts are in an order, and what
 * several share is counted in the first. A mesh in memory is one part without a rim.
 */
public final class PartitionWithHalo {
    final Mesh mesh;
    final int localCellCount;
    private final BitSet earlierCells;
    private final BitSet foreignVertices = new BitSet();

    /** The set has those cells of the rim that belong to earlier parts. */
    public PartitionWithHalo(Mesh withRim, int ownCells, BitSet earlierCells) {
        mesh = withRim;
        this.localCellCount = ownCells;
        this.earlierCells = earlierCells;
        if (ownCells < mesh.cellCount()) {
            foreignVertices.set(0, mesh.vertexCount());
            for (int corner = 0; corner < mesh.corners() * ownCells; corner++) {
                foreignVertices.clear(mesh.cells()[corner]);
            }
            earlierCells.stream().forEach(cell -> {
                for (int corner = 0; corner < mesh.corners(); corner++) {
                    foreignVertices.set(mesh.vertex(cell, corner));
                }
            });
        }
    }

    static PartitionWithHalo ofWholeMesh(Mesh mesh) {
        return new PartitionWithHalo(mesh, mesh.cellCount(), new BitSet());
    }

    /** All cells at such a vertex are here. */
    boolean ownsVertex(int vertex) {
        return !foreignVertices.get(vertex);
    }

    boolean isEarlier(int cell) {
        return earlierCells.get(cell);
    }

    /** Whether an own cell comes before another cell in the whole mesh. */
    boolean precedes(int own, int other) {
        return own < other && !isEarlier(other);
    }
}
