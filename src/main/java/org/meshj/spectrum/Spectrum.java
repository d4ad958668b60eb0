package org.meshj.spectrum;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.label.GridLines;
import org.meshj.measure.Table;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** Figures of a gray stack's isosurface for evenly spaced isovalues, its simplified contour tree, and suggestions. */
public final class Spectrum {
    public static final int LEVELS = 256;

    private static final int MOST_SUGGESTIONS = 6;

    /** The maximum number of branches that a plot can separate. */
    private static final int MAX_PLOTTED_BRANCHES = 24;

    /** In levels: a branch of less than 5 % of the value range counts as noise. */
    private static final int MIN_PERSISTENCE = (int) Math.ceil(0.05 * LEVELS);

    /** The minimum prominence of a suggestion, as a fraction of its peak's height. */
    private static final double PROMINENCE = 0.04;

    private static final int BYTES_PER_VOXEL = 32;

    private final Table table = new Table("spectrum");
    private final Table treeTable = new Table("contour_tree");
    private final List<ContourArc> plottedArcs;
    private final double least;
    private final double spacing;

    public Spectrum(Volume volume, ValueRange range, Task task) {
        Grid grid = volume.getGrid();
        if (!(range.getMax() > range.getMin())) {
            throw new InputException("\"" + volume.name() + "\" has no spectrum: " + range.describe()
                    + ". Check its channel and frame.");
        }
        if (grid.getVoxelCount() > Integer.MAX_VALUE - 9) {
            throw new InputException(
                    "\"" + volume.name() + "\" has more than 2 billion voxels. Crop or bin it for its spectrum.");
        }
        Heap.requireMemory(
                (double) BYTES_PER_VOXEL * grid.getVoxelCount(),
                "The spectrum of \"" + volume.name() + "\"",
                "Crop or bin the image");
        least = range.getMin();
        spacing = (range.getMax() - least) / LEVELS;
        float[][] planes =
                IsoVolume.of(volume, range, getIso(0), false).getValues().load(task);
        IsosurfaceIntegrals integrals = IsosurfaceIntegrals.of(planes, grid, least, spacing, LEVELS, task);
        int[] reached = new int[(int) grid.getVoxelCount()];
        task.forEach("Contour tree", grid.nz(), z -> {
            for (int i = 0; i < planes[z].length; i++) {
                reached[z * planes[z].length + i] = Math.min(LEVELS, (int) ((planes[z][i] - least) / spacing + 0.5));
            }
        });
        int[][] componentCounts = new int[2][];
        ContourTree tree = computeContourTree(reached, grid, componentCounts, task)
                .simplify(MIN_PERSISTENCE, Integer.MAX_VALUE, task);
        addTreeRows(tree.listArcs(task), grid);
        plottedArcs = tree.simplify(MIN_PERSISTENCE, MAX_PLOTTED_BRANCHES, task).listArcs(task);
        boolean[] hasNode = new boolean[LEVELS + 1];
        plottedArcs.forEach(arc -> hasNode[arc.innerLevel] = true);
        long[] euler = eulerCharacteristics(reached, grid, task);
        for (int level = 0, rangeNumber = 0; level < LEVELS; level++) {
            rangeNumber += level == 0 || hasNode[level] ? 1 : 0;
            table.add("iso", getIso(level))
                    .add("area", integrals.getArea(level))
                    .add("volume", integrals.getVolume(level))
                    .add("gradient_integral", integrals.getGradientIntegral(level))
                    .add("components", componentCounts[0][level])
                    .add("cavities", componentCounts[1][level])
                    .add("genus", (double) (componentCounts[0][level] + componentCounts[1][level] - euler[level]))
                    .add("range", rangeNumber);
        }
    }

    public double getIso(double level) {
        return least + (level + 0.5) * spacing;
    }

    public Table getTable() {
        return table;
    }

    /** Returns the table {@code contour_tree}, with a row for each arc of the simplified tree. */
    public Table getTreeTable() {
        return treeTable;
    }

    /** Returns the arcs of the tree after further simplification to its most persistent branches. */
    public List<ContourArc> getPlottedArcs() {
        return Collections.unmodifiableList(plottedArcs);
    }

    /** Returns the gray value of a level of the contour tree, midway between two isovalues. */
    public double getLevelValue(int level) {
        return getIso(level - 0.5);
    }

