package org.meshj.pipeline;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Placement;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.InputException;

/** Where an image says that its voxels lie, beyond their size and origin. An instance is immutable. */
public final class WorldFrame {
    public static final WorldFrame NONE = new WorldFrame("", null, AnatomicalSpace.UNKNOWN, false, false);

    /** Axes that span less of a unit cube lie in one plane, but for rounding. */
    private static final double FLATTEST = 1e-3;

    private final String format;
    private final double @Nullable [] affine;
    private final AnatomicalSpace anatomicalSpace;
    private final boolean invertsY;
    private final boolean isPreferred;

    private WorldFrame(
            String format,
            double @Nullable [] affine,
            AnatomicalSpace anatomicalSpace,
            boolean invertsY,
            boolean isPreferred) {
        this.format = format;
        this.affine = affine;
        this.anatomicalSpace = anatomicalSpace;
        this.invertsY = invertsY;
        this.isPreferred = isPreferred;
    }

    public static WorldFrame of(StoredStack stack) {
        return new WorldFrame(
                stack.getFormat(),
                stack.getAffine(),
                stack.getAnatomicalSpace(),
                stack.isYInverted(),
                stack.prefersWorld());
    }

    /** ImageJ's "Invert Y coordinates", which counts only without an affine. */
    public WorldFrame withInvertedY(boolean inverted) {
        return new WorldFrame(format, affine, anatomicalSpace, inverted, isPreferred);
    }

    /** Whether the file's own affine is applied. */
    public boolean hasAffine(Space space) {
        return affine != null && applies(space);
    }

    /** Formats differ in where the world's axes point, so only the worlds of one format are sure to be the same. */
    public boolean isOfFormat(WorldFrame other) {
        return format.equals(other.format);
    }

    /** The key, after a space, unless it makes no difference to this image. */
    public String formatKey(Space space) {
        return affine == null && !invertsY ? "" : applies(space) ? " space=world" : " space=image";
    }

    /**
     * The volume with its placement. The affine gives the directions of the axes and the place of the first voxel, and
     * the grid gives the lengths, so that {@code voxel} counts in the world too. The grid receives its world
     * placement for every value of {@code space}.
     */
    public Volume applyPlacement(Volume volume, Space space) {
        Grid grid = volume.getGrid();
        if (affine == null) {
            return invertsY && applies(space) ? volume.withGrid(grid.withPlacement(mirroring(grid))) : volume;
        }
        Placement placement = directions(affine)
                .withInputShift(grid.getPosition(0, 0), grid.getPosition(1, 0), grid.getPosition(2, 0));
        if (Math.abs(placement.getDeterminant()) > FLATTEST
                && Arrays.stream(placement.transformPoints(new double[3])).allMatch(Double::isFinite)) {
            Grid located = grid.withWorldPlacement(placement, anatomicalSpace);
            return volume.withGrid(applies(space) ? located.withPlacement(placement) : located);
        }
        if (applies(space)) {
            throw new InputException("The axes that \"" + volume.name()
                    + "\" gives for the world do not span a space. Use space=image.");
        }
        return volume;
    }

    private boolean applies(Space space) {
        return space == Space.WORLD || (space == Space.AUTO && isPreferred);
    }

    /** ImageJ counts upward from the origin, or from the last row if the origin is 0. */
    private static Placement mirroring(Grid grid) {
        double top = grid.getOrigin(1) == 0 ? grid.getPosition(1, grid.ny() - 1) : 0;
        return new Placement(new double[] {1, 0, 0, 0, 0, -1, 0, top, 0, 0, 1, 0});
    }

    private static Placement directions(double[] affine) {
        double[] rows = affine.clone();
        for (int column = 0; column < 3; column++) {
            double length = Points.length(new double[] {rows[column], rows[4 + column], rows[8 + column]});
            for (int row = 0; row < 3; row++) {
                rows[4 * row + column] /= length;
            }
        }
        return new Placement(rows);
    }
}
