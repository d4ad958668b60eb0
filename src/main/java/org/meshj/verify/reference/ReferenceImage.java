package org.meshj.verify.reference;

import java.io.Serializable;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.region.LevelSet;
import org.meshj.task.Task;
import org.meshj.verify.search.SlabCache;
import org.meshj.verify.search.SlabPartition;

/** An image, as what a mesh is compared with. Its slabs are read when they are needed. */
public final class ReferenceImage implements Serializable {
    private static final long serialVersionUID = 1L;

    /** All kinds but the first have only label 1, which stands for all of the mesh's. */
    public enum Content {
        LABELS,
        UNION,
        ISOSURFACE,
        INTERVAL
    }

    public final Content content;
    public final Grid grid;
    public final SlabPartition slabs;
    public final SlabCache<ImageSlab> surface;

    private interface SlabReader extends Serializable {
        ImageSlab read(int firstZ, int endZ, Task task);
    }

    private ReferenceImage(Content content, Grid grid, SlabReader reader) {
        this.content = content;
        this.grid = grid;
        // An isosurface's cells reach down to the centres of the plane below, and voxels to their own faces.
        SlabPartition cut = SlabPartition.of(grid, isGray() ? 1 : 0.5);
        slabs = cut;
        surface = new SlabCache<>(
                (slab, task) -> reader.read(slab * cut.planes, Math.min(grid.nz(), (slab + 1) * cut.planes), task));
    }

    public static ReferenceImage ofLabels(LabelVolume labels) {
        return ofVoxels(Content.LABELS, labels);
    }

    public static ReferenceImage ofUnion(LabelVolume labels) {
        return ofVoxels(Content.UNION, labels.mapIds(id -> id == 0 ? 0 : 1));
    }

    private static ReferenceImage ofVoxels(Content content, LabelVolume labels) {
        LevelSet levelSet = LevelSet.of(labels);
        return new ReferenceImage(
                content,
                labels.getGrid(),
                (first, end, task) -> VoxelFaces.readSlab(labels, levelSet, first, end, task));
    }

    public static ReferenceImage ofIsosurface(IsoVolume solid) {
        return new ReferenceImage(
                Content.ISOSURFACE,
                solid.getGrid(),
                (first, end, task) -> IsosurfaceFacets.readSlab(solid, first, end, task));
    }

    public static ReferenceImage ofInterval(IsoVolume solid) {
        return new ReferenceImage(
                Content.INTERVAL,
                solid.getGrid(),
                (first, end, task) -> IsosurfaceFacets.readIntervalSlab(solid, first, end, task));
    }

    public boolean hasLabels() {
        return content == Content.LABELS;
    }

    public boolean isGray() {
        return content == Content.ISOSURFACE || content == Content.INTERVAL;
    }

    /** From a voxel's centre to its corner: the image cannot tell where a surface lies within that. */
    public double getResolution() {
        return Points.length(new double[] {grid.getSpacing(0), grid.getSpacing(1), grid.getSpacing(2)}) / 2;
    }

    public double getVoxelVolume() {
        return grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2);
    }
}
