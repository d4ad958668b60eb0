package org.meshj.image.label;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.task.Task;
import org.meshj.topology.CellTopology;
import org.meshj.topology.PlaneRuns;
import org.meshj.topology.RunLabelling;
import org.meshj.topology.TrilinearCell;

/** Selects connected components of a solid or of its background, and gives views without them. */
public final class ComponentFilter {
    private final Grid grid;
    private final RunLabelling runs;
    private final BitSet rejectedRuns = new BitSet();
    private int rejectedCount;

    /** Casts the votes on components. */
    public interface Voter {
        /** Writes the calibrated position of a vote, and returns whether it is for retaining the component there. */
        boolean vote(int index, double[] position);
    }

    private ComponentFilter(Grid grid) {
        this.grid = grid;
        runs = new RunLabelling(grid.nx(), grid.ny(), false);
    }

    /** Rejects the components of under {@code minVoxels}, with the connectivity of the trilinear interpolant. */
    public static ComponentFilter selectSmallerThan(IsoVolume solid, int minVoxels, Task task) {
        return labelComponents(solid, true, task).rejectSmall(minVoxels);
    }

    /** Rejects the face-connected components of the non-zero voxels that have under {@code minVoxels}. */
    public static ComponentFilter selectSmallerThan(LabelVolume mask, int minVoxels, Task task) {
        return labelComponents(mask, true, task).rejectSmall(minVoxels);
    }

    /** Rejects all components but that with the most voxels; of several such, the first in scan order stays. */
    public static ComponentFilter selectAllButLargest(IsoVolume solid, Task task) {
        return labelComponents(solid, true, task).rejectAllButLargest();
    }

    /** As for a gray solid, with the face-connected components of the non-zero voxels. */
    public static ComponentFilter selectAllButLargest(LabelVolume mask, Task task) {
        return labelComponents(mask, true, task).rejectAllButLargest();
    }

    /** Rejects the components of the background that have no voxel in the image's border. */
    public static ComponentFilter selectCavities(IsoVolume solid, Task task) {
        return labelComponents(solid, false, task).rejectEnclosed();
    }

    /** As for a gray solid, with the face-connected components of the zero voxels. */
    public static ComponentFilter selectCavities(LabelVolume mask, Task task) {
        return labelComponents(mask, false, task).rejectEnclosed();
    }

    private static ComponentFilter labelComponents(LabelVolume mask, boolean isForeground, Task task) {
        Grid grid = mask.getGrid();
        ComponentFilter filter = new ComponentFilter(grid);
        PlaneReader<int[]> reader =
                mask.mapIds(id -> (id != 0) == isForeground ? 1 : 0).createReader();
        int[] inside = new int[grid.getPlaneSize()];
        for (int z = 0; z < grid.nz(); z++) {
            task.reportProgress("Finding objects", (double) z / grid.nz());
            reader.read(z, inside);
            filter.runs.addPlane(inside, 0);
        }
        return filter;
    }

    /** Rejects the components without a majority. A vote counts for the nearest inside voxel of the eight around it. */
    public static ComponentFilter selectByVote(IsoVolume solid, int voteCount, Voter voter, Task task) {
        ComponentFilter filter = labelComponents(solid, true, task);
        int[] margins = new int[filter.getRunCount()];
        double[] position = new double[3];
        for (int vote = 0; vote < voteCount; vote++) {
            task.pollCancellation(vote);
            boolean retains = voter.vote(vote, position);
            int run = filter.findNearestRun(position);
            if (run >= 0) {
                margins[run] += retains ? 1 : -1;
            }
        }
        return filter.reject(margins, 1);
    }

    /** Labels the components of the trilinear interpolant from 1 in scan order, with the solid's depths. */
    public static LabelVolume numberComponents(IsoVolume solid, Task task) {
        RunLabelling runs = labelComponents(solid, true, task).runs;
        int[] components = runs.numberComponents();
        Grid grid = solid.getGrid();
        return solid.asMask().withEdit((z, ids) -> {
            PlaneRuns plane = runs.getPlane(z);
            for (int y = 0; y < grid.ny(); y++) {
                for (int run = plane.getFirstInRow(y); run < plane.getFirstInRow(y + 1); run++) {
                    int id = 1 + components[runs.getFirstRun(z) + run];
                    Arrays.fill(ids, y * grid.nx() + plane.getStart(run), y * grid.nx() + plane.getEnd(run), id);
                }
            }
        });
    }

    public int getRejectedCount() {
        return rejectedCount;
    }

