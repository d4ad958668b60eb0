package org.meshj.render;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.geometry.Placement;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.PlaneReader;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.statistics.LabelDetector;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** Cuts slices from a stack, across the axes of the mesh. They show the voxels as they are, all with one contrast. */
public final class StackSlicer {
    private static final int MOST_TEXELS = 2048;
    private static final int TEXELS_IF_ASKEW = 8;

    /** The contrast is that of so many planes, and of about so many voxels in each. */
    private static final int SAMPLED_PLANES = 16;

    private static final int SAMPLED_VOXELS = 50_000;

    /** At each end, so that a few hot pixels do not darken the rest. */
    private static final double SATURATED = 0.001;

    /** Grays that step by this share of their range stay far from those of the labels before. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Volume stack;
    private final Grid grid;
    private final Placement toImage;
    private final boolean isLabels;
    private final float black;
    private final float white;

    /** Reads the whole stack. */
    public StackSlicer(Volume stack, Task task) {
        this.stack = stack;
        grid = stack.getGrid();
        toImage = grid.getPlacement().invert();
        isLabels = LabelDetector.isLabelImage(stack, ValueRange.of(stack, task), task);
        float[] sample = sortedSample();
        int saturated = (int) (SATURATED * sample.length);
        black = sample[saturated];
        white = sample[sample.length - 1 - saturated];
    }

    /** The coordinate along an axis of the voxel's centre that is nearest to a place. */
    double snapToVoxelCentre(double[] place, int axis) {
        double[] centre = new double[3];
        Arrays.setAll(centre, own -> grid.getPosition(own, Math.floor(indexAt(place, own) + 0.5)));
        return grid.getPlacement().transformPoints(centre)[axis];
    }

    /** The part of a plane that lies in a box, which is widened to whole voxels. */
    SliceTexture extractSlice(int axis, double coordinate, double[] box, Task task) {
        double[] whole = boxOfStack();
        double[] origin = new double[3];
        origin[axis] = coordinate;
        int[] counts = new int[2];
        double[] steps = new double[2];
        for (int side = 0; side < 2; side++) {
            int along = (axis + 1 + side) % 3;
            double step = texelAlong(along);
            double first = Math.floor(Math.max(0, box[along] - whole[along]) / step);
            double end = Math.ceil((Math.min(box[3 + along], whole[3 + along]) - whole[along]) / step);
            origin[along] = whole[along] + first * step;
            counts[side] = (int) Math.max(1, Math.min(MOST_TEXELS, end - first));
            steps[side] = step * Math.max(1, (end - first) / counts[side]);
        }
        SliceTexture image = new SliceTexture(axis, origin, counts, steps);
        fill(image, task);
        return image;
    }

    /** Reads each plane of the stack once at most. */
    private void fill(SliceTexture image, Task task) {
        int[] planeOf = new int[image.texels.length];
        int[] pixelOf = new int[planeOf.length];
        for (int texel = 0; texel < planeOf.length; texel++) {
            int row = texel / image.counts[0];
            double[] place = image.getPosition(texel % image.counts[0] + 0.5, row + 0.5);
            int x = voxelAt(place, 0);
            int y = voxelAt(place, 1);
            int z = voxelAt(place, 2);
            planeOf[texel] = x < 0 || y < 0 || z < 0 ? grid.nz() : z;
            pixelOf[texel] = y * grid.nx() + x;
        }
        Arrays.fill(image.texels, SliceTexture.EMPTY);
        IndexGroups texelsOfPlane = IndexGroups.ofRange(planeOf, grid.nz() + 1);
        task.forEachWith("Reading the slice", grid.nz(), () -> {
            PlaneReader<float[]> reader = stack.createReader();
            float[] plane = new float[grid.getPlaneSize()];
            return z -> {
                if (texelsOfPlane.getStart(z) < texelsOfPlane.getEnd(z)) {
                    reader.read(z, plane);
                }
                for (int texel : texelsOfPlane.getMembers(z)) {
                    image.texels[texel] = 0x010101 * (int) (255 * brightnessOf(plane[pixelOf[texel]]) + 0.5);
                }
            };
        });
    }

    /** Ids say nothing by their size, so each gets a gray of its own, well above the background's black. */
    private double brightnessOf(float value) {
        if (isLabels) {
            return value == 0 ? 0 : 0.25 + 0.5 * (Math.abs(value) * GOLDEN % 1);
        }
        return value >= white ? 1 : value > black ? ((double) value - black) / ((double) white - black) : 0;
    }

    /** Or -1, outside the stack. */
    private int voxelAt(double[] place, int axis) {
        double index = Math.floor(indexAt(place, axis) + 0.5);
        return index >= 0 && index < grid.getSize(axis) ? (int) index : -1;
    }

    private double indexAt(double[] place, int axis) {
        return grid.getIndex(axis, toImage.transformCoordinate(axis, place[0], place[1], place[2]));
    }

    /** Along an axis of the mesh: a voxel's side, or a part of it where the voxels lie askew and need several. */
    private double texelAlong(int axis) {
        double[] unit = new double[3];
        unit[axis] = 1;
        double[] rates = new double[3];
        Arrays.setAll(rates, own -> Math.abs(indexAt(unit, own) - indexAt(new double[3], own)));
        Arrays.sort(rates);
        return 1 / rates[2] / (rates[1] * MOST_TEXELS > rates[2] ? TEXELS_IF_ASKEW : 1);
    }

    private double[] boxOfStack() {
        double[] corners = new double[3 * 8];
        Arrays.setAll(
                corners, at -> grid.getPosition(at % 3, (((at / 3) >> (at % 3)) & 1) * grid.getSize(at % 3) - 0.5));
        return Points.computeBoundingBox(
                grid.getPlacement().transformPoints(corners),
                IntStream.range(0, 8).toArray());
    }

    /** Never empty. */
    private float[] sortedSample() {
        FloatArrayList values = new FloatArrayList();
        PlaneReader<float[]> reader = stack.createReader();
        float[] plane = new float[grid.getPlaneSize()];
        int planes = Math.min(SAMPLED_PLANES, grid.nz());
        for (int i = 0; i < planes; i++) {
            reader.read((int) ((i + 0.5) * grid.nz() / planes), plane);
            for (int at = 0; at < plane.length; at += (plane.length / SAMPLED_VOXELS) | 1) {
                if (Float.isFinite(plane[at])) {
                    values.add(plane[at]);
                }
            }
        }
        float[] sorted = values.isEmpty() ? new float[1] : values.toFloatArray();
        Arrays.sort(sorted);
        return sorted;
    }
}
