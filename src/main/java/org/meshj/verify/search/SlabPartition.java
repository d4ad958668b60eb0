package org.meshj.verify.search;

import java.io.Serializable;
import org.meshj.image.Grid;

/** Space, cut across z into slabs that are checked one by one. The first and the last have no outer end. */
public final class SlabPartition implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What a slab's facets need stays within tens of megabytes, and they are enough to be worth a step. */
    private static final int VOXELS = 1 << 21;

    private static final int TRIANGLES = 1 << 16;

    /** Triangles at a cut are handled twice, which bounds how thin a slab should be, and how many. */
    private static final int FEWEST_PLANES = 2;

    private static final int MOST_PLANES = 6;
    private static final int WANTED = 8;

    public final int count;

    /** Of the image, in each slab. */
    public final int planes;

    private final double bottom;
    private final double thickness;

    /** A slab also has the triangles within these distances below and above it. */
    private final double lowerHalo;

    private final double upperHalo;

    private SlabPartition(int count, int planes, double bottom, double thickness) {
        this(count, planes, bottom, thickness, 0, 0);
    }

    private SlabPartition(int count, int planes, double bottom, double thickness, double lowerHalo, double upperHalo) {
        this.lowerHalo = lowerHalo;
        this.upperHalo = upperHalo;
        this.count = count;
        this.planes = planes;
        this.bottom = bottom;
        this.thickness = thickness;
    }

    /** A slab's part of the image's surface begins so many voxels below its first plane. */
    public static SlabPartition of(Grid grid, double below) {
        int wanted = Math.min(VOXELS / grid.getPlaneSize(), (grid.nz() - 1) / WANTED + 1);
        int planes = Math.max(FEWEST_PLANES, Math.min(MOST_PLANES, wanted));
        return new SlabPartition(
                (grid.nz() - 1) / planes + 1, planes, grid.getPosition(2, -below), planes * grid.getSpacing(2));
    }

    /** For a mesh without an image. A slab is at least as thick as some of its triangles together are high. */
    public static SlabPartition of(double bottom, double top, long triangles, double meanHeight) {
        int count = (int) Math.max(1, Math.min((double) triangles / TRIANGLES, (top - bottom) / (WANTED * meanHeight)));
        count = Math.max(1, count);
        return new SlabPartition(count, 0, bottom, (top - bottom) / count);
    }

    /** Returns the same slabs with halos, which are lengths along z. */
    public SlabPartition withHalos(double lower, double upper) {
        return new SlabPartition(count, planes, bottom, thickness, lower, upper);
    }

    /** Returns the first slab that has a triangle. */
    public int findFirstSlab(double minZ) {
        return findSlab(minZ - upperHalo);
    }

    /** Returns the last slab that has a triangle. */
    public int findLastSlab(double maxZ) {
        return findSlab(maxZ + lowerHalo);
    }

    /** Returns the slab that measures the distance of a triangle. */
    public int findOwnerSlab(double minZ) {
        return findSlab(minZ + lowerHalo);
    }

    public int findSlab(double z) {
        return Math.max(0, Math.min(count - 1, (int) ((z - bottom) / thickness)));
    }

    /** From a height to a slab that does not hold it. */
    double computeDistance(double z, int slab) {
        return Math.max(bottom + slab * thickness - z, z - bottom - (slab + 1) * thickness);
    }
}
