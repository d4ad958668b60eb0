package org.meshj.extract.semiregular;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meshj.extract.Isosurface;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.EditableMesh;

/** A mesh that is being fitted, and for each vertex the shell of the isosurface that it is for. */
final class FittedMesh {
    /** Its tags are the patches, as in {@link Isosurface}. */
    final EditableMesh mesh = new EditableMesh(new double[0], new int[0], new int[0]);

    final IntArrayList shells = new IntArrayList();

    /** The vertices that are the isosurface's own, and stay. */
    final BitSet pinned = new BitSet();

    /**
     * Adds the triangles of a surface for whose vertices there is a shell; -1 stands for none. Vertices are numbered as
     * the triangles first use them.
     */
    void addSurface(Mesh surface, int[] patches, IntUnaryOperator shellOf, IntPredicate isPinned) {
        Mesh before = mesh.toMesh();
        IntArrayList cells = IntArrayList.wrap(before.cells());
        IntArrayList tags = IntArrayList.wrap(before.labels());
        int[] numberPlusOne = new int[surface.vertexCount()];
        for (int triangle = 0; triangle < surface.cellCount(); triangle++) {
            if (shellOf.applyAsInt(surface.vertex(triangle, 0)) < 0) {
                continue;
            }
            tags.add(patches[triangle]);
            for (int place = 0; place < 3; place++) {
                int vertex = surface.vertex(triangle, place);
                if (numberPlusOne[vertex] == 0) {
                    double[] point = Arrays.copyOfRange(surface.points(), 3 * vertex, 3 * vertex + 3);
                    numberPlusOne[vertex] = addVertex(point, shellOf.applyAsInt(vertex), isPinned.test(vertex)) + 1;
                }
                cells.add(numberPlusOne[vertex] - 1);
            }
        }
        mesh.setTriangles(cells.toIntArray(), tags.toIntArray());
    }

    void addMesh(FittedMesh other) {
        Mesh surface = other.mesh.toMesh();
        addSurface(surface, surface.labels(), other.shells::getInt, other.pinned::get);
    }

    int addVertex(double[] point, int shell, boolean isPinned) {
        pinned.set(mesh.getVertexCount(), isPinned);
        shells.add(shell);
        return mesh.addVertex(point);
    }

    /** Whether a triangle is a part of the isosurface itself. */
    boolean isPinned(int triangle) {
        return pinned.get(mesh.getVertex(triangle, 0))
                && pinned.get(mesh.getVertex(triangle, 1))
                && pinned.get(mesh.getVertex(triangle, 2));
    }

    int countPinnedTriangles() {
        return (int) IntStream.range(0, mesh.getTriangleCount())
                .filter(this::isPinned)
                .count();
    }

    int getShell(int triangle) {
        return shells.getInt(mesh.getVertex(triangle, 0));
    }

    /** For each vertex, the patches of its triangles. */
    int[] computePatchSets() {
        int[] sets = new int[mesh.getVertexCount()];
        for (int triangle = 0; triangle < mesh.getTriangleCount(); triangle++) {
            for (int place = 0; place < 3 && !mesh.isRemoved(triangle); place++) {
                sets[mesh.getVertex(triangle, place)] |= mesh.getTag(triangle);
            }
        }
        return sets;
    }
}
