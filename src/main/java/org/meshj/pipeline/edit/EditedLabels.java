package org.meshj.pipeline.edit;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.LabelRuns;
import org.meshj.segment.SeededSplit;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Applies edits to labels. It stores only runs of voxels, so the stack need not fit in memory. */
public final class EditedLabels {
    private final LabelVolume original;
    private final Grid grid;
    private final Task task;

    /** For each object, its runs as x0, x1 (exclusive), y and z. */
    private final Int2ObjectOpenHashMap<List<int[]>> runsOfObject = new Int2ObjectOpenHashMap<>();

    /** For each slice, the changed runs as start, end and id. A later one overwrites an earlier one. */
    private final IntArrayList[] changedRuns;

    private final Int2IntOpenHashMap originOfPart = new Int2IntOpenHashMap();
    private int maxId;

    /** Throws if a position is in no object. A meshed background is no object. */
    public EditedLabels(LabelVolume labels, ObjectEdits edits, Task task) {
        original = labels;
        grid = labels.getGrid();
        this.task = task;
        changedRuns =
                IntStream.range(0, grid.nz()).mapToObj(z -> new IntArrayList()).toArray(IntArrayList[]::new);
        for (LabelRuns.Label label : LabelRuns.of(labels, task)) {
            if (label.getId() != LabelVolume.MESHED_BACKGROUND) {
                List<int[]> runs = new ArrayList<>();
                label.forEachRun((x0, x1, y, z) -> runs.add(new int[] {x0, x1, y, z}));
                runsOfObject.put(label.getId(), runs);
                maxId = Math.max(maxId, label.getId());
            }
        }
        edits.edits.forEach(this::applyEdit);
        if (runsOfObject.isEmpty()) {
            throw new InputException("edits=" + edits + " leaves no object in \"" + labels.getName() + "\".");
        }
    }

    /** Returns the edited labels, with the original's depths. A deleted object has id 0. */
    public LabelVolume getLabels() {
        IntArrayList[] runs = changedRuns;
        return original.withEdit((z, plane) -> {
            for (int offset = 0; offset < runs[z].size(); offset += 3) {
                Arrays.fill(plane, runs[z].getInt(offset), runs[z].getInt(offset + 1), runs[z].getInt(offset + 2));
            }
        });
    }

    /** Returns a solid without the voxels that the edits have changed, for edits that only delete. */
    public IsoVolume removeFrom(IsoVolume solid) {
        IntArrayList[] runs = changedRuns;
        float outside = Math.nextDown(solid.getThreshold());
        return solid.withEdit((z, plane) -> {
            for (int offset = 0; offset < runs[z].size(); offset += 3) {
                Arrays.fill(plane, runs[z].getInt(offset), runs[z].getInt(offset + 1), outside);
            }
        });
    }

    /** Returns the map from an id to that of the original label which it was split from, or else to itself. */
    public IntUnaryOperator getOrigins() {
        Int2IntOpenHashMap origins = originOfPart;
        return id -> origins.getOrDefault(id, id);
    }

    private void applyEdit(ObjectEdit edit) {
        List<int[]> voxels = edit.positions.stream().map(this::findNearestVoxel).collect(Collectors.toList());
        int[] ids = IntStream.range(0, voxels.size())
                .map(index -> findObject(voxels.get(index), edit, index))
                .distinct()
                .sorted()
                .toArray();
        if (edit.operation == ObjectEdit.Operation.SPLIT) {
            if (ids.length > 1) {
                throw new InputException(
                        "edits has " + edit + ", whose positions lie in " + ids.length + " objects; expected one.");
            }
            splitObject(ids[0], voxels, edit);
            return;
        }
        boolean isMerge = edit.operation == ObjectEdit.Operation.MERGE;
        if (isMerge && ids.length == 1) {
            throw new InputException(
                    "edits has " + edit + ", whose positions all lie in one object; expected at least two.");
        }
        for (int id : ids) {
            runsOfObject.remove(id).forEach(run -> assignRun(run, isMerge ? ids[0] : 0));
        }
    }

    private int[] findNearestVoxel(double[] position) {
        double[] inImage = grid.getPlacement().invert().transformPoints(position);
        return IntStream.range(0, 3)
                .map(axis -> (int) Math.floor(grid.getIndex(axis, inImage[axis]) + 0.5))
                .toArray();
    }

    private int findObject(int[] voxel, ObjectEdit edit, int positionIndex) {
        if (IntStream.range(0, 3).allMatch(axis -> voxel[axis] >= 0 && voxel[axis] < grid.getSize(axis))) {
            int[] plane = new int[grid.getPlaneSize()];
            getLabels().createReader().read(voxel[2], plane);
            int id = plane[voxel[0] + grid.nx() * voxel[1]];
            if (runsOfObject.containsKey(id)) {
                return id;
            }
        }
        throw new InputException("edits has " + edit + ", but no object of \"" + original.getName() + "\" lies at "
                + ObjectEdit.formatPosition(edit.positions.get(positionIndex)) + ". Give a position inside one, in "
                + grid.getUnit() + ".");
    }

    private void splitObject(int id, List<int[]> seedVoxels, ObjectEdit edit) {
        List<int[]> runs = runsOfObject.remove(id);
        ObjectBox box = createBox(runs);
        int[] mask = new int[(int) box.grid.getVoxelCount()];
        runs.forEach(run ->
                Arrays.fill(mask, box.getIndex(run[0], run[2], run[3]), box.getIndex(run[1], run[2], run[3]), 1));
        int[] seeds = seedVoxels.stream()
                .mapToInt(voxel -> box.getIndex(voxel[0], voxel[1], voxel[2]))
                .distinct()
                .toArray();
        if (seeds.length < seedVoxels.size()) {
            throw new InputException("edits has " + edit + ", with two positions in one voxel. Give one in each part.");
        }
        if ((long) maxId + seeds.length > LabelVolume.MESHED_BACKGROUND) {
            throw new InputException(
                    "edits has " + edit + ", but there are no ids left above " + maxId + ". Add objects=pieces.");
        }
        int[] parts = SeededSplit.labelParts(LabelVolume.of(original.getName(), box.grid, mask), seeds, task);
        for (int[] run : runs) {
            int offset = box.getIndex(0, run[2], run[3]);
            for (int start = run[0], end = start + 1; start < run[1]; end++) {
                int part = parts[offset + start];
                if (end == run[1] || parts[offset + end] != part) {
                    assignRun(new int[] {start, end, run[2], run[3]}, part == 1 ? id : maxId + part - 1);
                    start = end;
                }
            }
        }
        for (int part = 1; part < seeds.length; part++) {
            originOfPart.put(++maxId, originOfPart.getOrDefault(id, id));
        }
    }

    /** Returns the bounds of runs, with a voxel of background on each side. */
    private ObjectBox createBox(List<int[]> runs) {
        int[] min = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
        int[] max = new int[3];
        for (int[] run : runs) {
            for (int axis = 0; axis < 3; axis++) {
                min[axis] = Math.min(min[axis], run[axis == 0 ? 0 : axis + 1] - 1);
                max[axis] = Math.max(max[axis], axis == 0 ? run[1] : run[axis + 1] + 1);
            }
        }
        return new ObjectBox(grid, min, max);
    }

    private void assignRun(int[] run, int id) {
        int rowStart = run[2] * grid.nx();
        changedRuns[run[3]].addAll(IntArrayList.of(rowStart + run[0], rowStart + run[1], id));
        if (id != 0) {
            runsOfObject.computeIfAbsent(id, unused -> new ArrayList<>()).add(run);
        }
    }
}
