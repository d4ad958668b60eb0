package org.meshj.extract.octree;

import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.spatial.ClosestPoint;
import org.meshj.spatial.TriangleSearch;

/** Closest-point queries on the finest contour, for one thread. */
final class ContourSearch {
    private final LeafContour contour;
    private final TriangleSearch search;

    /** The point of the contour that is closest to a query. */
    final class ContourPoint {
        final double[] point;

        /** The index in the contour's quads of the first corner of its triangle. */
        private final int corner;

        private ContourPoint(ClosestPoint closest) {
            point = closest.point;
            corner = 2 * closest.triangle;
        }

        /** Returns the sides of its leaf. */
        int getSides() {
            return contour.leaves.nodes.getSides(contour.leafOfVertex.getInt(contour.quads.getInt(corner)));
        }

        /** Writes the normal of its triangle, which is not normalized. */
        void computeNormal(double[] normal) {
            int[] quads = contour.quads.elements();
            int opposite = LeafContour.getOppositeCorner(corner);
            Points.computeNormal(contour.points.elements(), quads[corner], quads[corner + 1], quads[opposite], normal);
        }
    }

    ContourSearch(FinestContour finest) {
        contour = finest.contour;
        search = finest.createTriangleSearch();
    }

    boolean isWithin(double[] point, double radius) {
        return search.isWithin(point, radius);
    }

    /** Returns null if no point of the contour is within the radius. */
    @Nullable
    ContourPoint findClosestPoint(double[] point, double radius) {
        int[] quads = contour.quads.elements();
        // The second half of a quad that is a triangle has no normal.
        ClosestPoint closest =
                search.findClosestPointWithin(point, radius, half -> quads[2 * half] != quads[2 * half + 1]);
        return closest == null ? null : new ContourPoint(closest);
    }
}
