package org.meshj.optimize.volume;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;

/**
 * Matches the components of a mesh with those of its target surface, by a majority vote of the facets in both
 * directions. Components that the mesh has split or merged form one group with one volume. A target component that is
 * near no facet is ignored, so that its volume is not added elsewhere.
 */
final class TargetVolumes {
    /** The facet sides of each group. A group has the index of its first mesh component; the others are empty. */
    final int[][] sides;

    /** The target volume of each group; NaN if it is unknown, or the group is empty. */
    final double[] volumes;

    TargetVolumes(ComponentFacets facets, TargetSurface surface, Task task) {
        double[] targets = surface.computeVolumes(task.withoutProgress());
        int count = facets.getComponentCount();
        Long2IntOpenHashMap votes = countVotes(facets, surface, task);
        long[] pairs = votes.keySet().toLongArray();
        Arrays.sort(pairs);
        // The nodes of the bipartite graph are the mesh's components, followed by the target's.
        int[] maxVotes = new int[count + targets.length];
        int[] matches = new int[maxVotes.length];
        for (long pair : pairs) {
            int[] nodes = {(int) (pair >> Integer.SIZE), count + (int) pair};
            for (int i = 0; i < 2; i++) {
                if (votes.get(pair) > maxVotes[nodes[i]]) {
                    maxVotes[nodes[i]] = votes.get(pair);
                    matches[nodes[i]] = nodes[1 - i];
                }
            }
        }
        UnionFind groups = new UnionFind(matches.length);
        for (int node = 0; node < matches.length; node++) {
            groups.union(node, maxVotes[node] > 0 ? matches[node] : node);
        }
        sides = facets.groupSides(groups::find);
        volumes = new double[count];
        Arrays.setAll(volumes, group -> groups.find(group) == group && maxVotes[group] > 0 ? 0 : Double.NaN);
        for (int target = 0; target < targets.length; target++) {
            if (maxVotes[count + target] > 0) {
                volumes[groups.find(count + target)] += targets[target];
            }
        }
    }

    private static Long2IntOpenHashMap countVotes(ComponentFacets facets, TargetSurface surface, Task task) {
        // Run-length encoded as triples of mesh component, target component and count.
        IntArrayList runs = task.withoutProgress()
                .collect(VolumeSolver.STAGE, facets.getCount(), (start, end, result) -> {
                    TargetSurface.Probe probe = surface.createProbe();
                    collectVotes(facets, 2 * start, 2 * end, probe, result);
                    collectVotes(facets, 2 * start + 1, 2 * end, probe, result);
                });
        Long2IntOpenHashMap votes = new Long2IntOpenHashMap();
        for (int i = 0; i < runs.size(); i += 3) {
            votes.addTo(((long) runs.getInt(i) << Integer.SIZE) + runs.getInt(i + 1), runs.getInt(i + 2));
        }
        return votes;
    }

    /** Visits every other side, since the same side of consecutive facets mostly has the same vote. */
    private static void collectVotes(
            ComponentFacets facets, int firstSide, int endSide, TargetSurface.Probe probe, IntArrayList runs) {
        double[] centroid = new double[3];
        for (int side = firstSide; side < endSide; side += 2) {
            if (facets.getComponent(side) != ComponentFacets.OUTSIDE && facets.isInFirstTriangulation(side / 2)) {
                facets.computeSamplePoint(side / 2, 0, 1.0 / 3, centroid);
                addVote(facets.getComponent(side), probe.findComponent(centroid, facets.getLabel(side)), runs);
            }
        }
    }

    private static void addVote(int component, int target, IntArrayList runs) {
        int last = runs.size() - 3;
        if (last >= 0 && runs.getInt(last) == component && runs.getInt(last + 1) == target) {
            runs.elements()[last + 2]++;
        } else if (target >= 0) {
            runs.addElements(runs.size(), new int[] {component, target, 1});
        }
    }
}
