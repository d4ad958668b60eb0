package org.meshj.pipeline.input;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.LengthUnits;
import org.meshj.image.Volume;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** An image's voxel size in one unit, and the doubts about it. */
public final class VoxelSize {
    /** No microscope's step is so many times its pixel, nor the reverse. */
    private static final double TALLEST = 100;

    private final String title;
    private final double[] sides;
    private final String unit;
    private final String doubt;

    /**
     * Settles the size.
     *
     * @param given the sides as the image has them; NaN along z if it has no step
     * @param units of each side
     */
    public VoxelSize(String title, double[] given, String[] units) {
        this.title = title;
        unit = nameOf(units[0]);
        double[] ratios = Arrays.stream(units)
                .mapToDouble(own -> nameOf(own).equals(unit)
                        ? 1
                        : LengthUnits.getLengthInMetres(own) / LengthUnits.getLengthInMetres(unit))
                .toArray();
        boolean lacksDepth = Double.isNaN(given[2]);
        double[] stored = new double[3];
        Arrays.setAll(stored, axis -> axis == 2 && lacksDepth ? 1 : convert(given[axis], ratios[axis]));
        // Some programs store a negative step for a stack that was taken downward, or 0 for none.
        sides = Arrays.stream(stored)
                .map(side -> isUsable(side) ? Math.abs(side) : 1)
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(sides).summaryStatistics();
        if (!Arrays.stream(stored).allMatch(VoxelSize::isUsable)) {
            doubt = "the image has no size for some axis";
        } else if (Double.isNaN(ratios[1] + ratios[2])) {
            doubt = "its axes have units that cannot be converted";
        } else if (unit.equals("inch")) {
            doubt = "it looks like a resolution for printing";
        } else if (lacksDepth && !unit.equals("pixel")) {
            doubt = "the file has no step along z";
        } else {
            doubt = range.getMax() > TALLEST * range.getMin() ? "its sides are very unequal" : "";
        }
    }

    /** The key that gives a grid's voxel size. */
    public static String formatKey(Grid grid) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Numbers.formatExact(grid.getSpacing(axis)))
                .collect(Collectors.joining(",", "voxel=", ""));
    }

    public Volume applyTo(Volume volume) {
        return volume.withVoxelSize(sides[0], sides[1], sides[2], unit);
    }

    /** Warns if the voxel size is missing or doubtful. */
    public void reportWarnings(Task task) {
        String size = Arrays.stream(sides).mapToObj(Numbers::formatBrief).collect(Collectors.joining(" x "));
        if (!doubt.isEmpty()) {
            task.warn("The voxel size " + size + " " + unit + " is doubtful: " + doubt
                    + ". Check it, or give voxel=x,y,z.");
        } else if (unit.equals("pixel") && (sides[2] == 1 || sides[2] == sides[0])) {
            // Any other z side is an aspect ratio that the user has set.
            task.warn("\"" + title + "\" has no voxel size, so voxels are taken as " + size
                    + " pixel. Give voxel=x,y,z.");
        }
    }

    private static String nameOf(String unit) {
        return unit.trim().matches("(?i)|pixels?") ? "pixel" : LengthUnits.getCanonicalName(unit);
    }

    /** Rounded, so that 1250 nm are exactly 1.25 microns. */
    private static double convert(double side, double ratio) {
        return ratio == 1 || Double.isNaN(ratio) ? side : Numbers.round(side * ratio, 14);
    }

    private static boolean isUsable(double side) {
        return side != 0 && Double.isFinite(side);
    }
}
