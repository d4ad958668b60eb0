package org.meshj.mesh.solver;

import java.util.Arrays;
import java.util.BitSet;
import org.meshj.mesh.MeshView;
import org.meshj.task.Task;

/** A view of some cells of a mesh and of the vertices that they use. Both keep their order. */
public final class CellSubset implements MeshView {
    private final MeshView mesh;
    private final int[] sourceCells;
    private final int[] sourceVertices;
    private final int[] indexOfSourceVertex;

    /** {@code cells} is ascending, and is not copied. */
    public CellSubset(MeshView mesh, int[] cells, Task task) {
        this.mesh = mesh;
        sourceCells = cells;
        BitSet usedVertices = new BitSet(mesh.vertexCount());
        for (int index = 0; index < cells.length; index++) {
            task.pollCancellation(index);
            for (int corner = 0; corner < mesh.corners(); corner++) {
                usedVertices.set(mesh.vertex(cells[index], corner));
            }
        }
        sourceVertices = usedVertices.stream().toArray();
        indexOfSourceVertex = new int[mesh.vertexCount()];
        Arrays.fill(indexOfSourceVertex, -1);
        for (int index = 0; index < sourceVertices.length; index++) {
            indexOfSourceVertex[sourceVertices[index]] = index;
        }
    }

    /** Returns the values of the given cells. */
    public static float[] selectValues(float[] valueOfCell, int[] cells) {
        float[] selected = new float[cells.length];
        for (int index = 0; index < cells.length; index++) {
            selected[index] = valueOfCell[cells[index]];
        }
        return selected;
    }

    @Override
    public int corners() {
        return mesh.corners();
    }

    @Override
    public int vertexCount() {
        return sourceVertices.length;
    }

    @Override
    public int cellCount() {
        return sourceCells.length;
    }

    @Override
    public double coordinate(int vertex, int axis) {
        return mesh.coordinate(sourceVertices[vertex], axis);
    }

    @Override
    public int vertex(int cell, int corner) {
        return indexOfSourceVertex[mesh.vertex(sourceCells[cell], corner)];
    }

    @Override
    public int label(int cell) {
        return mesh.label(sourceCells[cell]);
    }
}
