package org.meshj.io.stack.array;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.meshj.geometry.Points;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.StoredStack;

/**
 * Where a stored array lies in the world: the centre of its first voxel, and a step for each dimension that runs
 * through space. It is kept by dimension, so that it holds however the axes are named.
 */
public final class ArrayGeometry {
    /** Below this volume of the three unit steps, they lie in a plane but for rounding. */
    private static final double FLAT = 1e-6;

    private final Map<Integer, double[]> steps = new HashMap<>();
    private final double[] origin;
    private final String unit;

    /** The unit is "unit" if the file names none. */
    public ArrayGeometry(double[] origin, String unit) {
        this.origin = origin.clone();
        this.unit = unit;
    }

    /** The shortest decimal that the float stands for: 0.4, where a cast gives 0.4000000059604645. */
    static double toShortestDecimal(float value) {
        return Double.parseDouble(Float.toString(value));
    }

    /** Dimensions count from the slowest. */
    public ArrayGeometry setStep(int dimension, double... vector) {
        steps.put(dimension, vector.clone());
        return this;
    }

    /** A step along the world's x, y or z, which are 0, 1 and 2. */
    public ArrayGeometry setAxisAlignedStep(int dimension, int worldAxis, double length) {
        double[] vector = new double[3];
        vector[worldAxis] = length;
        return setStep(dimension, vector);
    }

    /** Gives the stack its voxel size and, unless that is in doubt, its affine. */
    public StoredStack.Builder applyTo(StoredStack.Builder stack, Axes axes) {
        double[] x = stepOf(axes, 'x');
        double[] y = stepOf(axes, 'y');
        double[] z = stepOf(axes, 'z');
        double[] sides = {Points.length(x), Points.length(y), Points.length(z)};
        if (!(sides[0] > 0) && !(sides[1] > 0) && !(sides[2] > 0)) {
            return stack;
        }
        double[] normal = {x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]};
        if (!(sides[2] > 0) && axes.size('z') == 1) {
            // A single slice has no step, and is as thick as its pixels are wide.
            z = new double[3];
            Points.addScaled(z, sides[0] / Points.length(normal), normal);
            sides[2] = sides[0];
        }
        boolean isUncalibrated = unit.equals("unit") && Arrays.stream(sides).allMatch(side -> side == 1);
        stack.voxelSize(sides[0], sides[1], sides[2], isUncalibrated ? "pixel" : unit);
        double volume = Math.abs(Points.dot(normal, z));
        if (volume > FLAT * sides[0] * sides[1] * sides[2] && Double.isFinite(volume + Points.length(origin))) {
            return stack.affine(
                    new double[] {x[0], y[0], z[0], origin[0], x[1], y[1], z[1], origin[1], x[2], y[2], z[2], origin[2]
                    },
                    true);
        }
        return stack.note("The file's directions and origin give the stack no place in space, so they are left out.");
    }

    private double[] stepOf(Axes axes, char axis) {
        double[] step = steps.get(axes.getDimension(axis));
        return step != null && Double.isFinite(Points.length(step)) ? step : new double[] {Double.NaN, 0, 0};
    }
}
