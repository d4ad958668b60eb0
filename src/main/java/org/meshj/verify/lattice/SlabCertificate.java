package org.meshj.verify.lattice;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Task;
import org.meshj.verify.reference.ImageSlab;
import org.meshj.verify.reference.ReferenceImage;
import org.meshj.verify.search.DistanceBound;
import org.meshj.verify.search.FacetList;
import org.meshj.verify.search.SlabPartition;

/** What the lattice proves about the triangles of one slab. An instance serves one thread. */
public interface SlabCertificate {
    /**
     * Returns the image's slabs with the halos that certificates need. Each slab then owns the triangles of its cells
     * or voxel faces, and has both triangles of each voxel face that reaches into it.
     */
    static SlabPartition createPartition(ReferenceImage image) {
        double spacing = image.grid.getSpacing(2);
        // An isosurface has vertices on the planes between slabs, so its halo need only exceed rounding errors.
        return image.isGray()
                ? image.slabs.withHalos(1e-6 * spacing, 0)
                : image.slabs.withHalos(spacing / 2, spacing / 2);
    }

    /** Returns null unless each triangle belongs to one cell of a gray image, or to one voxel face of a label image. */
    static @Nullable SlabCertificate create(ReferenceImage image, FacetList triangles, Task task) {
        if (image.content == ReferenceImage.Content.INTERVAL || !LatticeCodes.canEncode(image.grid)) {
            return null;
        }
        return image.isGray()
                ? CellCertificate.create(image, triangles, task)
                : VoxelFaceCertificate.create(image.grid, triangles, task);
    }

    /** Returns true only if no triangle is degenerate, repeats another of its label, or intersects another. */
    boolean provesNoIntersections();

    /**
     * Bounds the distance from the facets of {@code expected} to the mesh, and from the owned triangles to the image's
     * surface.
     *
     * @return an upper bound near or below the image's resolution, or null if the lattice proves none
     */
    @Nullable
    DistanceBound boundDistance(ImageSlab expected, IntPredicate isOwned);
}
