package org.meshj.verify.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.geometry.ClosestPointQuery;

/** Searches a few triangles of a surface with one label by testing all of them. An instance serves one thread. */
public final class ExhaustiveWitnessSearch implements WitnessSearch {
    private final FacetList facets;
    private final IntArrayList candidates;
    private final ClosestPointQuery triangleQuery = new ClosestPointQuery();
    private final SurfacePoint result = new SurfacePoint();
    private final double[] query = new double[3];

    /** The caller may change {@code candidates}, the indices of the searched triangles, between queries. */
    public ExhaustiveWitnessSearch(FacetList facets, IntArrayList candidates) {
        this.facets = facets;
        this.candidates = candidates;
    }

    @Override
    public SurfacePoint findPoint(double[] points, int point, int label, double acceptedDistance) {
        System.arraycopy(points, 3 * point, query, 0, 3);
        triangleQuery.reset(query, Double.POSITIVE_INFINITY);
        result.squaredDistance = Double.POSITIVE_INFINITY;
        int[] corners = facets.getCorners();
        for (int i = 0; i < candidates.size(); i++) {
            int first = 3 * candidates.getInt(i);
            if (triangleQuery.testTriangle(
                    facets.getPoints(), corners[first], corners[first + 1], corners[first + 2])) {
                System.arraycopy(triangleQuery.getPoint(), 0, result.point, 0, 3);
                result.squaredDistance = triangleQuery.getSquaredDistance();
                result.component = facets.getComponent(candidates.getInt(i));
            }
        }
        return result;
    }
}
