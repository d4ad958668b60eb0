package org.meshj.measure.analysis;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.measure.Table;
import org.meshj.measure.maps.SignedDistances;
import org.meshj.measure.shape.ObjectSurfaces;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * The objects of another mesh, to which child objects are assigned by their overlap. Overlaps are counted in voxels of
 * the children's grid, in one merge of sorted runs, so the time is linear in the sizes of both sets.
 */
public final class ParentObjects {
    private static final int NO_PARENT = -1;
    private static final String[] CENTRE_COLUMNS = {"x", "y", "z"};

    private final Mesh surface;

    /** Has only the column {@code label}. */
    private final Table labels = new Table("parents").withNumberColumns("label");

    /** {@code surface} is closed, in the children's coordinates, and labelled by object. Label 0 is no parent. */
    public ParentObjects(Mesh surface) {
        int[] triangles = IntStream.range(0, surface.cellCount())
                .filter(triangle -> surface.label(triangle) != 0)
                .toArray();
        this.surface = selectTriangles(surface, triangles);
        IntOpenHashSet.toSet(Arrays.stream(this.surface.labels()))
                .intStream()
                .sorted()
                .forEach(label -> labels.add("label", label));
    }

    /** Adds the children's columns as NaN, and returns the table {@code parents} with unknown counts. */
    public Table addUnknownColumns(Table children) {
        Arrays.asList("parent", "overlap_fraction", "parent_distance")
                .forEach(column -> children.putColumn(column, row -> Double.NaN));
        return labels.copy().putColumn("child_count", row -> Double.NaN).putColumn("child_volume", row -> Double.NaN);
    }

    /** Adds the children's columns, and returns the table {@code parents}. Of equal overlaps, the lowest label wins. */
    public Table addColumns(Table children, ObjectRuns childRuns, Task task) {
        ObjectRuns parentRuns = ObjectRuns.ofSurface(surface, labels, childRuns.grid, task);
        Long2LongOpenHashMap overlaps = new Long2LongOpenHashMap();
        for (int z = 0; z < childRuns.runsOfSlice.length; z++) {
            task.checkCancelled();
            countOverlaps(childRuns.runsOfSlice[z], parentRuns.runsOfSlice[z], overlaps);
        }
        IntStream.range(0, children.rows())
                .filter(child -> childRuns.voxelCounts[child] == 0)
                .forEach(child -> countCentreVoxel(children, child, parentRuns, overlaps));
        int[] parentOfChild = new int[children.rows()];
        Arrays.fill(parentOfChild, NO_PARENT);
        long[] maxOverlaps = new long[children.rows()];
        for (Long2LongMap.Entry overlap : overlaps.long2LongEntrySet()) {
            int child = (int) (overlap.getLongKey() >>> Integer.SIZE);
            int parent = (int) overlap.getLongKey();
            long count = overlap.getLongValue();
            if (count > maxOverlaps[child] || (count == maxOverlaps[child] && parent < parentOfChild[child])) {
                maxOverlaps[child] = count;
                parentOfChild[child] = parent;
            }
        }
        // Group 0 has the children without a parent.
        IndexGroups childrenOfParent = IndexGroups.ofRange(
                Arrays.stream(parentOfChild).map(parent -> parent + 1).toArray(), labels.rows() + 1);
        double[] distances = computeDistances(children, childrenOfParent, task);
        children.putColumn(
                        "parent",
                        child -> parentOfChild[child] == NO_PARENT ? 0 : labels.number("label", parentOfChild[child]))
                .putColumn(
                        "overlap_fraction",
                        child -> (double) maxOverlaps[child] / (double) Math.max(1, childRuns.voxelCounts[child]))
                .putColumn("parent_distance", child -> distances[child]);
        return labels.copy()
                .putColumn("child_count", parent -> childrenOfParent.getMembers(parent + 1).length)
                .putColumn("child_volume", parent -> Arrays.stream(childrenOfParent.getMembers(parent + 1))
                        .mapToDouble(child -> children.number("volume", child))
                        .sum());
    }

    /** Adds the voxels that the runs of one slice share; a key has the child's row above the parent's. */
    private static void countOverlaps(int[] childRuns, int[] parentRuns, Long2LongOpenHashMap overlaps) {
        for (int child = 0, first = 0; child < childRuns.length; child += ObjectRuns.RUN_SIZE) {
            while (first < parentRuns.length && parentRuns[first + 1] <= childRuns[child]) {
                first += ObjectRuns.RUN_SIZE;
            }
            for (int parent = first;
                    parent < parentRuns.length && parentRuns[parent] < childRuns[child + 1];
                    parent += ObjectRuns.RUN_SIZE) {
                overlaps.addTo(
                        (long) childRuns[child + 2] << Integer.SIZE | parentRuns[parent + 2],
                        (long) Math.min(childRuns[child + 1], parentRuns[parent + 1])
                                - Math.max(childRuns[child], parentRuns[parent]));
            }
        }
    }

    /** A child that contains no voxel centre is represented by the voxel nearest to its own centre. */
    private static void countCentreVoxel(
            Table children, int child, ObjectRuns parentRuns, Long2LongOpenHashMap overlaps) {
        Grid grid = parentRuns.grid;
        double[] centre = grid.getPlacement().invert().transformPoints(getCentres(children, new int[] {child}));
        int[] voxel = new int[3];
        Arrays.setAll(voxel, axis ->
                (int) Math.max(0, Math.min(grid.getSize(axis) - 1, Math.round(grid.getIndex(axis, centre[axis])))));
        int index = voxel[1] * grid.nx() + voxel[0];
        countOverlaps(new int[] {index, index + 1, child}, parentRuns.runsOfSlice[voxel[2]], overlaps);
    }

    private double[] computeDistances(Table children, IndexGroups childrenOfParent, Task task) {
        ObjectSurfaces surfaces = new ObjectSurfaces(surface, surface::label, labels);
        double[] distances = new double[children.rows()];
        Arrays.fill(distances, Double.NaN);
        Task serial = task.withSingleThread().withoutProgress();
        task.forEach("Measuring distances to parents", labels.rows(), parent -> {
            int[] rows = childrenOfParent.getMembers(parent + 1);
            if (rows.length > 0) {
                Mesh target = selectTriangles(surface, surfaces.getTriangles(parent));
                double[] values = SignedDistances.of(getCentres(children, rows), target, true, serial);
                IntStream.range(0, rows.length).forEach(i -> distances[rows[i]] = values[i]);
            }
        });
        return distances;
    }

    private static double[] getCentres(Table objects, int[] rows) {
        double[] centres = new double[3 * rows.length];
        Arrays.setAll(centres, i -> objects.number(CENTRE_COLUMNS[i % 3], rows[i / 3]));
        return centres;
    }

    /** The result shares all points of {@code mesh}, so the time depends only on the number of triangles. */
    private static Mesh selectTriangles(Mesh mesh, int[] triangles) {
        int[] cells = new int[3 * triangles.length];
        Arrays.setAll(cells, corner -> mesh.vertex(triangles[corner / 3], corner % 3));
        return new Mesh(
                Mesh.TRIANGLE,
                mesh.points(),
                cells,
                Arrays.stream(triangles).map(mesh::label).toArray());
    }
}