    /** The rows at the most prominent maxima of the gradient integral, by rising isovalue. */
    public Table getSuggestedIsovalues() {
        double[] curve = new double[LEVELS];
        Arrays.setAll(curve, level -> IntStream.rangeClosed(-3, 3)
                .mapToDouble(step -> (4 - Math.abs(step))
                        * table.number("gradient_integral", Math.max(0, Math.min(LEVELS - 1, level + step))))
                .sum());
        double highest = Arrays.stream(curve).max().orElse(0);
        Table rows = new Table("suggestions").withNumberColumns(table.columns().toArray(new String[0]));
        IntStream.range(0, LEVELS)
                .filter(level -> prominence(curve, level) > PROMINENCE * Math.max(curve[level], highest / 5))
                .boxed()
                .sorted(Comparator.comparingDouble(level -> -prominence(curve, level)))
                .limit(MOST_SUGGESTIONS)
                .sorted()
                .forEach(level -> table.columns().forEach(column -> rows.add(column, table.number(column, level))));
        return rows;
    }

    /** By how much one must descend from a point to reach a higher one; the curve is 0 beyond its ends. */
    private static double prominence(double[] curve, int level) {
        double saddle = 0;
        for (int step = -1; step <= 1; step += 2) {
            double lowest = curve[level];
            int at = level + step;
            for (;
                    at >= 0
                            && at < curve.length
                            && (curve[at] < curve[level] || (step > 0 && curve[at] == curve[level]));
                    at += step) {
                lowest = Math.min(lowest, curve[at]);
            }
            saddle = Math.max(saddle, at < 0 || at == curve.length ? 0 : lowest);
        }
        return curve[level] - saddle;
    }

    /**
     * Returns the unsimplified contour tree of voxel levels from 0 to {@link #LEVELS}.
     *
     * @param componentCounts receives two arrays: the number of components, and of cavities, at each isovalue
     */
    static ContourTree computeContourTree(int[] levels, Grid grid, int[][] componentCounts, Task task) {
        IndexGroups voxelsByLevel = IndexGroups.ofRange(levels, LEVELS + 1);
        MergeTree[] trees = new MergeTree[2];
        task.forEach("Contour tree", 2, i -> {
            trees[i] = new MergeTree(voxelsByLevel, grid, i == 1, i == 1 ? task : task.withoutProgress());
            componentCounts[i] = trees[i].componentCounts;
        });
        return TreeMerge.merge(trees[0], trees[1], levels, task);
    }

    private void addTreeRows(List<ContourArc> arcs, Grid grid) {
        double voxelVolume = grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2);
        for (int number = 1; number <= arcs.size(); number++) {
            ContourArc arc = arcs.get(number - 1);
            treeTable
                    .add("arc", number)
                    .add("node_low", arc.isCavity() ? number : arc.outerNode)
                    .add("node_high", arc.isCavity() ? arc.outerNode : number)
                    .add("iso_low", getLevelValue(arc.getLowLevel()))
                    .add("iso_high", getLevelValue(arc.getHighLevel()))
                    .add("volume", arc.voxelCount * voxelVolume)
                    .add("persistence", arc.persistence * spacing)
                    .add("branch", arc.branch)
                    .add("cavity", arc.isCavity() ? 1 : 0);
            for (int axis = 0; axis < 3; axis++) {
                treeTable.add(
                        "xyz".substring(axis, axis + 1),
                        grid.getPosition(axis, GridLines.getIndexOnAxis(grid, arc.voxel, axis)));
            }
        }
    }

    /** For each isovalue: the voxels inside, less their pairs, plus their squares, less their cubes. */
    private static long[] eulerCharacteristics(int[] reached, Grid grid, Task task) {
        long[] changes = new long[LEVELS + 1];
        int[] least = new int[Cube.CORNERS];
        for (int row = 0; row < grid.ny() * grid.nz(); row++) {
            task.pollCancellation(row << 6);
            int beyond = (row % grid.ny() == grid.ny() - 1 ? 2 : 0) | (row / grid.ny() == grid.nz() - 1 ? 4 : 0);
            for (int x = 0, voxel = row * grid.nx(); x < grid.nx(); x++, voxel++) {
                for (int axes = 0; axes < Cube.CORNERS && reached[voxel] > 0; axes++) {
                    boolean exists = (axes & (beyond | (x == grid.nx() - 1 ? 1 : 0))) == 0;
                    int far = exists
                            ? reached[
                                    voxel
                                            + (axes & 1)
                                            + ((axes >> 1) & 1) * grid.nx()
                                            + (axes >> 2) * grid.getPlaneSize()]
                            : 0;
                    for (int axis = 1; axis <= axes; axis <<= 1) {
                        far = (axes & axis) == 0 ? far : Math.min(far, least[axes ^ axis]);
                    }
                    least[axes] = far;
                    changes[least[axes]] += 1 - 2 * (Integer.bitCount(axes) & 1);
                }
            }
        }
        long[] euler = new long[LEVELS];
        for (int level = LEVELS - 1; level >= 0; level--) {
            euler[level] = changes[level + 1] + (level == LEVELS - 1 ? 0 : euler[level + 1]);
        }
        return euler;
    }
}
