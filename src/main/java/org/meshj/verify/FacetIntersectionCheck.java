package org.meshj.verify;

import java.util.EnumMap;
import java.util.Map;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.spatial.Bvh;
import org.meshj.spatial.SelfIntersectionSearch;
import org.meshj.task.Task;
import org.meshj.verify.search.FacetList;
import org.meshj.verify.search.FacetTree;
import org.meshj.verify.search.SlabPartition;

/**
 * Counts the self-intersections and the duplicate triangles in one slab of a mesh. Of coincident triangles only the
 * first is searched, and of a volume mesh only the outer boundary. A pair counts in the lowest slab that contains both
 * of its triangles.
 */
final class FacetIntersectionCheck {
    private final Bvh bvh;
    private final FacetList facets;
    private final ComponentLabels labels;
    private final InterfaceMode mode;
    private final SlabPartition slabs;
    private final int slab;
    private final Map<Check, DefectCount> defects = new EnumMap<>(Check.class);

    /** How a mesh represents the interface between two labels. */
    enum InterfaceMode {
        /** Volume cells meet face to face, and the outer boundary has no interface. */
        INNER,
        /** Both labels have the same triangles. */
        SHARED,
        /** Each label has its own triangles. */
        APART
    }

    FacetIntersectionCheck(FacetTree tree, ComponentLabels labels, InterfaceMode mode, SlabPartition slabs, int slab) {
        bvh = tree.bvh;
        facets = tree.facets;
        this.labels = labels;
        this.mode = mode;
        this.slabs = slabs;
        this.slab = slab;
    }

    Map<Check, DefectCount> countDefects(Task task) {
        boolean[] isIncluded = new boolean[facets.size()];
        for (int node = Bvh.ROOT; node < bvh.getNodeCount(); node++) {
            for (int position = bvh.getStart(node); bvh.isLeaf(node) && position < bvh.getEnd(node); position++) {
                task.pollCancellation(position);
                isIncluded[position] =
                        !facets.isInner(bvh.getPrimitive(position)) && !checkDuplicate(position, bvh.getStart(node));
            }
        }
        new SelfIntersectionSearch(bvh, facets.getPoints(), facets.getCorners())
                .withInjectiveStars(facets.getInjectiveStarFlags())
                .visitPairs(position -> isIncluded[position], this::countIntersection, task);
        return defects;
    }

    private void countIntersection(int first, int second) {
        countDefect(areInSameSurface(first, second) ? Check.CROSSINGS : Check.LABEL_OVERLAPS, first, second);
    }

    /** Returns whether a triangle coincides with an earlier one of its surface. Such triangles share a leaf. */
    private boolean checkDuplicate(int position, int leafStart) {
        int facet = bvh.getPrimitive(position);
        boolean isDuplicate = false;
        for (int earlier = leafStart; earlier < position; earlier++) {
            int other = bvh.getPrimitive(earlier);
            if (bvh.haveEqualBoxes(position, earlier)
                    && hasCornersOf(facet, other)
                    && hasCornersOf(other, facet)
                    && !facets.isInner(other)) {
                if (mode == InterfaceMode.INNER || haveSameLabel(other, facet)) {
                    countDefect(Check.DOUBLED_FACES, facet, facet);
                    return true;
                }
                isDuplicate |= areInSameSurface(other, facet);
            }
        }
        return isDuplicate;
    }

    private boolean hasCornersOf(int facet, int other) {
        return ExactTriangleIntersection.hasCoincidentCorners(facets.getPoints(), facets.getCorners(), facet, other);
    }

    private boolean areInSameSurface(int first, int second) {
        return mode != InterfaceMode.APART || haveSameLabel(first, second);
    }

    private boolean haveSameLabel(int first, int second) {
        return labels.labels[facets.getComponent(first)] == labels.labels[facets.getComponent(second)];
    }

    private void countDefect(Check check, int facet, int other) {
        if (slabs.findSlab(Math.max(facets.getMinCoordinate(facet, 2), facets.getMinCoordinate(other, 2))) == slab) {
            defects.computeIfAbsent(check, unused -> new DefectCount())
                    .add(labels.objects[facets.getComponent(facet)], facets.getCentre(facet));
        }
    }
}
