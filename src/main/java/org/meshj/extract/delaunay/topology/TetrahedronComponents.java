package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.MeshComponents;

/** The face-connected components of each label's tetrahedra, each identified by its first tetrahedron. */
public final class TetrahedronComponents {
    private final TetComplex cells;
    private final MeshComponents components;

    public TetrahedronComponents(TetComplex cells, Task task) {
        this.cells = cells;
        components = MeshComponents.ofCells(cells.getCellLimit(), PER_CELL, this::getConnectedCell, task);
    }

    public int getComponent(int cell) {
        return components.getFirstElement(components.getComponent(cell));
    }

    /** Gives each component that is not in {@code settled} the label of those with which it shares most faces. */
    public void absorbUnsettled(BitSet settled) {
        int[] unsettled = IntStream.range(0, components.getComponents().length)
                .filter(cell -> cells.isInside(cell) && !settled.get(getComponent(cell)))
                .toArray();
        IndexGroups groups = IndexGroups.ofValues(
                Arrays.stream(unsettled).map(this::getComponent).toArray());
        for (int group = 0; group < groups.getGroupCount(); group++) {
            absorbComponent(
                    Arrays.stream(groups.getMembers(group))
                            .map(i -> unsettled[i])
                            .toArray(),
                    settled);
        }
    }

    private int getConnectedCell(int face) {
        int cell = getCell(face);
        int neighbour = cells.isInside(cell) ? getCell(cells.getOppositeFace(face)) : TetComplex.NONE;
        return neighbour > cell && cells.getLabel(neighbour) == cells.getLabel(cell) ? neighbour : TetComplex.NONE;
    }

    private void absorbComponent(int[] members, BitSet settled) {
        Int2IntOpenHashMap faceCounts = new Int2IntOpenHashMap();
        int bestLabel = cells.getLabel(members[0]);
        for (int i = 0; i < getCornerCount(members.length); i++) {
            int neighbour = cells.getNeighbour(members[getCell(i)], getLocalIndex(i));
            if (cells.isInside(neighbour)
                    && settled.get(getComponent(neighbour))
                    && faceCounts.addTo(cells.getLabel(neighbour), 1) >= faceCounts.get(bestLabel)) {
                bestLabel = cells.getLabel(neighbour);
            }
        }
        for (int cell : members) {
            cells.setLabel(cell, bestLabel);
        }
    }
}
