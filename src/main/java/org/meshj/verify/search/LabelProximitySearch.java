package org.meshj.verify.search;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.Points;
import org.meshj.spatial.BvhProximitySearch;
import org.meshj.task.Task;

/**
 * Finds a point of one label's surface that is within an accepted distance of a query, or else the closest point.
 * Consecutive queries are close to each other, so each search starts at the BVH leaf of the previous result. An
 * instance serves one thread.
 */
public final class LabelProximitySearch extends BvhProximitySearch implements WitnessSearch {
    private static final int CACHE_SIZE = 64;

    private final SlabCache<?> surface;
    private final SlabPartition slabs;
    private final int querySlab;
    private final Task task;

    /** By slab. These strong references keep a nearly full heap from making each query rebuild a tree. */
    private final @Nullable FacetTree[] trees;

    private final int[] lastLeaves;
    private final IntSet absentLabels = new IntOpenHashSet();
    private final ClosestPointQuery triangleQuery = new ClosestPointQuery();

    /** The last result for each label, by the label's low bits. */
    private final SurfacePoint[] cachedResults = new SurfacePoint[CACHE_SIZE];

    private final double[] query = new double[3];
    private SurfacePoint result = new SurfacePoint();
    private double squaredAcceptedDistance;
    private @Nullable FacetTree currentTree;

    public LabelProximitySearch(SlabCache<?> surface, SlabPartition slabs, int querySlab, Task task) {
        this.surface = surface;
        this.slabs = slabs;
        this.querySlab = querySlab;
        this.task = task;
        trees = new FacetTree[slabs.count];
        lastLeaves = new int[slabs.count];
        Arrays.setAll(cachedResults, unused -> new SurfacePoint());
    }

    @Override
    public SurfacePoint findPoint(double[] points, int point, int label, double acceptedDistance) {
        System.arraycopy(points, 3 * point, query, 0, 3);
        squaredAcceptedDistance = acceptedDistance * acceptedDistance;
        result = cachedResults[label & (CACHE_SIZE - 1)];
        boolean isCached = result.label == label && result.squaredDistance < Double.POSITIVE_INFINITY;
        result.squaredDistance =
                isCached ? Points.computeSquaredDistance(result.point, 0, query) : Double.POSITIVE_INFINITY;
        result.label = label;
        if (isAccepted() || (!isCached && absentLabels.contains(label))) {
            return result;
        }
        int first = slabs.findSlab(query[2]);
        searchSlab(first);
        for (int step = 1; mayImproveResult(first - step) || mayImproveResult(first + step); step++) {
            for (int slab = first - step; slab <= first + step; slab += 2 * step) {
                if (mayImproveResult(slab)) {
                    searchSlab(slab);
                }
            }
        }
        if (result.squaredDistance == Double.POSITIVE_INFINITY) {
            absentLabels.add(label);
        }
        return result;
    }

    @Override
    protected double tightenBound(int node, double squaredBoxDistance) {
        return Objects.requireNonNull(currentTree).mayContainLabel(node, result.label)
                ? squaredBoxDistance
                : Double.POSITIVE_INFINITY;
    }

    @Override
    protected double testPrimitive(int position, double currentSquaredRadius) {
        FacetTree tree = Objects.requireNonNull(currentTree);
        if (tree.labels[position] == result.label) {
            testFacet(tree.facets, tree.bvh.getPrimitive(position));
        }
        return isAccepted() ? 0 : result.squaredDistance;
    }

    private boolean isAccepted() {
        return result.squaredDistance <= squaredAcceptedDistance;
    }

    private boolean mayImproveResult(int slab) {
        if (slab < 0 || slab >= slabs.count || isAccepted()) {
            return false;
        }
        double distance = slabs.computeDistance(query[2], slab);
        return distance * distance < result.squaredDistance;
    }

    private void searchSlab(int slab) {
        currentTree = trees[slab] != null ? trees[slab] : loadTree(slab);
        if (currentTree != null) {
            lastLeaves[slab] = searchFrom(currentTree.bvh, lastLeaves[slab], query, result.squaredDistance);
        }
    }

    /** Returns null for a distant slab that does not have the label. */
    private @Nullable FacetTree loadTree(int slab) {
        if (Math.abs(slab - querySlab) <= 1) {
            trees[slab] = surface.getSlab(slab, task).getTree(task);
        } else if (surface.mayContainLabel(slab, result.label)) {
            FacetTree tree = surface.getDistantSlab(slab, task).getTree(task);
            // The labels of the slab are known once it has been built.
            trees[slab] = surface.mayContainLabel(slab, result.label) ? tree : null;
        }
        return trees[slab];
    }

    private void testFacet(FacetList facets, int facet) {
        double[] point = triangleQuery.getPoint();
        if (facets.areRectangles) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = Math.max(
                        facets.getFaceBound(facet, axis, 0),
                        Math.min(facets.getFaceBound(facet, axis, 1), query[axis]));
            }
        } else {
            int[] corners = facets.getCorners();
            triangleQuery.reset(query, Double.POSITIVE_INFINITY);
            triangleQuery.testTriangle(
                    facets.getPoints(), corners[3 * facet], corners[3 * facet + 1], corners[3 * facet + 2]);
        }
        double squaredDistance = Points.computeSquaredDistance(point, 0, query);
        if (squaredDistance < result.squaredDistance) {
            System.arraycopy(point, 0, result.point, 0, 3);
            result.squaredDistance = squaredDistance;
            result.component = facets.getComponent(facet);
        }
    }
}
