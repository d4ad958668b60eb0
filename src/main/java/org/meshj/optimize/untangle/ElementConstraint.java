package org.meshj.optimize.untangle;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MoveConstraint;
import org.meshj.task.Task;
import org.meshj.topology.VertexIncidence;

/** A condition on each element of a mesh separately. All corners of an element that violates it are invalid. */
public final class ElementConstraint implements MoveConstraint {
    private final Mesh mesh;
    private final IntPredicate isInvalid;
    private final VertexIncidence incidence;
    private final Task task;

    /** Several threads call {@code isInvalid} at once, with element indices. */
    public ElementConstraint(Mesh mesh, IntPredicate isInvalid, Task task) {
        this(mesh, new VertexIncidence(mesh.cells(), mesh.corners(), mesh.vertexCount(), task), isInvalid, task);
    }

    /** For a caller that already has the {@code incidence} of the mesh. */
    public ElementConstraint(Mesh mesh, VertexIncidence incidence, IntPredicate isInvalid, Task task) {
        this.mesh = mesh;
        this.isInvalid = isInvalid;
        this.task = task.withoutProgress();
        this.incidence = incidence;
    }

    @Override
    public void markViolations(BitSet moved, BitSet invalid) {
        int[] elements = incidence.findIncidentCells(moved);
        task.select("Untangling", elements.length, index -> isInvalid.test(elements[index]))
                .forEach((int index) -> {
                    for (int corner = 0; corner < mesh.corners(); corner++) {
                        invalid.set(mesh.vertex(elements[index], corner));
                    }
                });
    }
}
