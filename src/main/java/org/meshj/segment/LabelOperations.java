package org.meshj.segment;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.image.label.GridLines;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/** Relabels a stack by connected components or by a split at necks. The labels' depths are preserved. */
public final class LabelOperations {
    /** Upper bound: two label arrays, two float arrays and the flooding order of a stack without background. */
    private static final int BYTES_PER_VOXEL = 32;

    private LabelOperations() {}

    /** Labels each face-connected component, from 1 in scan order. */
    public static LabelVolume labelComponents(LabelVolume labels, Task task) {
        int[] ids = load(labels, task);
        VoxelComponents pieces =
                new VoxelComponents(ids, labels.getGrid().nx(), labels.getGrid().ny(), task);
        Arrays.setAll(ids, voxel -> pieces.getLabel(ids[voxel]) == 0 ? 0 : ids[voxel] + 1);
        renumber(ids);
        return labels.withIds(ids);
    }

    /** Labels each part between necks, from 1 in scan order. */
    public static LabelVolume splitAtNecks(LabelVolume labels, Task task) {
        int[] parts = NeckSplit.labelParts(load(labels, task), labels.getGrid(), task);
        renumber(parts);
        return labels.withIds(parts);
    }

    /**
     * The largest body of each label keeps its id, and the others get new ones.
     *
     * @param greatestId new ids come after this
     */
    public static LabelVolume splitKeepingIds(LabelVolume labels, int greatestId, Task task) {
        int[] ids = load(labels, task);
        int[] parts = NeckSplit.labelParts(ids, labels.getGrid(), task);
        int[] sizes = new int[1 + renumber(parts)];
        int[] idOfPart = new int[sizes.length];
        for (int voxel = 0; voxel < parts.length; voxel++) {
            sizes[parts[voxel]]++;
            idOfPart[parts[voxel]] = ids[voxel];
        }
        Int2IntOpenHashMap largest = new Int2IntOpenHashMap();
        for (int part = 1; part < sizes.length; part++) {
            largest.mergeInt(idOfPart[part], part, (first, later) -> sizes[later] > sizes[first] ? later : first);
        }
        if ((long) greatestId + sizes.length - largest.size() > LabelVolume.MESHED_BACKGROUND) {
            throw new InputException("split=true has no ids left above " + greatestId + ". Add objects=pieces.");
        }
        for (int part = 1, last = Math.max(0, greatestId); part < sizes.length; part++) {
            idOfPart[part] = largest.get(idOfPart[part]) == part ? idOfPart[part] : ++last;
        }
        Arrays.setAll(parts, voxel -> idOfPart[parts[voxel]]);
        return labels.withIds(parts);
    }

    /** Sets all but the largest face-connected component of each label to 0, in place. Ids must not be negative. */
    public static void keepLargestComponents(int[] ids, Grid grid, Task task) {
        VoxelComponents components = new VoxelComponents(ids, grid.nx(), grid.ny(), task);
        Int2IntOpenHashMap largest = new Int2IntOpenHashMap();
        for (int component = 0; component < components.getCount(); component++) {
            largest.mergeInt(
                    components.getLabel(component),
                    component,
                    (first, later) ->
                            components.getVoxelCount(later) > components.getVoxelCount(first) ? later : first);
        }
        int[] idOfComponent = new int[components.getCount()];
        largest.values().forEach((int component) -> idOfComponent[component] = components.getLabel(component));
        Arrays.setAll(ids, voxel -> idOfComponent[ids[voxel]]);
    }

    /** Returns a copy in which each background component that a single label encloses has that label. */
    public static int[] fillCavities(int[] ids, Grid grid, Task task) {
        int[] filled = ids.clone();
        VoxelComponents components = new VoxelComponents(filled, grid.nx(), grid.ny(), task);
        int[] enclosingIds = new int[components.getCount()];
        BitSet isOpen = new BitSet();
        for (int voxel = 0; voxel < ids.length; voxel++) {
            task.pollCancellation(voxel);
            int component = components.getComponent(voxel);
            for (int face = 0; face < Cube.FACES && ids[voxel] == 0 && !isOpen.get(component); face++) {
                int next = GridLines.getNeighbour(grid, voxel, face);
                if (next < 0
                        || (ids[next] != 0 && enclosingIds[component] != 0 && enclosingIds[component] != ids[next])) {
                    isOpen.set(component);
                } else if (ids[next] != 0) {
                    enclosingIds[component] = ids[next];
                }
            }
        }
        isOpen.stream().forEach(component -> enclosingIds[component] = 0);
        Arrays.setAll(filled, voxel -> ids[voxel] != 0 ? ids[voxel] : enclosingIds[filled[voxel]]);
        return filled;
    }

    /** Renumbers non-negative ids from 1 in scan order, in place, and returns the maximum id. */
    static int renumber(int[] ids) {
        int[] numbers = new int[1 + Arrays.stream(ids).max().orElse(0)];
        int count = 0;
        for (int voxel = 0; voxel < ids.length; voxel++) {
            if (ids[voxel] != 0 && numbers[ids[voxel]] == 0) {
                numbers[ids[voxel]] = ++count;
            }
            ids[voxel] = numbers[ids[voxel]];
        }
        return count;
    }

    /** Throws unless the arrays of a segmentation fit in the heap. */
    public static void requireMemory(Grid grid, String name) {
        String work = "Finding the objects of \"" + name + "\"";
        if (grid.getVoxelCount() > Integer.MAX_VALUE - Integer.SIZE) {
            throw new InputException(work + " takes at most 2 billion voxels. Give crop, or bin the image.");
        }
        Heap.requireMemory((double) BYTES_PER_VOXEL * grid.getVoxelCount(), work, "Give crop, bin the image");
    }

    /** Returns the ids of all voxels, x fastest. */
    public static int[] load(LabelVolume labels, Task task) {
        Grid grid = labels.getGrid();
        requireMemory(grid, labels.getName());
        int[] ids = new int[(int) grid.getVoxelCount()];
        task.forEachWith(FloatStack.STAGE, grid.nz(), () -> {
            PlaneReader<int[]> reader = labels.createReader();
            int[] plane = new int[grid.getPlaneSize()];
            return z -> {
                reader.read(z, plane);
                System.arraycopy(plane, 0, ids, z * plane.length, plane.length);
            };
        });
        return ids;
    }
}
