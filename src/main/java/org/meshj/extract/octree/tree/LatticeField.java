package org.meshj.extract.octree.tree;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/** The trilinear interpolant of a stack on a {@link Lattice}, and the interval of its values that is inside. */
public final class LatticeField {
    /** Bits for the values that some points have. */
    public static final int BELOW = 1;

    public static final int INSIDE = 2;
    public static final int ABOVE = 4;

    public final Lattice lattice;
    public final Grid grid;
    final double lower;

    /** Infinite for a solid with one surface. */
    public final double upper;

    /** A copy, which {@link SaddlePerturbation} changes slightly. */
    final float[][] planes;

    private final int width;

    public LatticeField(IsoVolume solid, Lattice lattice, Task task) {
        this.lattice = lattice;
        grid = solid.getGrid();
        width = grid.nx();
        lower = solid.getLevel();
        upper = solid.getUpperLimit();
        Heap.requireMemory(
                (double) Float.BYTES * grid.getVoxelCount(),
                "The octree of \"" + solid.getValues().name() + "\"",
                "Crop or bin the image");
        planes = solid.getUnfoldedValues().load(task);
    }

    int classifyValue(double value) {
        return value < lower ? BELOW : value > upper ? ABOVE : INSIDE;
    }

    /** Positive on the inner side of the lower surface, for {@link #BELOW}, or of the upper one. */
    public double getSignedDepth(double value, int outerSide) {
        return outerSide == BELOW ? value - lower : upper - value;
    }

    float getVoxel(int x, int y, int z) {
        return planes[z][y * width + x];
    }

    /** Writes the values of eight voxels, given by the first. */
    public void readVoxels(int x, int y, int z, double[] values) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            values[corner] = getVoxel(
                    x + Cube.getCoordinate(corner, 0),
                    y + Cube.getCoordinate(corner, 1),
                    z + Cube.getCoordinate(corner, 2));
        }
    }

    /** Every cell that shares the point gets the same bits. */
    double getValue(int x, int y, int z) {
        int[] shift = lattice.shift;
        int at = (y >> shift[1]) * width + (x >> shift[0]);
        double u = fraction(x, shift[0]);
        double v = fraction(y, shift[1]);
        double w = fraction(z, shift[2]);
        double low = inPlane(planes[z >> shift[2]], at, u, v);
        return w == 0 ? low : low + w * (inPlane(planes[(z >> shift[2]) + 1], at, u, v) - low);
    }

    /** At any position. Beyond the stack the values go on straight. */
    public double interpolateValue(double[] point) {
        double x = index(0, point[0]);
        double y = index(1, point[1]);
        double z = index(2, point[2]);
        int column = (int) x;
        int row = (int) y;
        int slice = (int) z;
        int at = row * width + column;
        double low = inPlane(planes[slice], at, x - column, y - row);
        return z == slice ? low : low + (z - slice) * (inPlane(planes[slice + 1], at, x - column, y - row) - low);
    }

    private double index(int axis, double position) {
        double steps = lattice.toSteps(axis, position);
        return (steps < 0 ? 0 : steps > lattice.extent[axis] ? lattice.extent[axis] : steps)
                / (1 << lattice.shift[axis]);
    }

    /** Writes the values at a cell's corners, and returns their sides. */
    public int readCornerValues(int x, int y, int z, int size, double[] values) {
        int sides = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            values[corner] = getValue(
                    x + Cube.getCoordinate(corner, 0) * size,
                    y + Cube.getCoordinate(corner, 1) * size,
                    z + Cube.getCoordinate(corner, 2) * size);
            sides |= classifyValue(values[corner]);
        }
        return sides;
    }

    /** A bit for each corner that is not on one outer side. */
    int computeSigns(double[] values, int outerSide) {
        int signs = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            signs |= (classifyValue(values[corner]) == outerSide ? 0 : 1) << corner;
        }
        return signs;
    }

    /** The one side that all values in a cell are on, by their minimum and maximum; 0 if a surface may cross it. */
    int findUniformSide(int x, int y, int z, int size) {
        int firstX = x >> lattice.shift[0];
        int lastX = lastVoxel(0, x + size);
        float least = Float.POSITIVE_INFINITY;
        float greatest = Float.NEGATIVE_INFINITY;
        for (int k = z >> lattice.shift[2]; k <= lastVoxel(2, z + size); k++) {
            for (int j = y >> lattice.shift[1]; j <= lastVoxel(1, y + size); j++) {
                float[] plane = planes[k];
                for (int i = j * width + firstX; i <= j * width + lastX; i++) {
                    least = plane[i] < least ? plane[i] : least;
                    greatest = plane[i] > greatest ? plane[i] : greatest;
                }
                if (classifyValue(least) != classifyValue(greatest)) {
                    return 0;
                }
            }
        }
        return classifyValue(least);
    }

    /** Tells this field from any other, as far as 64 bits can. */
    public String computeFingerprint(Task task) {
        long[] hashes = new long[planes.length];
        task.forEach("Reading", planes.length, z -> {
            long hash = 0;
            for (float value : planes[z]) {
                hash = HashCommon.mix(hash + Float.floatToRawIntBits(value) + 1);
            }
            hashes[z] = hash;
        });
        return Arrays.stream(hashes).reduce(0, (a, b) -> HashCommon.mix(a + b)) + " " + lower + " " + upper
                + lattice.getDescription();
    }

    private int lastVoxel(int axis, int steps) {
        return ((Math.min(steps, lattice.extent[axis]) - 1) >> lattice.shift[axis]) + 1;
    }

    private static double fraction(int steps, int shift) {
        int rest = steps & ((1 << shift) - 1);
        return rest == 0 ? 0 : (double) rest / (1 << shift);
    }

    private double inPlane(float[] plane, int at, double u, double v) {
        double front = inRow(plane, at, u);
        return v == 0 ? front : front + v * (inRow(plane, at + width, u) - front);
    }

    private static double inRow(float[] plane, int at, double u) {
        return u == 0 ? plane[at] : plane[at] + u * ((double) plane[at + 1] - plane[at]);
    }
}
