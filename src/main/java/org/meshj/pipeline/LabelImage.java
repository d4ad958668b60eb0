package org.meshj.pipeline;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.meshj.geometry.Placement;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.raster.Rasterizer;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;
import org.meshj.verify.Verifier;

/**
 * A mesh as a label stack: what Mesh to Labels... makes. A voxel has the label of the object that holds its centre, as
 * the objects table names it. A mesh that is open, or too large for memory, throws an {@link InputException}.
 */
public final class LabelImage {
    private final Grid grid;
    private final int[][] planes;

    /** {@code placement} maps the image space of {@code grid} to the coordinates of the mesh. */
    private LabelImage(MeshFile file, Grid grid, Placement placement, Task task) {
        this.grid = grid;
        Heap.requireMemory(
                // The ids, and ImageJ's copy of them.
                2.0 * Integer.BYTES * grid.getVoxelCount(),
                "A label stack of " + grid.nx() + " x " + grid.ny() + " x " + grid.nz() + " voxels",
                "Give a larger voxel");
        int[] ids = objectsOf(file);
        Mesh surface = file.getMesh();
        requireClosed(new Mesh(surface.corners(), surface.points(), surface.cells(), ids), task);
        Rasterizer rasterizer = new Rasterizer(TransformedMesh.of(surface, placement.invert()), ids, grid, task);
        planes = rasterizer.fillSlices(task);
        if (rasterizer.getAmbiguousVoxelCount() > 0) {
            task.warn("Labels overlap in " + Numbers.formatCount(rasterizer.getAmbiguousVoxelCount(), "voxel")
                    + ", which got the lowest.");
        }
        IntSet missing = new IntOpenHashSet(ids);
        missing.remove(0);
        Arrays.stream(planes).flatMapToInt(Arrays::stream).filter(id -> id != 0).forEach(missing::remove);
        if (!missing.isEmpty()) {
            task.warn("No voxel's centre lies in " + Numbers.formatCount(missing.size(), "object") + ", such as "
                    + Collections.min(missing) + ".");
        }
    }

    /** On the grid of a stack, whose values do not matter. Throws if it does not overlap the mesh. */
    public static LabelImage on(Source like, MeshResult mesh, Task task) {
        return new LabelImage(
                mesh.getSurfaceFile(), like.getVolume().getGrid(), mesh.locateStack(like.getVolume()), task);
    }

    /** In the box around the mesh, with a voxel of background on each side. Centres lie at multiples of the sides. */
    public static LabelImage withVoxelSize(double x, double y, double z, MeshResult mesh, Task task) {
        MeshFile file = mesh.getSurfaceFile();
        Grid unit = new Grid(1, 1, 1).withSpacing(x, y, z);
        double[] box = Points.computeBoundingBox(
                file.getMesh().points(), file.getMesh().cells());
        double[] first = new double[3];
        double[] size = new double[3];
        Arrays.setAll(first, axis -> Math.ceil(unit.getIndex(axis, box[axis])) - 1);
        Arrays.setAll(size, axis -> Math.floor(unit.getIndex(axis, box[3 + axis])) + 2 - first[axis]);
        if (size[0] * size[1] > 1 << 28 || size[2] > 1 << 28) {
            throw new InputException("The voxel size is far too small for a mesh that is "
                    + Numbers.formatBrief(box[3] - box[0]) + " " + file.getUnit() + " wide. Give a larger voxel.");
        }
        Grid grid = new Grid((int) size[0], (int) size[1], (int) size[2])
                .withSpacing(x, y, z)
                .withOrigin(-first[0], -first[1], -first[2])
                .withUnit(file.getUnit());
        return new LabelImage(file, grid, Placement.NONE, task);
    }

    /** The voxels along x, y or z, counted as 0, 1 and 2. */
    public int size(int axis) {
        return grid.getSize(axis);
    }

    /** The calibrated coordinate of a voxel's centre. */
    public double position(int axis, int index) {
        return grid.getPosition(axis, index);
    }

    /** The labels of a slice, counted from 0, row by row. */
    public int[] slice(int z) {
        return planes[z];
    }

    @Internal
    public Grid getGrid() {
        return grid;
    }

    /** Labels that are only patches of one surface make one object. */
    private static int[] objectsOf(MeshFile file) {
        if (file.getMesh().corners() != Mesh.TRIANGLE) {
            throw new InputException("The elements bound no surface, so no voxel can be said to lie inside.");
        }
        int[] ids = file.getCellObjects();
        return file.getColours() == null && ids == file.getMesh().labels()
                ? Verification.mergeLabels(file.getMesh()).labels()
                : ids;
    }

    private static void requireClosed(Mesh surface, Task task) {
        Verifier verifier = new Verifier(Guarantees.NONE.withZeroLimit(Check.OPEN_EDGES, Check.MISORIENTED));
        List<String> faults = verifier.checkMesh(surface, null, task).getViolations();
        if (!faults.isEmpty()) {
            throw new InputException(
                    faults.get(0) + " Only a closed surface has an inside. Extract it with close=true, or mend it.");
        }
    }
}
