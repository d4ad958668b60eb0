package org.meshj.extract.delaunay;

import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.meshj.image.Grid;
import org.meshj.image.label.LabelStatistics;
import org.meshj.image.region.Regions;
import org.meshj.mesh.Mesh;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** How fine a Delaunay mesh is, in the image's unit. */
public final class DelaunaySizes {
    /** By default, inner cells grow to so many times the spacing on the surface. */
    private static final double GROWTH = 4;

    /**
     * Measured on real stacks: cells, the background's too, for each δ² of a label's area and each inner cell size³.
     */
    private static final double CELLS_PER_AREA = 9;

    private static final double CELLS_PER_VOLUME = 9;

    /** The complex while it grows, the vertices, the result and its measuring. */
    private static final double BYTES_PER_CELL = 200;

    /** An automatic size gives about so many cells at most, however large the heap. */
    private static final double AUTOMATIC_CELLS = 2e6;

    /** So many cells fit in any heap that holds the voxels. */
    private static final double FEWEST_CELLS = 1e3;

    /** In voxels: a finer automatic size would mesh the interpolation, and a coarser one lose detail. */
    private static final double FINEST_AUTOMATIC = 0.8;

    private static final double COARSEST_AUTOMATIC = 5;

    /** An automatic size, as a share of the radius of a ball with the labels' volume for each area. */
    private static final double PER_RADIUS = 0.18;

    /** An automatic size that gives too many cells grows by this, so that each step saves about a quarter of them. */
    private static final double COARSER = 1.15;

    /** A step that leaves more than this share of the cells is in vain: label_sizes or cell_size decide that. */
    private static final double IN_VAIN = 0.97;

    private final double surface;
    private final double cell;
    private final SortedMap<Integer, Double> ofLabel;

    /** Or 0, if it follows the spacings. */
    private final double givenCell;

    private DelaunaySizes(double surface, double givenCell, SortedMap<Integer, Double> ofLabel) {
        this.surface = surface;
        this.givenCell = givenCell;
        this.ofLabel = ofLabel;
        cell = givenCell > 0 ? givenCell : GROWTH * ofLabel.values().stream().reduce(surface, Math::max);
    }

    /**
     * Settles the sizes from the stack alone, whatever the heap.
     *
     * @param size the spacing of surface vertices, or 0 to follow the objects
     * @param cellSize the edge length that inner cells grow to, or 0
     * @param ofLabel spacings that replace {@code size} for some labels
     */
    public static DelaunaySizes chooseSizes(
            double size, double cellSize, Map<Integer, Double> ofLabel, LabelStatistics survey) {
        DelaunaySizes sizes = new DelaunaySizes(size > 0 ? size : following(survey), cellSize, new TreeMap<>(ofLabel));
        return size > 0 ? sizes : sizes.coarsenTo(AUTOMATIC_CELLS, survey);
    }

    /**
     * These very sizes if their mesh fits in the heap. Otherwise coarser ones that do, if that is allowed.
     *
     * @throws InputException if no such sizes fit
     */
    public DelaunaySizes fitToHeap(boolean mayCoarsen, LabelStatistics survey) {
        Heap.requireMemory(
                voxelBytes(survey), "The Delaunay method on this image", "Use method=windows, crop the image");
        double wanted = voxelBytes(survey) + BYTES_PER_CELL * estimateCellCount(survey);
        double room = (Heap.getAvailableBytes(wanted) - voxelBytes(survey)) / BYTES_PER_CELL;
        DelaunaySizes sizes = mayCoarsen ? coarsenTo(room, survey) : this;
        sizes.requireRoom(survey, room);
        return sizes;
    }

    /** Whether the method can number the stack's voxels, however large the heap. */
    public static boolean canIndex(LabelStatistics survey) {
        return survey.fitsOneArray(atLeast(following(survey)).getMargin());
    }

    /** Whether the heap has room for a mesh that follows the stack's objects, or for half a million cells. */
    public static boolean fitsInHeap(LabelStatistics survey) {
        DelaunaySizes sizes = atLeast(following(survey));
        return Heap.fits(sizes.voxelBytes(survey)
                + BYTES_PER_CELL * Math.min(AUTOMATIC_CELLS / 4, sizes.estimateCellCount(survey)));
    }

