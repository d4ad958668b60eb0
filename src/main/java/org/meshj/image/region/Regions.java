package org.meshj.image.region;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/**
 * A box of a stack as regions with smooth sub-voxel interfaces, which {@link RegionProbe} evaluates.
 *
 * <p>Each voxel has a positive weight. A label's score at a point is the trilinear interpolant of its own voxels'
 * weights, and the best score wins, so every voxel centre keeps its label. For a gray stack the weight is the distance
 * of the value from the isovalue, which gives exactly the isosurface. A piece of a label encloses the volume of its
 * voxels, unless it has {@linkplain LabelVolume#getDepths() depths} to follow. Along an axis on which it is one voxel
 * thick, it may instead be a {@linkplain PrismComponents prism}.
 *
 * <p>Coordinates start at the box's first voxel centre, and count in shortest voxel sides.
 */
public final class Regions {
    /** A piece's number and a weight. */
    public static final int BYTES_PER_VOXEL = 8;

    /** In voxels. What the local steps leave of a larger piece's error is a layer of a few hundredths of a voxel. */
    private static final int SMALL_PIECE = 1000;

    private final Grid image;
    private final int[] first;
    private final int[] size;
    private final double[] side = new double[3];
    private final double overhang;
    private final VoxelComponents pieces;
    private final float[] weights;
    private final PrismComponents prisms;
    private @Nullable ComponentBounds bounds;

    /** Whether gray values place the surface, so that the volumes are not those of the voxels. */
    private final boolean isLevelSet;

    /** Takes over the ids, which are those of the box. */
    private Regions(
            Grid image, VoxelBox box, int[] ids, double overhang, boolean isLevelSet, boolean hasPrisms, Task task) {
        this.image = image;
        this.isLevelSet = isLevelSet;
        this.overhang = overhang;
        first = box.first;
        size = box.size;
        Arrays.setAll(side, axis -> image.getSpacing(axis) / image.getMinSpacing());
        pieces = new VoxelComponents(ids, size[0], size[1], task);
        weights = new float[ids.length];
        prisms = new PrismComponents(this, hasPrisms, task);
    }

    /**
     * The labels' box and a margin, in the image's unit. It ends half a voxel beyond the outermost centres. The last
     * of a large piece's volume is left to the volume correction of its mesh.
     */
    public static Regions of(LabelVolume labels, LabelStatistics survey, double margin, Task task) {
        VoxelBox box = VoxelBox.around(survey, margin);
        Volume depths = labels.getDepths();
        if (depths == null) {
            Regions regions = new Regions(labels.getGrid(), box, box.readVoxels(labels, task), 0.5, false, true, task);
            VoxelWeights.computeFromLabels(regions, regions.weights, TrilinearVolumeFraction::new, SMALL_PIECE, task);
            return regions;
        }
        Regions regions = new Regions(labels.getGrid(), box, box.readVoxels(labels, task), 0.5, true, false, task);
        DepthWeights.fillWeights(
                regions,
                regions.weights,
                values -> box.readVoxels(depths, values, task),
                voxel -> regions.getLabel(voxel) == 0,
                TrilinearVolumeFraction::new,
                task);
        return regions;
    }

    /** Each piece encloses the volume of its voxels, by the given measure. */
    static Regions of(
            Grid image,
            VoxelBox box,
            int[] ids,
            boolean hasPrisms,
            Supplier<VolumeFractionMeasure> measures,
            Task task) {
        Regions regions = new Regions(image, box, ids, 0.5, false, hasPrisms, task);
        VoxelWeights.computeFromLabels(regions, regions.weights, measures, Integer.MAX_VALUE, task);
        return regions;
    }

    /** The ids may leave out some of the labels that the depths belong to. */
    static Regions of(
            Grid image,
            VoxelBox box,
            int[] ids,
            SignedDepths depths,
            Supplier<VolumeFractionMeasure> measures,
            Task task) {
        Regions regions = new Regions(image, box, ids, 0.5, true, false, task);
        DepthWeights.fillWeights(
                regions,
                regions.weights,
                values -> depths.readDepths(box, values),
                voxel -> depths.isBackground(box, voxel),
                measures,
                task);
        return regions;
    }

    /** The solid as label 1. Its box ends at the outermost centres. */
    public static Regions of(IsoVolume solid, LabelStatistics survey, double margin, Task task) {
        VoxelBox box = VoxelBox.around(survey, margin);
        Regions regions =
                new Regions(solid.getGrid(), box, box.readVoxels(solid.asLabel(), task), 0, true, false, task);
        box.readVoxels(solid.getValues(), regions.weights, task);
        VoxelWeights.computeFromValues(regions, regions.weights, solid.getLevel(), task);
        return regions;
    }

    /** Returns whether gray values position the surface, so that it is not bound to the voxels' volume and extent. */
    public boolean isLevelSet() {
        return isLevelSet;
    }

    public int getSize(int axis) {
        return size[axis];
    }

    public int getVoxelCount() {
        return weights.length;
    }

    /** The step in a voxel's number for one step along an axis. */
    public int getStride(int axis) {
        return axis == 0 ? 1 : axis == 1 ? size[0] : size[0] * size[1];
    }

    /** The least x, y and z, then the greatest. */
    public double[] getBox() {
        return new double[] {getMin(0), getMin(1), getMin(2), getMax(0), getMax(1), getMax(2)};
    }

