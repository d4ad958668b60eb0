package org.meshj.verify.reference;

import java.util.List;
import org.meshj.verify.search.FacetList;
import org.meshj.verify.search.SlabCache;

/** What an image says that the mesh should be, in one slab: its solids, and their surface. */
public final class ImageSlab extends SlabCache.Slab {
    public final SlabComponents voxels;

    /** Those of the voxels, and perhaps more that are only summed. */
    public final List<ComponentSums> solids;

    /** Empty unless the surface is one isosurface. */
    public final CellFacets cells;

    ImageSlab(SlabComponents voxels, List<ComponentSums> solids, FacetList surface, CellFacets cells) {
        super(surface);
        this.voxels = voxels;
        this.solids = solids;
        this.cells = cells;
    }
}
