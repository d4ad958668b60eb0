package org.meshj.extract.adaptive;

import static org.meshj.geometry.Triangles.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.extract.Isosurface;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.DynamicTriangleIndex;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.task.Task;

/** A closed surface in which a {@link TriangleFan} can replace a cavity. */
final class FanSurface {
    /** Its tags are the patches, as in {@link Isosurface}. */
    final EditableMesh mesh;

    final DynamicTriangleIndex index;

    /** For each vertex, the patches of its triangles. */
    private final IntArrayList patchSets;

    private int liveVertices;

    FanSurface(Mesh start, int[] patches, Task task) {
        mesh = new EditableMesh(start.points().clone(), start.cells().clone(), patches.clone());
        index = new DynamicTriangleIndex(mesh, task);
        patchSets = IntArrayList.wrap(Isosurface.computeVertexPatches(start.cells(), patches, start.vertexCount()));
        liveVertices = start.vertexCount();
    }

    int getPatchSet(int vertex) {
        return patchSets.getInt(vertex);
    }

    /** Those that triangles use. */
    int getLiveVertexCount() {
        return liveVertices;
    }

    /** Returns the numbers of the fan's triangles. */
    int[] replaceCavity(TriangleFan fan) {
        int[] made = fan.createTriangles();
        int[] patches = new int[fan.size()];
        Arrays.setAll(patches, fan::getPatch);
        if (fan.isClosed()) {
            mesh.addVertex(mesh.getPoint(made[0]));
            patchSets.add(fan.cavity.patchSet);
        }
        int[] old = fan.cavity.triangles;
        int[] numbers = Arrays.copyOf(old, fan.size());
        Arrays.stream(old).forEach(mesh::removeTriangle);
        for (int i = 0; i < numbers.length; i++) {
            int from = made[getCorner(i, 1)];
            int to = made[getCorner(i, 2)];
            if (i < old.length) {
                mesh.setTriangle(old[i], made[0], from, to, patches[i]);
                index.updateTriangle(old[i]);
            } else {
                numbers[i] = mesh.addTriangle(made[0], from, to, patches[i]);
                index.insertTriangle(numbers[i], old[0]);
            }
        }
        liveVertices += fan.getAddedVertexCount();
        return numbers;
    }
}
