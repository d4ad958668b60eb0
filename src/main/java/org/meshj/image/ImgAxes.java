package org.meshj.image;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.view.Views;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/**
 * The axes of an ImgLib2 image, by dimension. Those of ImageJ2's {@code ImgPlus} and {@code Dataset} are read by
 * reflection, since plain ImageJ does not have these classes. Any other image has uncalibrated axes that start with x
 * and y.
 */
public final class ImgAxes {
    private static final List<String> TYPE_LABELS = Arrays.asList("X", "Y", "Z", "Channel", "Time");
    private static final String TYPE_LETTERS = "xyzct";

    /** The maximum deviation of an axis from a linear one, in voxels. */
    private static final double LINEARITY_TOLERANCE = 0.1;

    private final StringBuilder names = new StringBuilder();
    private final double[] steps;
    private final double[] firstPositions;

    /** Empty for an axis without a unit. */
    private final String[] units;

    public ImgAxes(RandomAccessibleInterval<?> image) {
        steps = new double[image.numDimensions()];
        firstPositions = image.minAsDoubleArray();
        units = new String[steps.length];
        Arrays.fill(steps, 1);
        Arrays.fill(units, "");
        boolean hasAxes = Arrays.stream(image.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("axis")
                        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {int.class}));
        try {
            for (int d = 0; d < steps.length && hasAxes; d++) {
                readAxis(image, d);
            }
        } catch (ReflectiveOperationException e) {
            throw new InputException(
                    "The axes of the " + image.getClass().getName() + " cannot be read (" + e
                            + "). Pass its Img, and give voxel=x,y,z.",
                    e);
        }
        if (names.indexOf("x") < 0 || names.indexOf("y") < 0) {
            names.setLength(0);
            IntStream.range(0, steps.length).forEach(d -> names.append(d < 2 ? TYPE_LETTERS.charAt(d) : '?'));
        }
    }

    /** Returns one of x, y, z, c and t for each dimension, or '?' for an axis of another type. */
    public String getNames() {
        return names.toString();
    }

    /** Returns the voxel size along a dimension; NaN if the dimension is not spatial or has only the default scale. */
    public double getStep(int dimension) {
        boolean isDefault = steps[dimension] == 1 && units[dimension].isEmpty() && !units[names.indexOf("x")].isEmpty();
        return isDefault || "ct".indexOf(names.charAt(dimension)) >= 0 ? Double.NaN : Math.abs(steps[dimension]);
    }

    /** Returns the unit of {@link #getStep}. It is that of x for an axis without one, and else "pixel". */
    public String getUnit(int dimension) {
        String unit = units[dimension].isEmpty() || Double.isNaN(getStep(dimension))
                ? units[names.indexOf("x")]
                : units[dimension];
        return unit.isEmpty() ? "pixel" : LengthUnits.getCanonicalName(unit);
    }

    /** Returns the origin in ImageJ's convention: the index, counted from the first voxel, of coordinate 0. */
    public double getOrigin(int dimension) {
        return "ct".indexOf(names.charAt(dimension)) >= 0 || steps[dimension] == 0
                ? 0
                : 0 - firstPositions[dimension] / Math.abs(steps[dimension]);
    }

    /**
     * Returns a view with only some dimensions of an image.
     *
     * @param dimensions the dimensions of the image that become 0, 1 and so on
     * @param indices for each other dimension, the index from the image's minimum at which it is sliced
     */
    public static <T> RandomAccessibleInterval<T> selectDimensions(
            RandomAccessibleInterval<T> image, int[] dimensions, long[] indices) {
        RandomAccessibleInterval<T> view = image;
        List<Integer> order = IntStream.range(0, image.numDimensions()).boxed().collect(Collectors.toList());
        for (int target = 0; target < dimensions.length; target++) {
            int source = order.indexOf(dimensions[target]);
            if (source != target) {
                view = Views.permute(view, source, target);
                Collections.swap(order, source, target);
            }
        }
        for (int d = order.size() - 1; d >= dimensions.length; d--) {
            view = Views.hyperSlice(view, d, view.min(d) + indices[order.get(d)]);
        }
        return view;
    }

    /** Returns the dimensions of x, y and z of a stack. The last is the only other one that has a size above 1. */
    int[] findStackDimensions(String imageName, RandomAccessibleInterval<?> image) {
        int x = names.indexOf("x");
        int y = names.indexOf("y");
        int[] others = IntStream.range(0, steps.length)
                .filter(d -> d != x && d != y && image.dimension(d) > 1)
                .toArray();
        if (others.length > 1) {
            throw new InputException("\"" + imageName + "\" has " + image.numDimensions()
                    + " dimensions. Pick one channel and frame with Views.hyperSlice.");
        }
        if (others.length == 0 || y < 0) {
            throw new InputException(
                    "\"" + imageName + "\" has a single slice. MeshJ needs a 3D stack of at least two slices.");
        }
        return new int[] {x, y, others[0]};
    }

    /** Applies the axes to a grid. If they give no voxel size in one unit, lengths stay in pixels. */
    Grid calibrate(Grid grid, int[] dimensions) {
        String unit = getUnit(dimensions[0]);
        double[] sides = Arrays.stream(dimensions)
                .mapToDouble(d -> getUnit(d).equals(unit)
                        ? getStep(d)
                        : getStep(d) * LengthUnits.getLengthInMetres(getUnit(d)) / LengthUnits.getLengthInMetres(unit))
                .toArray();
        Grid moved = grid.withOrigin(getOrigin(dimensions[0]), getOrigin(dimensions[1]), getOrigin(dimensions[2]));
        return Arrays.stream(sides).allMatch(side -> side > 0)
                ? moved.withSpacing(sides[0], sides[1], sides[2]).withUnit(unit)
                : moved;
    }

    private void readAxis(RandomAccessibleInterval<?> image, int dimension) throws ReflectiveOperationException {
        Object axis = image.getClass().getMethod("axis", int.class).invoke(image, dimension);
        int typeIndex = TYPE_LABELS.indexOf(
                String.valueOf(axis.getClass().getMethod("type").invoke(axis)));
        String letter = typeIndex < 0 ? "?" : TYPE_LETTERS.substring(typeIndex, typeIndex + 1);
        names.append(names.indexOf(letter) < 0 ? letter : "?");
        units[dimension] = Objects.toString(axis.getClass().getMethod("unit").invoke(axis), "")
                .trim();
        if (letter.matches("[ct]") || image.dimension(dimension) < 2) {
            return;
        }
        Method calibratedValue = axis.getClass().getMethod("calibratedValue", double.class);
        double[] positions = new double[Math.toIntExact(image.dimension(dimension))];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = (Double) calibratedValue.invoke(axis, image.realMin(dimension) + i);
        }
        // The difference of two positions has rounding errors in its last digits.
        double step = Numbers.round((positions[positions.length - 1] - positions[0]) / (positions.length - 1), 12);
        if (IntStream.range(0, positions.length)
                .anyMatch(
                        i -> Math.abs(positions[i] - positions[0] - i * step) > LINEARITY_TOLERANCE * Math.abs(step))) {
            throw new InputException(
                    "Axis " + dimension + " of the image is not linear. Resample it to a constant step.");
        }
        steps[dimension] = step;
        firstPositions[dimension] = positions[0];
    }
}
