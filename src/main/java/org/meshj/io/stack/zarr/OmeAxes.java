package org.meshj.io.stack.zarr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.meshj.image.LengthUnits;
import org.meshj.io.json.JsonValue;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.Downsampling;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.array.ArrayGeometry;

/** What OME's metadata, or failing that the array's own, say of each dimension. */
final class OmeAxes {
    private final JsonValue multiscale;
    private final List<JsonValue> axes;
    private final int rank;

    OmeAxes(JsonValue multiscale, ZarrNode array, int rank) {
        this.multiscale = multiscale;
        this.rank = rank;
        JsonValue listed = multiscale
                .get("axes")
                .orElse(array.array.get("dimension_names"))
                .orElse(array.attributes.get("_ARRAY_DIMENSIONS"));
        axes = listed.toList();
        if (!axes.isEmpty() && axes.size() != rank) {
            throw listed.createInvalidValueError();
        }
    }

    /** Axes that are not called x and y are taken in their order, the last being x. */
    String getNames() {
        if (axes.isEmpty() && rank == 5 && !multiscale.isNull()) {
            // The only order before version 0.3.
            return "tczyx";
        }
        StringBuilder names = new StringBuilder();
        for (int d = 0; d < rank; d++) {
            char letter = axes.isEmpty() ? '?' : letterOf(axes.get(d));
            names.append(letter != 'c' && names.indexOf(String.valueOf(letter)) >= 0 ? '?' : letter);
        }
        for (char letter : new char[] {'x', 'y'}) {
            if (names.indexOf(String.valueOf(letter)) < 0 && names.indexOf("?") >= 0) {
                names.setCharAt(names.lastIndexOf("?"), letter);
            }
        }
        if (names.indexOf("x") < 0 || names.indexOf("y") < 0) {
            throw multiscale.createUnsupportedError("fewer than two axes of space");
        }
        for (int d = rank - 1; d >= 0 && !axes.isEmpty() && names.indexOf("z") < 0; d--) {
            if (names.charAt(d) == '?' && axes.get(d).get("type").toText().equals("space")) {
                names.setCharAt(d, 'z');
            }
        }
        return names.toString();
    }

    private static char letterOf(JsonValue axis) {
        String name = axis.get("name").orElse(axis).toText().toLowerCase(Locale.ROOT);
        String type = axis.get("type").toText();
        String word = type.matches("time|channel") ? type : name;
        return word.matches("[xyzct]|time|channels?") ? word.charAt(0) : '?';
    }

    /**
     * Gives the stack its geometry and frame interval. The level's own scale and translation come first, then those of
     * the pyramid. Lengths are in the unit of x.
     */
    StoredStack.Builder calibrate(StoredStack.Builder stack, JsonValue level, Axes settled) {
        List<JsonValue> steps =
                new ArrayList<>(level.get("coordinateTransformations").toList());
        steps.addAll(multiscale.get("coordinateTransformations").toList());
        double[] scale = DoubleStream.generate(() -> 1).limit(rank).toArray();
        double[] shift = new double[rank];
        for (JsonValue step : steps) {
            String type = step.get("type").toText();
            if (!type.matches("identity|scale|translation") || !step.get("path").isNull()) {
                throw step.createUnsupportedError("a transformation of type \"" + type + "\""
                        + (step.get("path").isNull() ? "" : " in a file of its own"));
            }
            double[] values =
                    type.equals("identity") ? new double[rank] : step.get(type).toDoubles(rank);
            Arrays.setAll(scale, d -> type.equals("scale") ? scale[d] * values[d] : scale[d]);
            Arrays.setAll(shift, d -> type.equals("scale") ? shift[d] * values[d] : shift[d] + values[d]);
        }
        String unit = unitOf(settled.getDimension('x'));
        double[] origin = new double[3];
        double[] sides = {Double.NaN, Double.NaN, Double.NaN};
        for (int axis = 0; axis < 3; axis++) {
            int d = settled.getDimension("xyz".charAt(axis));
            if (d >= 0) {
                double factor = unitOf(d).equals(unit)
                        ? 1
                        : LengthUnits.getLengthInMetres(unitOf(d)) / LengthUnits.getLengthInMetres(unit);
                origin[axis] = shift[d] == 0 ? 0 : factor * shift[d];
                sides[axis] = factor * scale[d];
            }
        }
        ArrayGeometry geometry = new ArrayGeometry(origin, unit);
        for (int axis = 0; axis < 3; axis++) {
            geometry.setAxisAlignedStep(settled.getDimension("xyz".charAt(axis)), axis, sides[axis]);
        }
        int time = settled.getDimension('t');
        // A scale of 1 without a unit is a placeholder.
        if (time >= 0 && !axes.isEmpty() && !axes.get(time).get("unit").isNull()) {
            stack.frameInterval(scale[time], axes.get(time).get("unit").toText());
        }
        return geometry.applyTo(stack, settled);
    }

    /** For a level without transformations, as before version 0.4. Lengths are in voxels of level 0. */
    static ArrayGeometry inferGeometry(long[] fullShape, long[] levelShape, Axes axes) {
        ArrayGeometry geometry = new ArrayGeometry(new double[3], "pixel");
        for (int axis = 0; axis < 3; axis++) {
            int d = axes.getDimension("xyz".charAt(axis));
            geometry.setAxisAlignedStep(
                    d, axis, d < 0 ? Double.NaN : Downsampling.inferFactor(fullShape[d], levelShape[d]));
        }
        return geometry;
    }

    private String unitOf(int dimension) {
        String unit = axes.isEmpty() ? "" : axes.get(dimension).get("unit").toText();
        return unit.isEmpty() ? "unit" : LengthUnits.getCanonicalName(unit);
    }
}
