package org.meshj.optimize;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.VertexIncidence;

/** Keeps each element's quality at or above a minimum, or at or above its initial quality if that is lower. */
public final class MinQualityConstraint implements MoveConstraint {
    private static final String STAGE = "Checking cells";

    private final Mesh mesh;
    private final IntToDoubleFunction quality;
    private final Task task;
    private final double minQuality;

    /** The elements incident to a movable vertex, and the minimum quality of each. */
    private int[] elements = new int[0];

    private double[] thresholds = new double[0];
    private VertexIncidence incidence;

    /** The thread-safe {@code quality} evaluates an element at the mesh's current coordinates; higher is better. */
    public MinQualityConstraint(Mesh mesh, IntToDoubleFunction quality, double minQuality, Task task) {
        this.mesh = mesh;
        this.quality = quality;
        this.task = task.withoutProgress();
        this.minQuality = minQuality;
        incidence = new VertexIncidence(mesh.cells(), mesh.corners(), mesh.vertexCount(), task);
    }

    @Override
    public void setMovableVertices(BitSet vertices) {
        elements = incidence.findIncidentCells(vertices);
        thresholds = new double[elements.length];
        int cornerCount = mesh.corners();
        int[] corners = new int[cornerCount * elements.length];
        task.forEachRange(STAGE, elements.length, (start, end) -> {
            for (int i = start; i < end; i++) {
                thresholds[i] = Math.min(minQuality, quality.applyAsDouble(elements[i]));
                System.arraycopy(mesh.cells(), cornerCount * elements[i], corners, cornerCount * i, cornerCount);
            }
        });
        incidence = new VertexIncidence(corners, cornerCount, mesh.vertexCount(), task);
    }

    @Override
    public void markViolations(BitSet moved, BitSet violations) {
        int[] changed = incidence.findIncidentCells(moved);
        task.select(STAGE, changed.length, i -> isViolated(changed[i])).forEach((int i) -> {
            for (int corner = 0; corner < mesh.corners(); corner++) {
                violations.set(mesh.vertex(elements[changed[i]], corner));
            }
        });
    }

    private boolean isViolated(int index) {
        return !(quality.applyAsDouble(elements[index]) >= thresholds[index]);
    }
}
