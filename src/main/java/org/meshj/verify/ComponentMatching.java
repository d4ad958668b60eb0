package org.meshj.verify;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.spatial.Bvh;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;
import org.meshj.verify.reference.ComponentSums;
import org.meshj.verify.reference.VoxelOverlap;

/**
 * Matches the connected components of the image with those of the mesh.
 *
 * <ol>
 *   <li>Pairs that share most voxels are matched first.
 *   <li>A small component may contain no voxel centre, or that of a neighbour. The unmatched ones are therefore matched
 *       by their bounding boxes, along augmenting paths.
 *   <li>A limit on the Hausdorff distance applies to the whole surface of a label, so a small component may stretch or
 *       shrink by more than the limit toward another of its label. An augmenting path may therefore start or end with
 *       one such pair; more than one could exchange a lost component for a distant new one.
 *   <li>A component that is still unmatched joins the one with which it shares most voxels, if any: it was merged into
 *       that one, or split from it.
 * </ol>
 *
 * <p>The components of the image have the first indices, and those of the mesh follow.
 */
final class ComponentMatching {
    private static final int NONE = -1;
    private static final int MAX_LEAF_SIZE = 4;

    private final List<ComponentSums> components;
    private final int[] labels;
    private final int imageCount;
    private final double tolerance;
    private final Task task;
    private final Bvh meshBoxes;
    private final int[] partners;
    private final UnionFind groups;
    private final BitSet joined = new BitSet();

    /** Selects pairs of an image component and a mesh component. */
    private interface PairPredicate {
        boolean test(int imageComponent, int meshComponent);
    }

    /**
     * Computes the matching.
     *
     * @param labels the image label of each component
     * @param tolerance the distance by which the surface of a label may be displaced
     */
    ComponentMatching(
            ImageComponents image, List<ComponentSums> components, int[] labels, double tolerance, Task task) {
        this.components = components;
        this.labels = labels;
        this.tolerance = tolerance;
        this.task = task;
        imageCount = image.solids.size();
        partners = new int[components.size()];
        Arrays.fill(partners, NONE);
        groups = new UnionFind(components.size());
        Bvh.BoxSource boxes = (i, box) -> components.get(imageCount + i).computeDilatedBox(0, box);
        meshBoxes = Bvh.ofNodeBoxes(components.size() - imageCount, boxes, MAX_LEAF_SIZE, task);

        long[] overlaps = image.sharedVoxels.keySet().toLongArray();
        LongArrays.radixSort(
                Arrays.stream(overlaps)
                        .map(pair -> -image.sharedVoxels.get(pair))
                        .toArray(),
                overlaps);
        for (long pair : overlaps) {
            if (!isPaired(VoxelOverlap.unpackHigh(pair)) && !isPaired(imageCount + (int) pair)) {
                setPartners(VoxelOverlap.unpackHigh(pair), imageCount + (int) pair);
            }
        }
        augmentMatching(this::haveCloseBoxes);
        augmentMatching((a, b) -> haveCloseBoxes(a, b) || (!isPaired(a) && isStretchedPair(a, b)));
        augmentMatching((a, b) -> haveCloseBoxes(a, b) || (!isPaired(b) && isStretchedPair(a, b)));
        IntStream.range(0, imageCount).filter(this::isPaired).forEach(i -> groups.union(i, partners[i]));
        for (long pair : overlaps) {
            joinIfUnmatched(VoxelOverlap.unpackHigh(pair), imageCount + (int) pair);
            joinIfUnmatched(imageCount + (int) pair, VoxelOverlap.unpackHigh(pair));
        }
    }

    boolean isPaired(int component) {
        return partners[component] != NONE;
    }

    boolean isJoined(int component) {
        return joined.get(component);
    }

    /** Returns the lowest index among the components that correspond to each other. */
    int getGroup(int component) {
        return groups.find(component);
    }

    private void setPartners(int a, int b) {
        partners[a] = b;
        partners[b] = a;
    }

    private void joinIfUnmatched(int component, int other) {
        if (!isPaired(component) && !joined.get(component)) {
            joined.set(component);
            groups.union(component, other);
        }
    }

    private boolean haveCloseBoxes(int a, int b) {
        return computeBoxOffset(a, b) <= tolerance;
    }

    private double computeBoxOffset(int a, int b) {
        return Math.max(computeProtrusion(a, b), computeProtrusion(b, a));
    }

    /** One box is inside the other up to the tolerance, and the volumes differ by at most a ball of that radius. */
    private boolean isStretchedPair(int a, int b) {
        double volumeDifference = Math.abs(components.get(a).volume) - Math.abs(components.get(b).volume);
        return Math.min(computeProtrusion(a, b), computeProtrusion(b, a)) <= tolerance
                && Math.abs(volumeDifference) <= 4 * Math.PI / 3 * tolerance * tolerance * tolerance;
    }

    private double computeProtrusion(int a, int b) {
        return components.get(a).computeProtrusion(components.get(b));
    }

    /** The marks of a failed search stay, since no later path can pass through the components that it has visited. */
    private void augmentMatching(PairPredicate isAllowed) {
        int[] predecessors = new int[components.size()];
        Arrays.fill(predecessors, NONE);
        long unmatchedCount = IntStream.range(imageCount, components.size())
                .filter(i -> !isPaired(i))
                .count();
        IntArrayList visited = new IntArrayList();
        for (int component = 0; component < imageCount && unmatchedCount > 0; component++) {
            visited.clear();
            if (!isPaired(component) && augmentFrom(component, isAllowed, predecessors, visited)) {
                unmatchedCount--;
                visited.forEach((int meshComponent) -> predecessors[meshComponent] = NONE);
            }
        }
    }

    /** Searches breadth first for an augmenting path to an unmatched component of the mesh, and applies it. */
    private boolean augmentFrom(int start, PairPredicate isAllowed, int[] predecessors, IntArrayList visited) {
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        queue.enqueue(start);
        while (!queue.isEmpty()) {
            task.checkCancelled();
            int imageComponent = queue.dequeueInt();
            for (int candidate : findCandidates(imageComponent, isAllowed)) {
                if (predecessors[candidate] != NONE) {
                    continue;
                }
                predecessors[candidate] = imageComponent;
                visited.add(candidate);
                if (!isPaired(candidate)) {
                    for (int meshComponent = candidate; meshComponent != NONE; ) {
                        int previousPartner = partners[predecessors[meshComponent]];
                        setPartners(predecessors[meshComponent], meshComponent);
                        meshComponent = previousPartner;
                    }
                    return true;
                }
                queue.enqueue(partners[candidate]);
            }
        }
        return false;
    }

    /** Returns the allowed mesh components with the label of an image component, by ascending box offset. */
    private int[] findCandidates(int imageComponent, PairPredicate isAllowed) {
        double[] box = new double[6];
        components.get(imageComponent).computeDilatedBox(tolerance, box);
        IntArrayList candidates = new IntArrayList();
        meshBoxes.visitOverlappingLeaves(box, leaf -> IntStream.range(meshBoxes.getStart(leaf), meshBoxes.getEnd(leaf))
                .map(position -> imageCount + meshBoxes.getPrimitive(position))
                .filter(other -> labels[other] == labels[imageComponent] && isAllowed.test(imageComponent, other))
                .forEach(candidates::add));
        candidates.sort(
                (a, b) -> Double.compare(computeBoxOffset(imageComponent, a), computeBoxOffset(imageComponent, b)));
        return candidates.toIntArray();
    }
}
