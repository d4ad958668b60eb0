package org.meshj.benchmark;

import java.util.List;
import java.util.Locale;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.pipeline.maps.MapType;
import org.meshj.testing.Stacks;

/** Prints the table of errors of {@code local_thickness_mean} in docs/measurements.md. */
public final class LocalThicknessAccuracy {
    private static final double Z_STEP = 3;

    private LocalThicknessAccuracy() {}

    public static void main(String[] arguments) {
        for (Kind kind : List.of(Kind.GRAY, Kind.LABELS)) {
            for (int thickness : new int[] {9, 15, 24, 36}) {
                StringBuilder row = new StringBuilder("| " + kind.name().toLowerCase(Locale.ROOT) + " | " + thickness);
                for (String shape : List.of("plate 0", "plate 30", "rod 0", "rod 30", "rod 90", "ball 0")) {
                    String[] tokens = shape.split(" ", -1);
                    Stacks.Field field = createShape(tokens[0], thickness, Double.parseDouble(tokens[1]));
                    Grid grid = Stacks.centred(Math.max(48, 2.5 * thickness), 1, 1, Z_STEP);
                    row.append(String.format(
                            Locale.ROOT, " | %+.1f", 100 * (measureMean(kind, grid, field) / thickness - 1)));
                }
                System.out.println(row + " |");
            }
        }
    }

    /** Returns the signed distance, positive inside, of a plate, rod or ball that is tilted out of the xy plane. */
    public static Stacks.Field createShape(String shape, double thickness, double tiltDegrees) {
        double sine = Math.sin(Math.toRadians(tiltDegrees));
        double cosine = Math.cos(Math.toRadians(tiltDegrees));
        return (x, y, z) -> {
            double height = cosine * z + sine * x;
            return thickness / 2
                    - switch (shape) {
                        case "plate" -> Math.abs(height);
                        case "rod" -> Math.hypot(height, y);
                        default -> Math.sqrt(x * x + y * y + z * z);
                    };
        };
    }

    /** Returns {@code local_thickness_mean} of the region where {@code field} is positive. */
    public static double measureMean(Kind kind, Grid grid, Stacks.Field field) {
        SurfaceJob job = new SurfaceJob().kind(kind).verify(false).maps(MapOptions.of(MapType.LOCAL_THICKNESS));
        Volume volume = Stacks.of(grid, kind == Kind.GRAY ? field : Stacks.mask(field, 1));
        return (kind == Kind.GRAY ? job.iso(0).denoiser(null) : job)
                .run(volume)
                .table("objects")
                .number("local_thickness_mean", 0);
    }
}
