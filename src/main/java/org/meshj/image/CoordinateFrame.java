package org.meshj.image;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Placement;

/**
 * The meaning of a mesh's or a stack's coordinates. All conversions between two files go through {@link
 * #getTransformFrom}. An instance is immutable.
 */
public final class CoordinateFrame implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String unit;
    private final @Nullable Placement fromImage;
    private final @Nullable Placement toWorld;
    private final AnatomicalSpace anatomicalSpace;

    /**
     * Creates a frame. Both placements are in {@code unit}.
     *
     * @param fromImage maps the image space of the source stack to the coordinates; null if unknown
     * @param toWorld maps the coordinates to world coordinates in {@code anatomicalSpace}; null if unknown
     */
    public CoordinateFrame(
            String unit, @Nullable Placement fromImage, @Nullable Placement toWorld, AnatomicalSpace anatomicalSpace) {
        this.unit = unit;
        this.fromImage = fromImage;
        this.toWorld = toWorld;
        this.anatomicalSpace = anatomicalSpace;
    }

    /** Returns a frame of which only the unit is known. */
    public static CoordinateFrame ofUnit(String unit) {
        return new CoordinateFrame(unit, null, null, AnatomicalSpace.UNKNOWN);
    }

    /**
     * Returns the frame of the meshes of an uncropped stack. A stack without an affine but with an origin has been
     * calibrated to other coordinates, as by Mesh to Labels, so it shares no image space with other stacks.
     */
    public static CoordinateFrame of(Grid grid) {
        Placement world = grid.getWorldPlacement();
        if (world != null) {
            Placement toWorld = world.compose(grid.getPlacement().invert());
            return new CoordinateFrame(
                    grid.getUnit(),
                    grid.getPlacement(),
                    world.isCloseTo(grid.getPlacement()) ? Placement.NONE : toWorld,
                    grid.getAnatomicalSpace());
        }
        boolean hasOrigin = IntStream.range(0, 3).anyMatch(axis -> grid.getOrigin(axis) != 0);
        return new CoordinateFrame(
                grid.getUnit(), hasOrigin ? null : grid.getPlacement(), null, AnatomicalSpace.UNKNOWN);
    }

    public String getUnit() {
        return unit;
    }

    public @Nullable Placement getFromImage() {
        return fromImage;
    }

    public @Nullable Placement getToWorld() {
        return toWorld;
    }

    public AnatomicalSpace getAnatomicalSpace() {
        return anatomicalSpace;
    }

    /** Returns the frame of coordinates that have been multiplied by {@code factor}. */
    public CoordinateFrame scale(double factor) {
        return factor == 1
                ? this
                : new CoordinateFrame(
                        LengthUnits.getScaledUnit(unit, factor),
                        fromImage == null ? null : fromImage.scaleTranslation(factor),
                        toWorld == null ? null : toWorld.scaleTranslation(factor),
                        anatomicalSpace);
    }

    /** Returns the factor from lengths in {@code other} to lengths in this frame; 1 unless both units are known. */
    public double getUnitFactorFrom(CoordinateFrame other) {
        double factor = LengthUnits.getLengthInMetres(other.unit) / LengthUnits.getLengthInMetres(unit);
        return Double.isNaN(factor) ? 1 : factor;
    }

    /**
     * Returns the map from coordinates in {@code other} to those in this frame: through the world if both have one,
     * else through image space if both have one, else only the conversion of the unit. It is exactly {@link
     * Placement#NONE} for frames that differ by rounding.
     */
    public Placement getTransformFrom(CoordinateFrame other) {
        double factor = getUnitFactorFrom(other);
        Placement scaling = Placement.createScaling(factor, factor, factor);
        if (toWorld != null && other.toWorld != null && sharesWorldWith(other)) {
            Placement otherToWorld = getAxisFlips(other.anatomicalSpace, anatomicalSpace)
                    .compose(scaling)
                    .compose(other.toWorld);
            return otherToWorld.isCloseTo(toWorld)
                    ? Placement.NONE
                    : toWorld.invert().compose(otherToWorld);
        }
        if (fromImage != null && other.fromImage != null) {
            Placement imageToThis = fromImage.compose(scaling);
            return imageToThis.isCloseTo(other.fromImage)
                    ? Placement.NONE
                    : imageToThis.compose(other.fromImage.invert());
        }
        return scaling;
    }

    /**
     * Whether the two are related through world coordinates. Some formats give a stack without a position the identity
     * as its affine, which says nothing about a patient's coordinates.
     */
    public boolean sharesWorldWith(CoordinateFrame other) {
        return toWorld != null
                && other.toWorld != null
                && !(isAnatomical() && other.hasDefaultWorld())
                && !(other.isAnatomical() && hasDefaultWorld());
    }

    public boolean isAnatomical() {
        return anatomicalSpace != AnatomicalSpace.UNKNOWN;
    }

    /** Returns the map from the {@link Grid#getPosition}s of a stack to the coordinates of this frame. */
    public Placement getPlacementOf(Grid grid) {
        return getTransformFrom(of(grid)).compose(grid.getPlacement());
    }

    /**
     * Returns the stack with its grid in this frame's unit, and with a {@link Grid#placement} that leads to this frame.
     * Aligning the result again does not change it.
     */
    public Volume align(Volume stack) {
        Grid grid = stack.getGrid();
        if (getTransformFrom(of(grid)).isIdentity()) {
            return stack;
        }
        double factor = getUnitFactorFrom(of(grid));
        Placement placement = getPlacementOf(grid).compose(Placement.createScaling(1 / factor, 1 / factor, 1 / factor));
        Grid aligned = grid.withSpacing(
                        factor * grid.getSpacing(0), factor * grid.getSpacing(1), factor * grid.getSpacing(2))
                .withUnit(factor == 1 ? grid.getUnit() : unit)
                .withPlacement(placement);
        return stack.withGrid(
                toWorld == null ? aligned : aligned.withWorldPlacement(toWorld.compose(placement), anatomicalSpace));
    }

    private boolean hasDefaultWorld() {
        return !isAnatomical()
                && toWorld != null
                && fromImage != null
                && toWorld.compose(fromImage).isCloseTo(Placement.NONE);
    }

    /** An unknown space is taken to be the other one. */
    private static Placement getAxisFlips(AnatomicalSpace from, AnatomicalSpace to) {
        if (from == AnatomicalSpace.UNKNOWN || to == AnatomicalSpace.UNKNOWN) {
            return Placement.NONE;
        }
        // The first two letters of a space's name are the directions of its x and y.
        return Placement.createScaling(
                from.name().charAt(0) == to.name().charAt(0) ? 1 : -1,
                from.name().charAt(1) == to.name().charAt(1) ? 1 : -1,
                1);
    }
}