    public boolean rejectsAll() {
        return rejectedRuns.cardinality() == getRunCount();
    }

    /** Returns the solid with the rejected components lowered to the greatest value that is outside. */
    public IsoVolume removeFrom(IsoVolume solid) {
        float outside = Math.nextDown(solid.getThreshold());
        return solid.withEdit(
                (z, plane) -> forEachRejectedRun(z, (start, end) -> Arrays.fill(plane, start, end, outside)));
    }

    public LabelVolume removeFrom(LabelVolume mask) {
        return mask.withEdit((z, plane) -> forEachRejectedRun(z, (start, end) -> Arrays.fill(plane, start, end, 0)));
    }

    /** Returns the solid with the rejected components of its background raised to just above the level. */
    public IsoVolume fillIn(IsoVolume solid) {
        float inside = Math.nextUp(solid.getThreshold());
        return solid.withEdit(
                (z, plane) -> forEachRejectedRun(z, (start, end) -> Arrays.fill(plane, start, end, inside)));
    }

    /** Returns the labels with each rejected cavity given the label that most often bounds it along x. */
    public LabelVolume fillIn(LabelVolume labels, Task task) {
        int[] components = runs.numberComponents();
        Map<Integer, Map<Integer, Integer>> contactCounts = new HashMap<>();
        PlaneReader<int[]> reader = labels.createReader();
        int[] ids = new int[grid.getPlaneSize()];
        for (int z = 0; z < grid.nz(); z++) {
            task.checkCancelled();
            reader.read(z, ids);
            int slice = z;
            forEachRejectedRun(z, (start, end) -> {
                Map<Integer, Integer> counts =
                        contactCounts.computeIfAbsent(components[findRunAt(start, slice)], unused -> new TreeMap<>());
                counts.merge(ids[start - 1], 1, Integer::sum);
                counts.merge(ids[end], 1, Integer::sum);
            });
        }
        int[] labelOfComponent = new int[components.length];
        contactCounts.forEach((component, counts) -> labelOfComponent[component] =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
        return labels.withEdit((z, plane) -> forEachRejectedRun(
                z, (start, end) -> Arrays.fill(plane, start, end, labelOfComponent[components[findRunAt(start, z)]])));
    }

    private int findRunAt(int pixel, int z) {
        return runs.findRun(pixel % grid.nx(), pixel / grid.nx(), z);
    }

    private int getRunCount() {
        return runs.getFirstRun(grid.nz());
    }

    private void forEachRejectedRun(int z, Task.Range action) {
        PlaneRuns plane = runs.getPlane(z);
        for (int y = 0; y < grid.ny(); y++) {
            for (int run = plane.getFirstInRow(y); run < plane.getFirstInRow(y + 1); run++) {
                if (rejectedRuns.get(runs.getFirstRun(z) + run)) {
                    action.run(y * grid.nx() + plane.getStart(run), y * grid.nx() + plane.getEnd(run));
                }
            }
        }
    }

    private static ComponentFilter labelComponents(IsoVolume solid, boolean isForeground, Task task) {
        Grid grid = solid.getGrid();
        ComponentFilter filter = new ComponentFilter(grid);
        PlaneReader<float[]> reader = solid.getValues().createReader();
        float threshold = solid.getThreshold();
        float[][] values = new float[2][grid.getPlaneSize()];
        int[][] inside = new int[2][grid.getPlaneSize()];
        for (int z = 0; z < grid.nz(); z++) {
            task.reportProgress("Finding objects", (double) z / grid.nz());
            float[] plane = values[z & 1];
            reader.read(z, plane);
            Arrays.setAll(inside[z & 1], pixel -> (plane[pixel] >= threshold) == isForeground ? 1 : 0);
            filter.runs.addPlane(inside[z & 1], 0);
            if (z > 0) {
                filter.joinAmbiguousCells(z - 1, inside[~z & 1], inside[z & 1], values, solid.getLevel());
            }
        }
        return filter;
    }

    /** Adds the connections across diagonals in the cells above plane {@code z}, which is {@code values[z & 1]}. */
    private void joinAmbiguousCells(int z, int[] low, int[] high, float[][] values, double level) {
        int width = grid.nx();
        double[] cell = new double[Cube.CORNERS];
        for (int y = 0; y < grid.ny() - 1; y++) {
            for (int x = 0, pixel = y * width, previous = 0; x < width; x++, pixel++) {
                int column = low[pixel] | (low[pixel + width] << 2) | (high[pixel] << 4) | (high[pixel + width] << 6);
                int signs = previous | (column << 1);
                previous = column;
                if (x > 0 && signs != 0 && !CellTopology.of(signs, 0).isSimple()) {
                    for (int corner = 0; corner < Cube.CORNERS; corner++) {
                        int offset = (corner & 1) - 1 + Cube.getCoordinate(corner, 1) * width;
                        cell[corner] = values[(z + (corner >> 2)) & 1][pixel + offset] - level;
                    }
                    joinCorners(TrilinearCell.classify(cell), x - 1, y, z);
                }
            }
        }
    }

    private void joinCorners(CellTopology topology, int x, int y, int z) {
        int[] runOfCorner = new int[Cube.CORNERS];
        for (int a = 0; a < Cube.CORNERS; a++) {
            runOfCorner[a] = runs.findRun(x + (a & 1), y + Cube.getCoordinate(a, 1), z + (a >> 2));
            for (int b = 0; b < a; b++) {
                if (runOfCorner[a] >= 0 && topology.areConnected(a, b)) {
                    runs.join(runOfCorner[a], runOfCorner[b]);
                }
            }
        }
    }

    /** Returns -1 if none of the eight voxels around the position is inside. */
    private int findNearestRun(double[] position) {
        int nearest = -1;
        double minSquare = Double.POSITIVE_INFINITY;
        int[] voxel = new int[3];
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                double index = grid.getIndex(axis, position[axis]);
                voxel[axis] =
                        Math.max(0, Math.min(grid.getSize(axis) - 1, (int) index + Cube.getCoordinate(corner, axis)));
                square += (index - voxel[axis]) * (index - voxel[axis]);
            }
            int run = square < minSquare ? runs.findRun(voxel[0], voxel[1], voxel[2]) : -1;
            if (run >= 0) {
                nearest = run;
                minSquare = square;
            }
        }
        return nearest;
    }

    private ComponentFilter rejectSmall(int minVoxels) {
        return reject(getRunLengths(), minVoxels);
    }

    private ComponentFilter rejectAllButLargest() {
        int[] components = runs.numberComponents();
        long[] voxelCounts = sumByComponent(components, getRunLengths());
        int largest = IntStream.range(0, voxelCounts.length)
                .reduce((a, b) -> voxelCounts[b] > voxelCounts[a] ? b : a)
                .orElse(-1);
        return reject(
                Arrays.stream(components)
                        .map(component -> component == largest ? 1 : 0)
                        .toArray(),
                1);
    }

    private ComponentFilter rejectEnclosed() {
        int[] borderFlags = new int[getRunCount()];
        for (int z = 0; z < grid.nz(); z++) {
            PlaneRuns plane = runs.getPlane(z);
            for (int y = 0; y < grid.ny(); y++) {
                boolean isBorderRow = z == 0 || z == grid.nz() - 1 || y == 0 || y == grid.ny() - 1;
                for (int run = plane.getFirstInRow(y); run < plane.getFirstInRow(y + 1); run++) {
                    boolean touchesBorder = isBorderRow || plane.getStart(run) == 0 || plane.getEnd(run) == grid.nx();
                    borderFlags[runs.getFirstRun(z) + run] = touchesBorder ? 1 : 0;
                }
            }
        }
        return reject(borderFlags, 1);
    }

    private int[] getRunLengths() {
        int[] lengths = new int[getRunCount()];
        for (int z = 0; z < grid.nz(); z++) {
            PlaneRuns plane = runs.getPlane(z);
            for (int run = 0; run < plane.getRunCount(); run++) {
                lengths[runs.getFirstRun(z) + run] = plane.getEnd(run) - plane.getStart(run);
            }
        }
        return lengths;
    }

    private static long[] sumByComponent(int[] componentOfRun, int[] valueOfRun) {
        long[] sums = new long[1 + Arrays.stream(componentOfRun).max().orElse(-1)];
        for (int run = 0; run < componentOfRun.length; run++) {
            sums[componentOfRun[run]] += valueOfRun[run];
        }
        return sums;
    }

    /** Rejects the components whose runs' scores sum to less than {@code minScore}. */
    private ComponentFilter reject(int[] scoreOfRun, int minScore) {
        int[] components = runs.numberComponents();
        long[] scores = sumByComponent(components, scoreOfRun);
        for (int run = 0; run < components.length; run++) {
            rejectedRuns.set(run, scores[components[run]] < minScore);
        }
        rejectedCount =
                (int) Arrays.stream(scores).filter(score -> score < minScore).count();
        return this;
    }
}
