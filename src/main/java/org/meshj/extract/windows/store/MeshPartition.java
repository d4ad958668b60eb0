package org.meshj.extract.windows.store;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/** Consecutive rows of blocks, as a separate mesh without the background, and its files. */
public final class MeshPartition implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The files of a partition. Their names derive from these constants. */
    public enum Section {
        MESH,
        SURVEY,
        NUMBERS,
        SKIN
    }

    public final int index;
    public final int firstRow;
    public final int endRow;
    public final int cellCount;
    /** The minimum x, y and z of its vertices, then the maximum. */
    private final double[] box;

    public MeshPartition(int index, int firstRow, int endRow, int cellCount, double[] box) {
        this.index = index;
        this.firstRow = firstRow;
        this.endRow = endRow;
        this.cellCount = cellCount;
        this.box = box;
    }

    /** Returns the union of both, with this partition's index. */
    public MeshPartition mergeWith(MeshPartition next) {
        double[] union = new double[box.length];
        Arrays.setAll(union, i -> i < 3 ? Math.min(box[i], next.box[i]) : Math.max(box[i], next.box[i]));
        return new MeshPartition(index, firstRow, next.endRow, Math.addExact(cellCount, next.cellCount), union);
    }

    public MeshPartition withIndex(int newIndex) {
        return new MeshPartition(newIndex, firstRow, endRow, cellCount, box);
    }

    private boolean mayTouch(MeshPartition other) {
        return other.index != index
                && IntStream.range(0, 3)
                        .allMatch(axis -> box[axis] <= other.box[3 + axis] && other.box[axis] <= box[3 + axis]);
    }

    public void writeMesh(Section section, Mesh mesh, WorkDirectory work) {
        ByteBuffer points = ByteBuffer.allocate(Double.BYTES * mesh.points().length);
        points.asDoubleBuffer().put(mesh.points());
        work.writeEntries(getFileName(section), Arrays.asList(points, toBytes(mesh.cells()), toBytes(mesh.labels())));
    }

    public Mesh readMesh(WorkDirectory work) {
        return readMesh(Section.MESH, Mesh.TETRAHEDRON, work);
    }

    /** Reads the mesh, with the cells of the other partitions that touch it. */
    public HaloPartition readWithHalo(List<MeshPartition> partitions, WorkDirectory work, Task task) {
        HaloPartition halo = new HaloPartition(index, readMesh(work));
        for (MeshPartition other : partitions) {
            if (mayTouch(other)) {
                task.checkCancelled();
                halo.addNeighbour(other.index, other.readMesh(work));
            }
        }
        return halo;
    }

    public Mesh readMesh(Section section, int corners, WorkDirectory work) {
        ByteBuffer stored = work.readEntry(getFileName(section), 0);
        double[] points = new double[stored.remaining() / Double.BYTES];
        stored.asDoubleBuffer().get(points);
        return new Mesh(corners, points, readEntry(section, 1, work), readEntry(section, 2, work));
    }

    public void writeEntries(Section section, WorkDirectory work, int[]... entries) {
        work.writeEntries(
                getFileName(section),
                Arrays.stream(entries).map(MeshPartition::toBytes).collect(Collectors.toList()));
    }

    public int[] readEntry(Section section, int entry, WorkDirectory work) {
        ByteBuffer stored = work.readEntry(getFileName(section), entry);
        int[] values = new int[stored.remaining() / Integer.BYTES];
        stored.asIntBuffer().get(values);
        return values;
    }

    private String getFileName(Section section) {
        return "piece_" + section.name().toLowerCase(Locale.ROOT) + "-" + index + ".bin";
    }

    private static ByteBuffer toBytes(int[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return bytes;
    }
}
