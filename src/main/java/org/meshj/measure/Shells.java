package org.meshj.measure;

import java.util.BitSet;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.MeshComponents;

/** The connected components of each label's closed surface. A shell with a negative volume bounds a cavity. */
final class Shells {
    private final MeshComponents components;
    private final int[] triangleCounts;
    private final double[] volumes;

    Shells(Mesh surface, Task task) {
        int[] cells = surface.cells();
        MeshComponents.PolygonReader reader = (triangle, vertices) -> {
            System.arraycopy(cells, 3 * triangle, vertices, 0, 3);
            return true;
        };
        components = MeshComponents.ofPolygons(surface.labels(), 3, surface.vertexCount(), reader, task);
        triangleCounts = new int[getShellCount()];
        volumes = new double[getShellCount()];
        for (int triangle = 0; triangle < surface.cellCount(); triangle++) {
            task.pollCancellation(triangle);
            int shell = getShell(triangle);
            triangleCounts[shell]++;
            int apex = cells[3 * getFirstTriangle(shell)];
            volumes[shell] -= Points.computeSignedVolume(
                    surface.points(), cells[3 * triangle], cells[3 * triangle + 1], cells[3 * triangle + 2], apex);
        }
    }

    /** A shell with one of these triangles encloses no volume, and so is no cavity. */
    void markOpen(BitSet triangles) {
        triangles.stream().forEach(triangle -> volumes[getShell(triangle)] = Double.NaN);
    }

    int getShellCount() {
        return components.getComponentCount();
    }

    int getShell(int triangle) {
        return components.getComponent(triangle);
    }

    int getFirstTriangle(int shell) {
        return components.getFirstElement(shell);
    }

    boolean isCavity(int shell) {
        return volumes[shell] < 0;
    }

    /** From V - E + F = 2 - 2g, where E = 3F / 2. */
    int getGenus(int shell) {
        return 1 - (components.getVertexCount(shell) - triangleCounts[shell] / 2) / 2;
    }
}
