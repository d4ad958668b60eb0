package org.meshj.measure.analysis;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.measure.Table;
import org.meshj.measure.raster.Rasterizer;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.task.Task;

/**
 * The run-length encoded voxels of each row of an objects table. The runs of a slice are in ascending order, and any
 * two are disjoint or, where objects overlap, equal.
 */
public final class ObjectRuns {
    /** A run is the index of its first voxel in the slice, the index after its last, and its row. */
    static final int RUN_SIZE = 3;

    final Grid grid;
    final int[][] runsOfSlice;
    final long[] voxelCounts;

    private ObjectRuns(Grid grid, int[][] runsOfSlice, int rowCount) {
        this.grid = grid;
        this.runsOfSlice = runsOfSlice;
        voxelCounts = new long[rowCount];
        for (int[] runs : runsOfSlice) {
            for (int i = 0; i < runs.length; i += RUN_SIZE) {
                voxelCounts[runs[i + 2]] += runs[i + 1] - runs[i];
            }
        }
    }

    /** Finds the voxels whose centres lie inside a closed surface, whose labels are those of {@code objects}. */
    public static ObjectRuns ofSurface(Mesh surface, Table objects, Grid grid, Task task) {
        Int2IntMap rowOfLabel = indexRows(objects);
        // The rasterizer skips label 0, which an object may have.
        int[] rowNumbers = Arrays.stream(surface.labels())
                .map(label -> rowOfLabel.get(label) + 1)
                .toArray();
        Mesh inImage = TransformedMesh.of(
                new Mesh(Mesh.TRIANGLE, surface.points(), surface.cells(), rowNumbers),
                grid.getPlacement().invert());
        Rasterizer rasterizer = new Rasterizer(inImage, rowNumbers, grid, task);
        int[][] runsOfSlice = new int[grid.nz()][];
        task.forEach("Finding the objects' voxels", grid.nz(), z -> {
            IntArrayList runs = new IntArrayList();
            rasterizer.forEachRun(
                    z, (start, end, numbers) -> numbers.forEach((int number) -> addRun(runs, start, end, number - 1)));
            runsOfSlice[z] = runs.toIntArray();
        });
        return new ObjectRuns(grid, runsOfSlice, objects.rows());
    }

    /** Finds the voxels of the labels that {@code objects} lists. */
    public static ObjectRuns ofLabels(LabelVolume labels, Table objects, Task task) {
        Grid grid = labels.getGrid();
        Int2IntMap rowOfLabel = indexRows(objects);
        // Id 0 is never meshed; a meshed background has another id, and label 0 in the table.
        rowOfLabel.put(LabelVolume.MESHED_BACKGROUND, rowOfLabel.remove(0));
        int[][] runsOfSlice = new int[grid.nz()][];
        task.forEachWith("Finding the objects' voxels", grid.nz(), () -> {
            PlaneReader<int[]> reader = labels.createReader();
            int[] plane = new int[grid.getPlaneSize()];
            return z -> {
                reader.read(z, plane);
                IntArrayList runs = new IntArrayList();
                for (int start = 0, end = 1; start < plane.length; end++) {
                    if (end == plane.length || plane[end] != plane[start]) {
                        addRun(runs, start, end, rowOfLabel.get(plane[start]));
                        start = end;
                    }
                }
                runsOfSlice[z] = runs.toIntArray();
            };
        });
        return new ObjectRuns(grid, runsOfSlice, objects.rows());
    }

    private static void addRun(IntArrayList runs, int start, int end, int row) {
        if (row >= 0) {
            runs.add(start);
            runs.add(end);
            runs.add(row);
        }
    }

    /** The map gives -1 for a label without a row. */
    private static Int2IntMap indexRows(Table objects) {
        Int2IntMap rowOfLabel = new Int2IntOpenHashMap(objects.rows());
        rowOfLabel.defaultReturnValue(-1);
        for (int row = 0; row < objects.rows(); row++) {
            rowOfLabel.put((int) objects.number("label", row), row);
        }
        return rowOfLabel;
    }
}