    /** The keys that give these sizes again. */
    public String formatKeys() {
        return "size=" + Numbers.formatExact(surface) + " cell_size=" + Numbers.formatExact(cell)
                + (ofLabel.isEmpty() ? "" : " label_sizes=")
                + ofLabel.entrySet().stream()
                        .map(entry -> entry.getKey() + ":" + Numbers.formatExact(entry.getValue()))
                        .collect(Collectors.joining(","));
    }

    double getLabelSpacing(int label) {
        return Math.min(cell, ofLabel.getOrDefault(label, surface));
    }

    /** The spacing of surface vertices, for labels without one of their own. */
    public double getSurfaceSpacing() {
        return surface;
    }

    public double getCellSize() {
        return cell;
    }

    double getMinSpacing() {
        return Math.min(cell, ofLabel.values().stream().reduce(surface, Math::min));
    }

    /** The widest spacing of any surface. */
    public double getMaxSpacing() {
        return Math.min(cell, ofLabel.values().stream().reduce(surface, Math::max));
    }

    /** The paper's box is more than 2√2 δ from the surface. */
    double getMargin() {
        return 3 * getMaxSpacing();
    }

    /** An estimate. */
    double estimateCellCount(LabelStatistics survey) {
        double cells = 0;
        for (int label : survey.getLabels()) {
            cells += CELLS_PER_AREA * survey.getArea(label) / (getLabelSpacing(label) * getLabelSpacing(label))
                    + CELLS_PER_VOLUME * survey.getVolume(label) / (cell * cell * cell);
        }
        return cells;
    }

    private static double following(LabelStatistics survey) {
        Grid grid = survey.getGrid();
        double voxel = StrictMath.cbrt(grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2));
        return Numbers.round(
                Math.max(
                        FINEST_AUTOMATIC * voxel,
                        Math.min(COARSEST_AUTOMATIC * voxel, PER_RADIUS * 3 * survey.getVolume() / survey.getArea())),
                2);
    }

    private double voxelBytes(LabelStatistics survey) {
        // The feature transform has one index for each voxel.
        return survey.getBoxVoxelCount(getMargin()) * (Regions.BYTES_PER_VOXEL + Integer.BYTES);
    }

    private void requireRoom(LabelStatistics survey, double room) {
        double most = Math.max(FEWEST_CELLS, Math.min(room, Mesh.MAX_CELL_COUNT));
        if (estimateCellCount(survey) <= most) {
            return;
        }
        double least = getMinSpacing();
        while (atLeast(least).estimateCellCount(survey) > 0.8 * most) {
            least = Numbers.round(1.1 * least, 2);
        }
        String remedy = "Give size=" + Numbers.formatExact(least) + " or more"
                + (ofLabel.isEmpty() && cell >= GROWTH * surface ? "" : ", no finer label_sizes, and cell_size=auto");
        String work =
                "A mesh of about " + String.format(Locale.ROOT, "%,.0f", Numbers.round(estimateCellCount(survey), 2))
                        + " cells, for " + formatKeys() + ",";
        Heap.requireMemory(estimateCellCount(survey) * BYTES_PER_CELL + voxelBytes(survey), work, remedy);
        Mesh.requireCapacity(estimateCellCount(survey), BYTES_PER_CELL, () -> work, remedy);
    }

    /** Follows the same steps for any limit, so that a lesser one gives a later step. */
    DelaunaySizes coarsenTo(double maxCellCount, LabelStatistics survey) {
        DelaunaySizes sizes = this;
        while (sizes.estimateCellCount(survey) > Math.max(FEWEST_CELLS, maxCellCount)) {
            DelaunaySizes coarser = new DelaunaySizes(Numbers.round(COARSER * sizes.surface, 2), givenCell, ofLabel);
            if (coarser.estimateCellCount(survey) > IN_VAIN * sizes.estimateCellCount(survey)) {
                break;
            }
            sizes = coarser;
        }
        return sizes;
    }

    private static DelaunaySizes atLeast(double size) {
        return new DelaunaySizes(size, 0, new TreeMap<>());
    }
}
