package org.meshj.extract.semiregular;

import java.util.Arrays;
import java.util.BitSet;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.spatial.SurfaceWalk;
import org.meshj.task.Task;

/** Finds the triangles of a fitted mesh that are folded, or too far from the isosurface. */
final class FittingDefects {
    /** Of a shell's volume. One that is smaller than the error is near enough even if it has collapsed. */
    private static final double LEAST_VOLUME = 0.3;

    private final FittedMesh fitted;
    private final EditableMesh mesh;
    private final TargetShells target;
    private final int[] patchSets;

    /** For the mesh as it is connected now. */
    FittingDefects(FittedMesh fitted, TargetShells target) {
        this.fitted = fitted;
        this.target = target;
        mesh = fitted.mesh;
        patchSets = fitted.computePatchSets();
    }

    /** The vertices of triangles that face away from one of their vertices' normals, or from their cap. */
    BitSet findFoldedVertices() {
        double[] normals = Points.computeVertexNormals(mesh.getPoints(), mesh.getCells());
        double[] normal = new double[3];
        BitSet folds = new BitSet();
        for (int triangle = 0; triangle < mesh.getTriangleCount(); triangle++) {
            Triangles.computeNormal(mesh.getPoints(), mesh.getCells(), triangle, normal);
            boolean isFolded = isFolded(triangle, normal);
            for (int place = 0; place < 3; place++) {
                int vertex = mesh.getVertex(triangle, place);
                int at = 3 * vertex;
                isFolded |= patchSets[vertex] == Isosurface.FREE
                        && normal[0] * normals[at] + normal[1] * normals[at + 1] + normal[2] * normals[at + 2] <= 0;
            }
            if (isFolded) {
                Arrays.stream(mesh.getVertices(triangle)).forEach(folds::set);
            }
        }
        return folds;
    }

    /** The triangles to be split, given a copy of the mesh and its tree. */
    BitSet findDefectiveTriangles(Mesh copy, SurfaceWalk walk, double error, Task task) {
        BitSet faulty = new BitSet();
        double[] volumes = TargetShells.computeVolumes(copy, fitted.shells.toIntArray(), target.shellCount);
        double[] normal = new double[3];
        for (int triangle = 0; triangle < copy.cellCount(); triangle++) {
            task.pollCancellation(triangle);
            int shell = fitted.getShell(triangle);
            Triangles.computeNormal(copy.points(), copy.cells(), triangle, normal);
            if (!fitted.isPinned(triangle)
                    && (volumes[shell] / target.volumes[shell] < LEAST_VOLUME || isFolded(triangle, normal))) {
                faulty.set(triangle);
            }
        }
        faulty.or(target.surface.envelope.findTrianglesOutside(
                copy, triangle -> !faulty.get(triangle) && !fitted.isPinned(triangle), error, task));
        // The other direction is only worth its time when the mesh is near.
        if (faulty.cardinality() <= copy.cellCount() / 2) {
            for (int near : target.surface.envelope.findWitnesses(walk, error, faulty, task)) {
                if (near < 0) {
                    faulty.set(~near);
                }
            }
        }
        return faulty;
    }

    /** Without area, lying in a cap that it is no part of, or facing inward from its cap. */
    private boolean isFolded(int triangle, double[] normal) {
        int a = mesh.getVertex(triangle, 0);
        int b = mesh.getVertex(triangle, 1);
        int c = mesh.getVertex(triangle, 2);
        int patch = mesh.getTag(triangle);
        return Points.length(normal) <= Isosurface.FLAT * Points.computeSquaredDistance(mesh.getPoints(), a, b)
                || (patch == Isosurface.FREE
                        ? (patchSets[a] & patchSets[b] & patchSets[c]) != patch
                        : !Isosurface.isOutwardNormal(patch, normal));
    }
}