    /** A voxel's place along an axis. */
    public int getIndex(int voxel, int axis) {
        return axis == 0 ? voxel % size[0] : axis == 1 ? voxel / size[0] % size[1] : voxel / (size[0] * size[1]);
    }

    /** The voxel beyond one of a voxel's six faces, or -1 at the box's side. */
    public int getNeighbour(int voxel, int face) {
        int axis = face >> 1;
        int step = 2 * (face & 1) - 1;
        int index = getIndex(voxel, axis) + step;
        return index < 0 || index == size[axis] ? -1 : voxel + step * getStride(axis);
    }

    public double getSpacing(int axis) {
        return side[axis];
    }

    /** The length, in the image's unit, that counts as 1. */
    public double getUnit() {
        return image.getMinSpacing();
    }

    public double getMin(int axis) {
        return 0 - overhang * side[axis];
    }

    public double getMax(int axis) {
        return (size[axis] - 1 + overhang) * side[axis];
    }

    /** Bit {@code 2 * axis} is set if the point is on the box's low side, the next one for the high side. */
    public int getBorderMask(double[] points, int point) {
        int sides = 0;
        for (int axis = 0; axis < 3; axis++) {
            double value = points[3 * point + axis];
            sides |= (value == getMin(axis) ? 1 : value == getMax(axis) ? 2 : 0) << (2 * axis);
        }
        return sides;
    }

    public void getCentre(int voxel, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = getIndex(voxel, axis) * side[axis];
        }
    }

    public int findNearestVoxel(double[] point) {
        int voxel = 0;
        for (int axis = 2; axis >= 0; axis--) {
            voxel = voxel * size[axis] + Math.max(0, Math.min(size[axis] - 1, (int) (point[axis] / side[axis] + 0.5)));
        }
        return voxel;
    }

    /** Turns coordinates into the image's calibrated ones. */
    public void calibratePoints(double[] points) {
        for (int i = 0; i < points.length; i++) {
            points[i] = image.getPosition(i % 3, first[i % 3] + points[i] / side[i % 3]);
        }
    }

    public VoxelComponents getComponents() {
        return pieces;
    }

    /** Computes the bounding boxes on the first call, which must not be concurrent with another. */
    ComponentBounds getBounds(Task task) {
        if (bounds == null) {
            bounds = new ComponentBounds(this, task);
        }
        return bounds;
    }

    /**
     * Returns the width of a square rod with the component's ratio of volume to convex edge length, or infinity if the
     * component is no prism.
     */
    public double getPrismWidth(int component) {
        double volume = pieces.getVoxelCount(component) * side[0] * side[1] * side[2];
        return prisms.getAxes(component) == 0
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(4 * volume / prisms.getEdgeLength(component));
    }

    PrismComponents getPrisms() {
        return prisms;
    }

    public int getLabel(int voxel) {
        return pieces.getLabel(pieces.getComponent(voxel));
    }

    /** Greater for a voxel that lies deeper in its label. */
    public float getWeight(int voxel) {
        return weights[voxel];
    }

    /** Whether a voxel shares a face with one of another label. */
    public boolean isAtInterface(int voxel, int x, int y, int z) {
        int piece = pieces.getComponent(voxel);
        int plane = size[0] * size[1];
        return (x > 0 && pieces.getComponent(voxel - 1) != piece)
                || (x < size[0] - 1 && pieces.getComponent(voxel + 1) != piece)
                || (y > 0 && pieces.getComponent(voxel - size[0]) != piece)
                || (y < size[1] - 1 && pieces.getComponent(voxel + size[0]) != piece)
                || (z > 0 && pieces.getComponent(voxel - plane) != piece)
                || (z < size[2] - 1 && pieces.getComponent(voxel + plane) != piece);
    }

    /** For each piece, the volume that it stands for: that of its voxels, or that inside its faceted isosurface. */
    public double[] computeVolumes(Task task) {
        double[] volumes = new double[pieces.getCount()];
        Arrays.setAll(volumes, pieces::getVoxelCount);
        if (overhang == 0) {
            trimAtBorder(volumes, task);
        }
        if (isLevelSet) {
            double[] gains = new VolumeResiduals(
                            this, new InterfaceCells(this, task), FacetVolumeFraction::new, piece -> true, task)
                    .gains;
            Arrays.setAll(volumes, piece -> volumes[piece] + gains[piece]);
        }
        Arrays.setAll(volumes, piece -> volumes[piece] * side[0] * side[1] * side[2]);
        return volumes;
    }

    /** How far the box reaches beyond the outermost centres, in voxels. */
    double getOverhang() {
        return overhang;
    }

    /** Takes away the parts of the outermost voxels that lie beyond their centres. */
    private void trimAtBorder(double[] volumes, Task task) {
        for (int z = 0, row = 0; z < size[2]; z++) {
            task.checkCancelled();
            for (int y = 0; y < size[1]; y++, row += size[0]) {
                double share = shareInBox(1, y) * shareInBox(2, z);
                for (int x = 0; x < size[0]; x += share < 1 ? 1 : size[0] - 1) {
                    volumes[pieces.getComponent(row + x)] -= 1 - share * shareInBox(0, x);
                }
            }
        }
    }

    private double shareInBox(int axis, int index) {
        return index == 0 || index == size[axis] - 1 ? 0.5 : 1;
    }
}
