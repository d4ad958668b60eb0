package org.meshj.extract.octree.tree;

import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.optimize.InterfaceGeometry;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/**
 * Whole-numbered coordinates for the corners of octree cells, and where they lie.
 *
 * <p>A finest cell spans {@link #FINEST} steps each way. It is the space between eight voxel centres, or a half or
 * quarter of it along a long side, so that cells are roughly cubes. Positions start at the first voxel centre and count
 * in shortest voxel sides.
 */
public final class Lattice {
    /** How often a finest cell can be halved. */
    public static final int DEPTH = 9;

    public static final int FINEST = 1 << DEPTH;

    /** The longest that a cell may be against its width: taller ones give angles that the improver cannot mend. */
    private static final double TALLEST = 2.6;

    /** Each halving doubles the cells, so very tall voxels get tall cells after all. */
    private static final int MOST_HALVINGS = 4;

    /** For each axis, the steps in a voxel as a power of two; the steps in all; a step's length. */
    public final int[] shift = new int[3];

    public final int[] extent = new int[3];
    public final double[] step = new double[3];

    /** Whether the values are a label's indicator, made to enclose its voxels' volume. */
    public final boolean isBalanced;

    /** Beyond these a label's stack repeats the image's outermost voxels, and steps are half as long. */
    private final int[] firstInImage = new int[3];

    private final int[] lastInImage = new int[3];
    private final Grid image;
    private final double[] firstIndex = new double[3];

    /** The min and the max corner of the stack. */
    private final double[] boundingBox = new double[6];

    /** For a gray image. */
    public Lattice(Grid image) {
        this(image, image, new double[3], false);
    }

    /** For a label's box of an image, which starts at some voxel and may reach one voxel beyond the image. */
    public Lattice(Grid image, Grid box, double[] firstIndex, boolean isBalanced) {
        this.isBalanced = isBalanced;
        this.image = image;
        for (int axis = 0; axis < 3; axis++) {
            double side = image.getSpacing(axis) / image.getMinSpacing();
            int halvings = 0;
            while (side > TALLEST * (1 << halvings) && halvings < MOST_HALVINGS) {
                halvings++;
            }
            shift[axis] = DEPTH + halvings;
            if ((long) box.getSize(axis) << shift[axis] > 1 << 30) {
                throw new InputException("The image is too long for an octree. Crop or bin it.");
            }
            extent[axis] = (box.getSize(axis) - 1) << shift[axis];
            step[axis] = side / (1 << shift[axis]);
            this.firstIndex[axis] = firstIndex[axis];
            firstInImage[axis] = firstIndex[axis] < 0 ? 1 << shift[axis] : 0;
            lastInImage[axis] =
                    extent[axis] - (firstIndex[axis] + box.getSize(axis) > image.getSize(axis) ? 1 << shift[axis] : 0);
            boundingBox[axis] = toPosition(axis, 0);
            boundingBox[3 + axis] = toPosition(axis, extent[axis]);
        }
    }

    /** A length with the image's unit. */
    public String formatLength(double length) {
        return (Numbers.formatExact(Numbers.round(length * getUnitLength(), 3)) + " " + image.getUnit()).trim();
    }

    /** The length, in the image's unit, that counts as 1. */
    public double getUnitLength() {
        return image.getMinSpacing();
    }

    public double toPosition(int axis, double steps) {
        double within =
                steps < firstInImage[axis] ? firstInImage[axis] : steps > lastInImage[axis] ? lastInImage[axis] : steps;
        return (steps + within) / 2 * step[axis];
    }

    /** The inverse of {@link #toPosition}. */
    public double toSteps(int axis, double position) {
        double steps = position / step[axis];
        return 2 * steps - Math.max(firstInImage[axis], Math.min(lastInImage[axis], steps));
    }

    /** Whether a cell reaches across the stack's end, or across a change in the steps' length. */
    boolean isCut(int axis, int start, int size) {
        return (start < extent[axis] && start + size > extent[axis])
                || (start < firstInImage[axis] && start + size > firstInImage[axis])
                || (start < lastInImage[axis] && start + size > lastInImage[axis]);
    }

    /** As for {@link InterfaceGeometry#getBoxSides}. */
    public int getBorderSides(double[] points, int point) {
        int sides = 0;
        for (int axis = 0; axis < 3; axis++) {
            double value = points[3 * point + axis];
            sides |= (value == boundingBox[axis] ? 1 : value == boundingBox[3 + axis] ? 2 : 0) << Cube.getFace(axis, 0);
        }
        return sides;
    }

    /** Differs between any two points. */
    public long computeKey(int x, int y, int z) {
        return ((long) z * (extent[1] + 1) + y) * (extent[0] + 1) + x;
    }

    /** The position of a calibrated coordinate. */
    public double toLocal(int axis, double calibrated) {
        return (image.getIndex(axis, calibrated) - firstIndex[axis]) * step[axis] * (1 << shift[axis]);
    }

    /** Turns positions into the image's calibrated coordinates. */
    public void calibratePoints(double[] points) {
        for (int i = 0; i < points.length; i++) {
            points[i] = toCalibrated(i % 3, points[i]);
        }
    }

    public double toCalibrated(int axis, double position) {
        return image.getPosition(axis, firstIndex[axis] + position / (step[axis] * (1 << shift[axis])));
    }

    /** The low and the high corner of the stack. */
    public double[] getBoundingBox() {
        return boundingBox.clone();
    }

    /** All that sets this lattice apart from another. */
    String getDescription() {
        double[] corners = {0, 0, 0, 1, 1, 1};
        calibratePoints(corners);
        return Arrays.toString(corners)
                + Arrays.toString(step)
                + Arrays.toString(extent)
                + Arrays.toString(lastInImage)
                + isBalanced;
    }
}
