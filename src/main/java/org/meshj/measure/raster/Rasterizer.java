package org.meshj.measure.raster;

import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2IntSortedMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.meshj.geometry.Predicates;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/**
 * Gives each voxel the label whose surface winds around its centre. All signs are exact. A centre on a wall counts as
 * moved a little toward higher x, then y, then z, so it belongs to exactly one side.
 */
public final class Rasterizer {
    /** In voxels: a coordinate this near a whole index is one that calibration has rounded. */
    private static final double ROUNDING = 1e-9;

    private final Grid grid;
    private final int[] cells;
    private final int[] labels;

    /** In voxel indices. */
    private final double[] points;

    /** For each slice, the triangles that reach it. */
    private final IntArrayList[] ofSlice;

    private final AtomicLong contested = new AtomicLong();

    /** The surface is closed, and in the grid's image space. Label 0 is left as background. */
    public Rasterizer(Mesh surface, int[] labelOfTriangle, Grid grid, Task task) {
        this.grid = grid;
        cells = surface.cells();
        labels = labelOfTriangle;
        points = new double[surface.points().length];
        Arrays.setAll(points, i -> indexOf(i % 3, surface.points()[i]));
        ofSlice = new IntArrayList[grid.nz()];
        Arrays.setAll(ofSlice, z -> new IntArrayList());
        for (int triangle = 0; triangle < labels.length; triangle++) {
            task.pollCancellation(triangle);
            int[] slices = span(triangle, 2);
            for (int z = slices[0]; z <= slices[1] && labels[triangle] != 0; z++) {
                ofSlice[z].add(triangle);
            }
        }
    }

    /** Takes the voxels from {@code start} up to {@code end} in a slice, and the labels that hold them all. */
    public interface RunConsumer {
        void accept(int start, int end, IntSortedSet labels);
    }

    /** Returns the label of each voxel, by slice. A voxel in several labels gets the innermost, or else the lowest. */
    public int[][] fillSlices(Task task) {
        LabelNesting nesting = new LabelNesting();
        boolean[] hasOverlap = new boolean[grid.nz()];
        int[][] planes = new int[grid.nz()][grid.getPlaneSize()];
        task.forEach("Filling voxels", planes.length, z -> {
            LabelNesting sliceCounts = new LabelNesting();
            forEachRun(z, (start, end, holders) -> {
                Arrays.fill(planes[z], start, end, holders.firstInt());
                sliceCounts.countVoxels(holders, end - start);
                hasOverlap[z] |= holders.size() > 1;
            });
            nesting.addAll(sliceCounts);
        });
        task.forEach("Filling nested labels", planes.length, z -> {
            if (hasOverlap[z]) {
                forEachRun(z, (start, end, holders) -> {
                    int label = nesting.selectLabel(holders);
                    Arrays.fill(planes[z], start, end, label);
                    contested.addAndGet(nesting.isNestedInAll(label, holders) ? 0 : end - start);
                });
            }
        });
        return planes;
    }

    /** Visits all that lies inside a label, in order. Several threads may call this. */
    public void forEachRun(int z, RunConsumer runs) {
        // For each row, its crossings: the first voxel beyond the triangle, above the triangle's number and side.
        LongArrayList[] rows = new LongArrayList[grid.ny()];
        Arrays.setAll(rows, y -> new LongArrayList());
        double[] five = new double[15];
        for (int triangle : ofSlice[z].toIntArray()) {
            for (int corner = 0; corner < 3; corner++) {
                System.arraycopy(points, 3 * cells[3 * triangle + corner], five, 3 * corner, 3);
            }
            int[] reached = span(triangle, 1);
            for (int y = reached[0]; y <= reached[1]; y++) {
                int facing = facing(five, y, z);
                if (facing != 0) {
                    rows[y].add((long) firstBeyond(five, facing, triangle) << Integer.SIZE
                            | (long) triangle << 1
                            | (facing > 0 ? 1 : 0));
                }
            }
        }
        for (int y = 0; y < rows.length; y++) {
            follow(rows[y], y * grid.nx(), runs);
        }
    }

    /** After {@link #fillSlices}: the number of voxels in several labels that are not nested. */
    public long getAmbiguousVoxelCount() {
        return contested.get();
    }

    /** A gray object is capped on the outermost centres, and those must stay inside it. */
    private double indexOf(int axis, double position) {
        double index = grid.getIndex(axis, position);
        double whole = Math.rint(index);
        if (Math.abs(index - whole) > ROUNDING) {
            return index;
        }
        return whole == grid.getSize(axis) - 1 ? whole + ROUNDING : whole;
    }

    /** The first and the last index that a triangle reaches. */
    private int[] span(int triangle, int axis) {
        double a = points[3 * cells[3 * triangle] + axis];
        double b = points[3 * cells[3 * triangle + 1] + axis];
        double c = points[3 * cells[3 * triangle + 2] + axis];
        return new int[] {
            (int) Math.max(0, Math.ceil(Math.min(a, Math.min(b, c)))),
            (int) Math.min(grid.getSize(axis) - 1, Math.floor(Math.max(a, Math.max(b, c))))
        };
    }

    /** The sign of the normal's x if the row passes through the triangle, else 0. It puts the row in points 3 and 4. */
    private static int facing(double[] five, int y, int z) {
        for (int point = 3; point < 5; point++) {
            five[3 * point] = point - 3;
            five[3 * point + 1] = y;
            five[3 * point + 2] = z;
        }
        int side = sideOfEdge(five, 0, 1);
        return side == sideOfEdge(five, 1, 2) && side == sideOfEdge(five, 2, 0) ? side : 0;
    }

    private static int sideOfEdge(double[] five, int from, int to) {
        int side = Predicates.orient3d(five, from, to, 3, 4);
        if (side != 0) {
            return side;
        }
        double byY = five[3 * from + 2] - five[3 * to + 2];
        return (int) Math.signum(byY != 0 ? byY : five[3 * to + 1] - five[3 * from + 1]);
    }

    /** By bisection; a centre in the triangle's plane is beyond it. */
    private int firstBeyond(double[] five, int facing, int triangle) {
        int[] reached = span(triangle, 0);
        int low = Math.min(grid.nx(), reached[0]);
        for (int high = Math.max(0, reached[1] + 1); low < high; ) {
            int middle = (low + high) >>> 1;
            five[9] = middle;
            if (facing * Predicates.orient3d(five, 0, 1, 2, 3) >= 0) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private void follow(LongArrayList crossings, int row, RunConsumer runs) {
        crossings.sort(null);
        Int2IntSortedMap windings = new Int2IntRBTreeMap();
        for (int i = 0, from = 0; i < crossings.size(); i++) {
            long crossing = crossings.getLong(i);
            int x = (int) (crossing >>> Integer.SIZE);
            if (x > from && !windings.isEmpty()) {
                runs.accept(row + from, row + x, windings.keySet());
            }
            from = x;
            int label = labels[(int) crossing >>> 1];
            int winding = windings.remove(label) + ((crossing & 1) == 1 ? -1 : 1);
            if (winding != 0) {
                windings.put(label, winding);
            }
        }
    }
}
