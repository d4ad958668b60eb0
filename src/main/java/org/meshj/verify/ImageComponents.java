package org.meshj.verify;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.meshj.topology.UnionFind;
import org.meshj.verify.reference.ComponentSums;
import org.meshj.verify.reference.VoxelOverlap;

/** The solids of a whole image, joined from those of its slabs, and the voxels that they share with the mesh's. */
final class ImageComponents {
    /** In the order of their first voxels. */
    final List<ComponentSums> solids = new ArrayList<>();

    /** By the {@link VoxelOverlap#packPair} one of these and a solid of the mesh. */
    final Long2LongOpenHashMap sharedVoxels = new Long2LongOpenHashMap();

    ImageComponents(List<SlabChecks.Result> slabs) {
        int[] first = new int[slabs.size() + 1];
        for (int slab = 0; slab < slabs.size(); slab++) {
            first[slab + 1] = Math.addExact(first[slab], slabs.get(slab).solids.size());
        }
        UnionFind sets = new UnionFind(first[slabs.size()]);
        for (int slab = 1; slab < slabs.size(); slab++) {
            int[] below = slabs.get(slab).solidsBelow;
            for (int run = 0; run < below.length; run++) {
                sets.union(first[slab] + below[run], first[slab - 1] + slabs.get(slab - 1).solidsAtTop[run]);
            }
        }
        int[] numbers = sets.numberSets();
        for (int slab = 0; slab < slabs.size(); slab++) {
            int offset = first[slab];
            for (int at = offset; at < first[slab + 1]; at++) {
                ComponentSums part = slabs.get(slab).solids.get(at - offset);
                if (numbers[at] == solids.size()) {
                    solids.add(new ComponentSums(part.label));
                }
                solids.get(numbers[at]).addAll(part);
            }
            slabs.get(slab)
                    .sharedVoxels
                    .forEach((pair, voxels) -> sharedVoxels.addTo(
                            VoxelOverlap.packPair(numbers[offset + VoxelOverlap.unpackHigh(pair)], (int) pair),
                            voxels));
        }
    }
}
