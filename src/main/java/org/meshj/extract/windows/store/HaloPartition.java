package org.meshj.extract.windows.store;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointIndexer;

/** A partition, followed by its halo: the cells of other partitions that share a vertex with it. */
public final class HaloPartition {
    private final Mesh local;
    private final PointIndexer vertexIndices = new PointIndexer(new DoubleArrayList());
    private final IntArrayList cells;
    private final IntArrayList labels;
    private final IntArrayList origins = new IntArrayList();
    private final int[] owners;

    HaloPartition(int partition, Mesh local) {
        this.local = local;
        cells = new IntArrayList(local.cells());
        labels = new IntArrayList(local.labels());
        owners = new int[2 * local.vertexCount()];
        Arrays.setAll(owners, i -> i % 2 == 0 ? partition : vertexIndices.getOrAddIndex(getPoint(local, i / 2)));
    }

    void addNeighbour(int partition, Mesh other) {
        BitSet shared = new BitSet();
        for (int vertex = 0; vertex < other.vertexCount(); vertex++) {
            int localVertex = vertexIndices.findIndex(getPoint(other, vertex));
            if (localVertex >= 0 && localVertex < local.vertexCount()) {
                shared.set(vertex);
                if (partition < owners[2 * localVertex]) {
                    owners[2 * localVertex] = partition;
                    owners[2 * localVertex + 1] = vertex;
                }
            }
        }
        for (int cell = 0; cell < other.cellCount(); cell++) {
            if (shared.get(other.vertex(cell, 0))
                    || shared.get(other.vertex(cell, 1))
                    || shared.get(other.vertex(cell, 2))
                    || shared.get(other.vertex(cell, 3))) {
                for (int corner = 0; corner < 4; corner++) {
                    cells.add(vertexIndices.getOrAddIndex(getPoint(other, other.vertex(cell, corner))));
                }
                labels.add(other.label(cell));
                origins.add(partition);
                origins.add(cell);
            }
        }
    }

    public Mesh toMesh() {
        return new Mesh(
                Mesh.TETRAHEDRON, vertexIndices.points.toDoubleArray(), cells.toIntArray(), labels.toIntArray());
    }

    /** Returns for each local vertex the first partition that has it, and its index there. */
    public int[] findVertexOwners() {
        return owners;
    }

    public int getPartition(int haloCell) {
        return origins.getInt(2 * (haloCell - local.cellCount()));
    }

    /** Returns the index of a halo cell in its own partition. */
    public int getLocalCell(int haloCell) {
        return origins.getInt(2 * (haloCell - local.cellCount()) + 1);
    }

    private static double[] getPoint(Mesh mesh, int vertex) {
        return Arrays.copyOfRange(mesh.points(), 3 * vertex, 3 * vertex + 3);
    }
}
