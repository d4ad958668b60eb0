package org.meshj.spatial;

import org.meshj.geometry.ClosestPointQuery;

/** The point of a surface that is closest to a query point. */
public final class ClosestPoint {
    public final int triangle;
    public final double[] point;
    public final double distance;

    ClosestPoint(int triangle, ClosestPointQuery query) {
        this.triangle = triangle;
        point = query.getPoint().clone();
        distance = Math.sqrt(query.getSquaredDistance());
    }
}
