package org.meshj.pipeline.edit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.DistanceTransform;
import org.meshj.measure.raster.Rasterizer;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.segment.LabelOperations;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Converts between the objects of a closed surface and voxel positions, by which edits identify them. */
public final class ObjectLocator {
    /** Enough to identify a voxel, and short in a recorded macro. */
    private static final int POSITION_DIGITS = 8;

    private final Mesh surface;
    private final int[] objectOfTriangle;
    private final Grid grid;
    private final Task task;

    /** {@code surface} is in the coordinates that the placement of {@code grid} produces. */
    public ObjectLocator(Mesh surface, int[] objectOfTriangle, Grid grid, Task task) {
        this.surface = TransformedMesh.of(surface, grid.getPlacement().invert());
        this.objectOfTriangle = objectOfTriangle;
        this.grid = grid;
        this.task = task;
    }

    /** Returns the object that contains the centre of a voxel. */
    public OptionalInt findObject(int x, int y, int z) {
        Grid voxel = new ObjectBox(grid, new int[] {x, y, z}, new int[] {x, y, z}).grid;
        int object = new Rasterizer(surface, objectOfTriangle, voxel, task).fillSlices(task)[0][0];
        return object == 0 ? OptionalInt.empty() : OptionalInt.of(object);
    }

    /** Returns the centre of a voxel in the coordinates of the mesh. */
    public double[] getPosition(int x, int y, int z) {
        return toMeshPosition(new double[] {grid.getPosition(0, x), grid.getPosition(1, y), grid.getPosition(2, z)});
    }

    /**
     * Returns the centre of the deepest voxel in each of an object's bodies between necks, the deepest first. Throws if
     * the object contains no voxel centre.
     */
    public List<double[]> findBodyCentres(int object) {
        BitSet others = new BitSet();
        IntStream.range(0, objectOfTriangle.length)
                .filter(triangle -> objectOfTriangle[triangle] != object)
                .forEach(others::set);
        Mesh triangles = surface.withoutCells(others);
        double[] bounds = Points.computeBoundingBox(triangles.points(), triangles.cells());
        ObjectBox box = new ObjectBox(
                grid,
                IntStream.range(0, 3)
                        .map(axis -> (int) Math.floor(grid.getIndex(axis, bounds[axis])) - 1)
                        .toArray(),
                IntStream.range(0, 3)
                        .map(axis -> (int) Math.ceil(grid.getIndex(axis, bounds[3 + axis])) + 1)
                        .toArray());
        int[] ones = new int[triangles.cellCount()];
        Arrays.fill(ones, 1);
        int[] mask = Arrays.stream(new Rasterizer(triangles, ones, box.grid, task).fillSlices(task))
                .flatMapToInt(Arrays::stream)
                .toArray();
        float[] depths = DistanceTransform.computeDepths(mask, box.grid, task);
        int[] bodies = LabelOperations.load(
                LabelOperations.splitAtNecks(LabelVolume.of("object", box.grid, mask), task), task);
        Map<Integer, Integer> deepestVoxels = new TreeMap<>();
        IntStream.range(0, mask.length)
                .filter(voxel -> mask[voxel] != 0)
                .forEach(voxel -> deepestVoxels.merge(bodies[voxel], voxel, (a, b) -> depths[b] > depths[a] ? b : a));
        if (deepestVoxels.isEmpty()) {
            throw new InputException("Object " + object + " contains no voxel centre, so edits cannot identify it.");
        }
        return deepestVoxels.values().stream()
                .sorted(Comparator.comparingDouble(voxel -> -depths[voxel]))
                .map(voxel -> toMeshPosition(box.getPosition(voxel)))
                .collect(Collectors.toList());
    }

    private double[] toMeshPosition(double[] inImage) {
        return Arrays.stream(grid.getPlacement().transformPoints(inImage))
                .map(value -> Numbers.round(value, POSITION_DIGITS))
                .toArray();
    }
}
