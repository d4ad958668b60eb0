package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.tiff.container.TiffDirectory;
import org.meshj.io.stack.tiff.container.TiffTag;

/** The size and place of the voxels of a series, as its headers give them one after the other. */
final class TiffCalibration {
    /** A wider pixel in a file without another unit stays in centimetres. */
    static final double MAX_MICROSCOPE_PIXEL_CM = 1e-3;

    private static final int NO_UNIT = 1;
    private static final int INCH = 2;
    private static final int CENTIMETRE = 3;

    /** What programs write that have nothing to say. */
    private static final double SCREEN_DOTS = 72;

    private static final double MICRONS_IN_CENTIMETRE = 1e4;

    /** NaN for a side that no header gives. */
    final double[] sides = {1, 1, Double.NaN};

    /** Of each side; null along y and z for that of x, and along x for no calibration at all. */
    final @Nullable String[] units = new String[3];

    final double[] origin = new double[3];

    /** From the resolution, as ImageJ understands it. */
    TiffCalibration(TiffDirectory page) throws IOException {
        double across = page.getDouble(TiffTag.X_RESOLUTION);
        double down = page.getDouble(TiffTag.Y_RESOLUTION);
        int unit = page.getInt(TiffTag.RESOLUTION_UNIT, 0);
        if (!(across > 0)) {
            // The resolution is 0 or absent, so the pixel size is unknown in any unit that a header may name.
            Arrays.fill(sides, Double.NaN);
        } else if (unit != INCH || across != SCREEN_DOTS) {
            sides[0] = 1 / across;
            sides[1] = down > 0 ? 1 / down : Double.NaN;
            units[0] = unit == NO_UNIT ? "pixel" : unit == INCH ? "inch" : unit == CENTIMETRE ? "cm" : null;
        }
    }

    /** Centimetres are the only metric unit of TIFF, so they stand for microns where pixels are at most so wide. */
    void preferMicrons(double widestCentimetres) {
        if ("cm".equals(units[0]) && sides[0] <= widestCentimetres) {
            convertPixelSizeToMicrons();
            sides[2] *= sides[2] == 1 ? 1 : MICRONS_IN_CENTIMETRE;
        }
    }

    void convertPixelSizeToMicrons() {
        sides[0] *= MICRONS_IN_CENTIMETRE;
        sides[1] *= MICRONS_IN_CENTIMETRE;
        units[0] = "micron";
    }

    /** The factors say how many of these voxels make one of the stack. */
    void applyTo(StoredStack.Builder stack, double[] factors) {
        String unit = units[0];
        double[] own = unit == null ? new double[] {1, 1, Double.NaN} : sides.clone();
        if ("pixel".equals(unit) && Double.isNaN(own[0])) {
            Arrays.fill(own, 0, 2, 1);
        }
        // Without a calibration, the finest level's voxels are the unit along z too.
        own[2] = Double.isNaN(own[2]) && factors[2] != 1 && (unit == null || unit.equals("pixel")) ? 1 : own[2];
        String x = unit == null ? "pixel" : unit;
        stack.voxelSize(own[0] * factors[0], own[1] * factors[1], own[2] * factors[2], x)
                .otherUnits(Objects.toString(units[1], x), Objects.toString(units[2], x))
                .origin(origin[0] / factors[0], origin[1] / factors[1], origin[2] / factors[2]);
    }
}
