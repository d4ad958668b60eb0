package org.meshj.verify;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.task.Step;
import org.meshj.task.Task;
import org.meshj.verify.FacetIntersectionCheck.InterfaceMode;
import org.meshj.verify.lattice.SlabCertificate;
import org.meshj.verify.reference.ComponentSums;
import org.meshj.verify.reference.ImageSlab;
import org.meshj.verify.reference.ReferenceImage;
import org.meshj.verify.reference.SlabComponents;
import org.meshj.verify.reference.VoxelOverlap;
import org.meshj.verify.search.DistanceBound;
import org.meshj.verify.search.FacetList;
import org.meshj.verify.search.HausdorffSearch;
import org.meshj.verify.search.LabelProximitySearch;
import org.meshj.verify.search.SlabCache;
import org.meshj.verify.search.SlabPartition;

/** All checks that search in space, for one slab. */
final class SlabChecks implements Step<SlabChecks.Result> {
    private static final long serialVersionUID = 1L;

    private final SlabPartition slabs;
    private final SlabCache<SlabCache.Slab> mesh;
    private final @Nullable ReferenceImage image;
    private final ComponentLabels names;
    private final InterfaceMode interfaceMode;
    private final boolean usesLattice;
    private final double maxCertifiedDistance;

    /** Small enough to be collected from all slabs. */
    static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        final Map<Check, DefectCount> defects = new EnumMap<>(Check.class);
        Finding distance = Finding.NOTHING;

        /** The image's solids, and which of them has each run of the plane below the slab and of its last plane. */
        final List<ComponentSums> solids = new ArrayList<>();

        int[] solidsBelow = new int[0];
        int[] solidsAtTop = new int[0];

        /** As {@link VoxelOverlap#countSharedVoxels} gives them. */
        Long2LongOpenHashMap sharedVoxels = new Long2LongOpenHashMap();
    }

    /**
     * @param usesLattice whether to try a {@link SlabCertificate} before the BVH search
     * @param maxCertifiedDistance a certificate's distance above this is discarded, since the search may find less
     */
    SlabChecks(
            SlabPartition slabs,
            SlabCache.SlabFactory<SlabCache.Slab> mesh,
            @Nullable ReferenceImage image,
            ComponentLabels names,
            InterfaceMode interfaceMode,
            boolean usesLattice,
            double maxCertifiedDistance) {
        this.slabs = slabs;
        this.mesh = new SlabCache<>(mesh);
        this.image = image;
        this.names = names;
        this.interfaceMode = interfaceMode;
        this.usesLattice = usesLattice;
        this.maxCertifiedDistance = maxCertifiedDistance;
    }

    @Override
    public Result run(int slab, Task task) {
        Result result = new Result();
        SlabCache.Slab triangles = mesh.getSlab(slab, task);
        SlabCertificate certificate =
                usesLattice && image != null ? SlabCertificate.create(image, triangles.getFacets(), task) : null;
        if (certificate == null || !certificate.provesNoIntersections()) {
            result.defects.putAll(new FacetIntersectionCheck(triangles.getTree(task), names, interfaceMode, slabs, slab)
                    .countDefects(task));
        }
        if (image != null) {
            ImageSlab expected = image.surface.getSlab(slab, task);
            compareComponents(triangles.getFacets(), expected, image.grid, result, task);
            DistanceBound bound = measureDistance(triangles, expected, certificate, image, slab, task);
            if (bound.getComponent() >= 0) {
                result.distance =
                        new Finding(bound.getDistance(), names.objects[bound.getComponent()], bound.getPosition());
            }
            image.surface.releaseSlab(slab - 1);
        }
        mesh.releaseSlab(image == null ? slab : slab - 1);
        return result;
    }

    private DistanceBound measureDistance(
            SlabCache.Slab triangles,
            ImageSlab expected,
            @Nullable SlabCertificate certificate,
            ReferenceImage reference,
            int slab,
            Task task) {
        IntPredicate isOwned =
                facet -> slabs.findOwnerSlab(triangles.getFacets().getMinCoordinate(facet, 2)) == slab;
        DistanceBound bound = certificate == null ? null : certificate.boundDistance(expected, isOwned);
        if (bound != null && bound.getDistance() <= maxCertifiedDistance) {
            return bound;
        }
        HausdorffSearch search = new HausdorffSearch(reference.getResolution(), task);
        search.measureFacets(expected.getTree(task), facet -> true, new LabelProximitySearch(mesh, slabs, slab, task));
        search.measureFacets(
                triangles.getTree(task), isOwned, new LabelProximitySearch(reference.surface, slabs, slab, task));
        return search.getResult();
    }

    private void compareComponents(FacetList triangles, ImageSlab expected, Grid grid, Result result, Task task) {
        SlabComponents voxels = expected.voxels;
        result.solids.addAll(expected.solids);
        result.solidsBelow = voxels.getComponentsInPlane(voxels.firstZ - 1);
        result.solidsAtTop = voxels.getComponentsInPlane(voxels.getEndZ() - 1);
        result.sharedVoxels = VoxelOverlap.countSharedVoxels(grid, voxels, triangles, names.imageLabels, task);
    }
}
