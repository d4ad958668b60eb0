package org.meshj.image;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Placement;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** Where the voxels of a stack lie: the centre of voxel {@code i} is at {@code (i - origin) * spacing} on each axis. */
public final class Grid implements Serializable {
    private static final long serialVersionUID = 1L;

    /** With its reciprocal, it keeps the products of lengths that predicates form within the range of doubles. */
    private static final double LONGEST_SIDE = 1e15;

    private final int[] size;
    private final double[] spacing;
    private final double[] origin;
    private final String unit;

    private final Placement placement;

    /** Null if the file gives no world position. */
    private final @Nullable Placement worldPlacement;

    private final AnatomicalSpace anatomicalSpace;

    /** A grid of unit voxels. */
    public Grid(int nx, int ny, int nz) {
        this(
                new int[] {nx, ny, nz},
                new double[] {1, 1, 1},
                new double[3],
                "pixel",
                Placement.NONE,
                null,
                AnatomicalSpace.UNKNOWN);
    }

    private Grid(
            int[] size,
            double[] spacing,
            double[] origin,
            String unit,
            Placement placement,
            @Nullable Placement worldPlacement,
            AnatomicalSpace anatomicalSpace) {
        this.size = size;
        this.spacing = spacing;
        this.origin = origin;
        this.unit = unit;
        this.placement = placement;
        this.worldPlacement = worldPlacement;
        this.anatomicalSpace = anatomicalSpace;
    }

    public Grid withSpacing(double x, double y, double z) {
        double[] sides = {x, y, z};
        if (!Arrays.stream(sides).allMatch(side -> side >= 1 / LONGEST_SIDE && side <= LONGEST_SIDE)) {
            throw new InputException("The voxel size " + Numbers.formatBrief(x) + ", " + Numbers.formatBrief(y) + ", "
                    + Numbers.formatBrief(z)
                    + " is not usable. Give three lengths between 1e-15 and 1e15 as voxel=x,y,z.");
        }
        return new Grid(size, sides, origin, unit, placement, worldPlacement, anatomicalSpace);
    }

    /** The voxels from the first to the last, which stay where they are. */
    Grid crop(int[] first, int[] last) {
        int[] sizes = new int[3];
        double[] moved = new double[3];
        Arrays.setAll(sizes, axis -> last[axis] - first[axis] + 1);
        Arrays.setAll(moved, axis -> origin[axis] - first[axis]);
        return new Grid(sizes, spacing, moved, unit, placement, worldPlacement, anatomicalSpace);
    }

    /** The origin is in voxels, as in ImageJ. */
    public Grid withOrigin(double x, double y, double z) {
        return new Grid(size, spacing, new double[] {x, y, z}, unit, placement, worldPlacement, anatomicalSpace);
    }

    public Grid withUnit(String name) {
        return new Grid(size, spacing, origin, name, placement, worldPlacement, anatomicalSpace);
    }

    public Grid withPlacement(Placement inWorld) {
        return new Grid(size, spacing, origin, unit, inWorld, worldPlacement, anatomicalSpace);
    }

    /** Takes the {@link #getPosition}s to the coordinates in which meshes are delivered. Meshers know nothing of it. */
    public Placement getPlacement() {
        return placement;
    }

    /** Sets {@link #getWorldPlacement} and {@link #getAnatomicalSpace}; {@link #placement} is unchanged. */
    public Grid withWorldPlacement(Placement toWorld, AnatomicalSpace space) {
        return new Grid(size, spacing, origin, unit, placement, toWorld, space);
    }

    /**
     * Returns the map from {@link #getPosition}s to the file's world coordinates, in {@link #unit}, for every value of
     * the key {@code space}. It equals {@link #placement} if the mesh is delivered in world coordinates.
     *
     * @return null if the file has no usable affine
     */
    public @Nullable Placement getWorldPlacement() {
        return worldPlacement;
    }

    /** Returns the anatomical space of the coordinates that {@link #getWorldPlacement} produces. */
    public AnatomicalSpace getAnatomicalSpace() {
        return anatomicalSpace;
    }

    public int nx() {
        return size[0];
    }

    public int ny() {
        return size[1];
    }

    public int nz() {
        return size[2];
    }

    public int getSize(int axis) {
        return size[axis];
    }

    public int getPlaneSize() {
        return size[0] * size[1];
    }

    public long getVoxelCount() {
        return (long) getPlaneSize() * size[2];
    }

    public double getSpacing(int axis) {
        return spacing[axis];
    }

    public double getMinSpacing() {
        return Math.min(spacing[0], Math.min(spacing[1], spacing[2]));
    }

    public double getMaxSpacing() {
        return Math.max(spacing[0], Math.max(spacing[1], spacing[2]));
    }

    /** The longest side of a voxel over its shortest. */
    public double getAnisotropy() {
        return getMaxSpacing() / getMinSpacing();
    }

    public double getOrigin(int axis) {
        return origin[axis];
    }

    public String getUnit() {
        return unit;
    }

    /** The calibrated coordinate of a voxel index, which may be fractional. */
    public double getPosition(int axis, double index) {
        return (index - origin[axis]) * spacing[axis];
    }

    /** The inverse of {@link #getPosition}. */
    public double getIndex(int axis, double position) {
        return position / spacing[axis] + origin[axis];
    }
}
