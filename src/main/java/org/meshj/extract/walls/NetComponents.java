package org.meshj.extract.walls;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.UnionFind;

/**
 * The connected components of each label's surface. A component is a list of quad sides, each numbered as in {@link
 * SurfaceNet#labels}. It joins whole patches that are already known, in half the time of {@code MeshComponents}.
 */
final class NetComponents {
    private static final String STAGE = "Restoring volumes";

    private final SurfaceNet net;
    private final InterfacePatches patches;

    /** For both sides of each patch, and for each label at a node outside the patches: the first quad side there. */
    private final int[] firstSideOfPatch;

    private final Long2IntOpenHashMap firstSideOfNode = new Long2IntOpenHashMap();
    private final UnionFind sets;

    private NetComponents(SurfaceNet net, InterfacePatches patches) {
        this.net = net;
        this.patches = patches;
        firstSideOfPatch = new int[2 * patches.getPatchCount()];
        Arrays.fill(firstSideOfPatch, -1);
        firstSideOfNode.defaultReturnValue(-1);
        sets = new UnionFind(net.labels.length);
    }

    /** Returns the sides of each component, in ascending order. */
    static int[][] findSides(SurfaceNet net, InterfacePatches patches, Task task) {
        NetComponents components = new NetComponents(net, patches);
        task.withoutProgress().withSingleThread().forEachRange(STAGE, net.getQuadCount(), components::joinQuads);
        return components.groupSides(task);
    }

    private void joinQuads(int start, int end) {
        int[] nodes = new int[4];
        for (int quad = start; quad < end; quad++) {
            net.getQuadNodes(quad, nodes);
            for (int side = 2 * quad; side < 2 * quad + 2; side++) {
                if (SurfaceNet.isMeshed(net.labels[side])) {
                    joinSide(side, nodes);
                }
            }
        }
    }

    private void joinSide(int side, int[] nodes) {
        int label = net.labels[side];
        int previousPatch = 0;
        for (int node : nodes) {
            int patch = patches.ofNode[node];
            if (patch == 0) {
                int first = firstSideOfNode.putIfAbsent(((long) label << Integer.SIZE) + node, side);
                sets.union(first < 0 ? side : first, side);
            } else if (patch != previousPatch) {
                int index = 2 * patch + (label > net.labels[side ^ 1] ? 1 : 0);
                firstSideOfPatch[index] = firstSideOfPatch[index] < 0 ? side : firstSideOfPatch[index];
                sets.union(firstSideOfPatch[index], side);
                previousPatch = patch;
            }
        }
    }

    /** Group 0 collects the sides that are not meshed. */
    private int[][] groupSides(Task task) {
        int[] groupOfSide = new int[net.labels.length];
        int count = 0;
        for (int side = 0; side < groupOfSide.length; side++) {
            task.pollCancellation(side);
            if (SurfaceNet.isMeshed(net.labels[side])) {
                int first = sets.find(side);
                groupOfSide[side] = first == side ? ++count : groupOfSide[first];
            }
        }
        IndexGroups groups = IndexGroups.ofRange(groupOfSide, count + 1);
        int[][] sides = new int[count][];
        Arrays.setAll(sides, component -> groups.getMembers(component + 1));
        return sides;
    }
}
