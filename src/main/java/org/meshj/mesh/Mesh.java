package org.meshj.mesh;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Internal;

/**
 * Points in calibrated space, and cells of one kind, each with a label id.
 *
 * <p>Triangles face outward. The arrays are shared, not copied: do not change them.
 */
public final class Mesh implements MeshView {
    public static final int TRIANGLE = 3;
    public static final int TETRAHEDRON = 4;
    public static final int HEXAHEDRON = 8;

    /** More would overflow the numbers of their corners. */
    @Internal
    public static final int MAX_CELL_COUNT = Integer.MAX_VALUE / 8;

    /** Among the {@link #getOuterLabels()}: the triangle is a cap on the image's border. */
    @Internal
    public static final int BORDER = Integer.MIN_VALUE;

    private final int corners;
    private final double[] points;
    private final int[] cells;
    private final int[] labels;
    private final int @Nullable [] neighbours;

    /**
     * Wraps the arrays.
     *
     * @param corners the number of vertices of a cell
     * @param points x, y and z of each vertex
     * @param cells the vertices of each cell
     * @param labels the label of each cell
     */
    @Internal
    public Mesh(int corners, double[] points, int[] cells, int[] labels) {
        this(corners, points, cells, labels, null);
    }

    private Mesh(int corners, double[] points, int[] cells, int[] labels, int @Nullable [] neighbours) {
        if (points.length % 3 != 0) {
            throw new IllegalArgumentException("points.length is " + points.length + "; expected a multiple of 3.");
        }
        if (cells.length != (long) corners * labels.length) {
            throw new IllegalArgumentException("cells.length is " + cells.length + "; expected "
                    + (long) corners * labels.length + " (" + corners + " corners x " + labels.length + " labels).");
        }
        this.corners = corners;
        this.points = points;
        this.cells = cells;
        this.labels = labels;
        this.neighbours = neighbours;
    }

    /** Refuses a mesh that would not fit in the heap or in arrays; the words are as for {@link Heap#requireMemory}. */
    @Internal
    public static void requireCapacity(double cells, double bytesPerCell, Supplier<String> work, String remedy) {
        if (!Heap.fits(cells * bytesPerCell)) {
            Heap.requireMemory(cells * bytesPerCell, work.get(), remedy);
        }
        if (cells > MAX_CELL_COUNT) {
            throw new InputException(work.get() + " is larger than one mesh can be. " + remedy + ".");
        }
    }

    /** Meshes of one kind side by side; they share no vertex. */
    @Internal
    public static Mesh concatenate(int corners, List<Mesh> parts) {
        double[] points =
                new double[parts.stream().mapToInt(part -> part.points.length).reduce(0, Math::addExact)];
        int[] cells = new int[parts.stream().mapToInt(part -> part.cells.length).reduce(0, Math::addExact)];
        int[] labels = new int[cells.length / corners];
        int vertex = 0;
        int cell = 0;
        for (Mesh part : parts) {
            System.arraycopy(part.points, 0, points, 3 * vertex, part.points.length);
            System.arraycopy(part.labels, 0, labels, cell, part.labels.length);
            for (int i = 0; i < part.cells.length; i++) {
                cells[corners * cell + i] = vertex + part.cells[i];
            }
            vertex += part.vertexCount();
            cell += part.cellCount();
        }
        return new Mesh(corners, points, cells, labels);
    }

    @Override
    public int corners() {
        return corners;
    }

    @Override
    public int vertexCount() {
        return points.length / 3;
    }

    @Override
    public int cellCount() {
        return labels.length;
    }

    public double[] points() {
        return points;
    }

    public int[] cells() {
        return cells;
    }

    public int[] labels() {
        return labels;
    }

    /** For a surface whose labels share their walls, the label on the outer side of each triangle. */
    @Internal
    public int @Nullable [] getOuterLabels() {
        return neighbours;
    }

    @Internal
    public Mesh withOuterLabels(int[] labelsBeyond) {
        return new Mesh(corners, points, cells, labels, labelsBeyond);
    }

    @Internal
    public Mesh withLabelReplaced(int from, int to) {
        Function<int[], int[]> replace =
                ids -> Arrays.stream(ids).map(id -> id == from ? to : id).toArray();
        return new Mesh(
                corners, points, cells, replace.apply(labels), neighbours == null ? null : replace.apply(neighbours));
    }

    /** With the corners of some cells in the mirrored order. */
    @Internal
    public Mesh withCellsReversed(BitSet turned) {
        int[] mirrored = cells.clone();
        turned.stream().forEach(cell -> {
            for (int first = corners * cell; first < corners * (cell + 1); first += 4) {
                IntArrays.swap(mirrored, first, first + 2);
            }
        });
        return new Mesh(corners, points, mirrored, labels);
    }

    /** Without the given cells, and without the vertices that no other cell uses. */
    @Internal
    public Mesh withoutCells(BitSet removedCells) {
        int[] keptLabels = new int[cellCount() - removedCells.cardinality()];
        int[] keptCells = new int[corners * keptLabels.length];
        int[] numberPlusOne = new int[vertexCount()];
        DoubleArrayList usedPoints = new DoubleArrayList(points.length);
        for (int kept = 0, cell = -1; kept < keptLabels.length; kept++) {
            cell = removedCells.nextClearBit(cell + 1);
            keptLabels[kept] = labels[cell];
            for (int corner = 0; corner < corners; corner++) {
                int vertex = cells[corners * cell + corner];
                if (numberPlusOne[vertex] == 0) {
                    usedPoints.addElements(usedPoints.size(), points, 3 * vertex, 3);
                    numberPlusOne[vertex] = usedPoints.size() / 3;
                }
                keptCells[corners * kept + corner] = numberPlusOne[vertex] - 1;
            }
        }
        return new Mesh(corners, usedPoints.toDoubleArray(), keptCells, keptLabels);
    }

    @Override
    public double coordinate(int vertex, int axis) {
        return points[3 * vertex + axis];
    }

    @Override
    public int vertex(int cell, int corner) {
        return cells[corners * cell + corner];
    }

    @Override
    public int label(int cell) {
        return labels[cell];
    }
}
