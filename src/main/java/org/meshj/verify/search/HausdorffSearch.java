package org.meshj.verify.search;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.meshj.geometry.Points;
import org.meshj.task.Task;

/**
 * The Hausdorff distance between two surfaces, by branch and bound: each call of {@link #measureFacets} adds the
 * one-sided distance from some facets to the other surface.
 *
 * <p>Each corner gets a witness, a point of the other surface. If the corners are within d of their witnesses, every
 * point of the triangle is within d + r of one, where r is the radius of a ball about the corners; and within
 * sqrt(d² + w²), where w is that of a ball about the witnesses. A triangle is halved until one of these bounds is below
 * the greatest distance found so far, widened by {@link #MARGIN}, or below the resolution.
 */
public final class HausdorffSearch {
    /** The most by which a distance is overstated, as a factor. */
    public static final double MARGIN = 1.03;

    /** Witnesses are remembered in so many slots, since about six triangles share a corner. */
    private static final int SLOT_BITS = 11;

    private final double resolution;
    private final Task task;

    /** A stack of points and their witnesses. Halving a triangle adds one. */
    private double[] points = new double[3 * Long.SIZE];

    private double[] witnesses = new double[points.length];

    private final double[] knownPoints = new double[3 << SLOT_BITS];
    private final double[] knownWitnesses = new double[knownPoints.length];
    private final int[] knownLabels = new int[1 << SLOT_BITS];

    private final double[] place = new double[3];
    private double greatest;
    private int solidThere = -1;
    private double nearEnough;
    private double limit;
    private int steps;

    // Of the facet at hand.
    private int label;
    private int solid;

    /** Below the resolution, only the corners of the triangles and of their halves are measured. */
    public HausdorffSearch(double resolution, Task task) {
        this.resolution = resolution;
        this.task = task;
        limit = resolution;
        Arrays.fill(knownPoints, Double.NaN);
    }

    public void measureFacets(FacetTree from, IntPredicate isChosen, WitnessSearch to) {
        Arrays.fill(knownPoints, Double.NaN);
        FacetList facets = from.facets;
        for (int position = 0; position < facets.size(); position++) {
            int facet = from.bvh.getPrimitive(position);
            if (isChosen.test(facet)) {
                measureFacet(facets, facet, to);
            }
        }
    }

    /** Returns the distance, which is an upper bound above the resolution, and its location. */
    public DistanceBound getResult() {
        DistanceBound result = new DistanceBound();
        result.include(limit > resolution ? limit : greatest, place, 0, solidThere);
        return result;
    }

    /** Returns an upper bound of the distance, which is at least the resolution. */
    public double getUpperBound() {
        return limit;
    }

    /** Witnesses are cached between calls, so {@code to} must search the same surface each time. */
    public void measureFacet(FacetList facets, int facet, WitnessSearch to) {
        label = facets.getLabel(facet);
        solid = facets.getComponent(facet);
        int corners = facets.areRectangles ? 4 : 3;
        if (facets.areRectangles) {
            loadRectangle(facets, facet);
        } else {
            for (int corner = 0; corner < 3; corner++) {
                System.arraycopy(
                        facets.getPoints(), 3 * facets.getCorners()[3 * facet + corner], points, 3 * corner, 3);
            }
        }
        for (int corner = 0; corner < corners; corner++) {
            if (!findWitness(corner, to)) {
                return;
            }
        }
        for (int last = 2; last < corners; last++) {
            bound(0, 1, last, corners, to);
        }
    }

    /** The ends of its diagonal come first. */
    private void loadRectangle(FacetList facets, int facet) {
        boolean isFirstSide = true;
        for (int axis = 0; axis < 3; axis++) {
            double low = facets.getFaceBound(facet, axis, 0);
            double high = facets.getFaceBound(facet, axis, 1);
            points[axis] = low;
            points[3 + axis] = high;
            points[6 + axis] = isFirstSide ? low : high;
            points[9 + axis] = isFirstSide ? high : low;
            isFirstSide &= low == high;
        }
    }

    private void bound(int a, int b, int c, int free, WitnessSearch to) {
        double squared = Math.max(squaredReach(a), Math.max(squaredReach(b), squaredReach(c)));
        if (squared + squaredRadius(witnesses, a, b, c) <= limit * limit
                || !(Math.sqrt(squared) + Math.sqrt(squaredRadius(points, a, b, c)) > limit)) {
            return;
        }
        double ab = Points.computeSquaredDistance(points, a, b);
        double bc = Points.computeSquaredDistance(points, b, c);
        double ca = Points.computeSquaredDistance(points, c, a);
        int apex = ab >= bc && ab >= ca ? c : bc >= ca ? a : b;
        int from = apex == c ? a : apex == a ? b : c;
        int end = a + b + c - apex - from;
        if (3 * free == points.length) {
            points = Arrays.copyOf(points, 2 * points.length);
            witnesses = Arrays.copyOf(witnesses, points.length);
        }
        for (int axis = 0; axis < 3; axis++) {
            points[3 * free + axis] = (points[3 * from + axis] + points[3 * end + axis]) / 2;
        }
        findWitness(free, to);
        bound(apex, from, free, free + 1, to);
        bound(apex, free, end, free + 1, to);
    }

    private double squaredReach(int point) {
        double x = points[3 * point] - witnesses[3 * point];
        double y = points[3 * point + 1] - witnesses[3 * point + 1];
        double z = points[3 * point + 2] - witnesses[3 * point + 2];
        return x * x + y * y + z * z;
    }

    /** Of the least ball about three points. */
    private static double squaredRadius(double[] points, int a, int b, int c) {
        double ab = Points.computeSquaredDistance(points, a, b);
        double bc = Points.computeSquaredDistance(points, b, c);
        double ca = Points.computeSquaredDistance(points, c, a);
        double longest = Math.max(ab, Math.max(bc, ca));
        if (2 * longest >= ab + bc + ca) {
            return longest / 4;
        }
        // The circumradius, by Heron's formula; Jung's bound guards against its rounding.
        return Math.min(longest / 3, Math.abs(ab * bc * ca / (4 * ab * bc - (ab + bc - ca) * (ab + bc - ca))));
    }

    /** Returns whether the other surface has the label. */
    private boolean findWitness(int point, WitnessSearch to) {
        int at = 3 * point;
        int slot = slotOf(at);
        if (knownPoints[3 * slot] == points[at]
                && knownPoints[3 * slot + 1] == points[at + 1]
                && knownPoints[3 * slot + 2] == points[at + 2]
                && knownLabels[slot] == label) {
            System.arraycopy(knownWitnesses, 3 * slot, witnesses, at, 3);
            return true;
        }
        task.pollCancellation(steps++);
        WitnessSearch.SurfacePoint answer = to.findPoint(points, point, label, nearEnough);
        if (answer.squaredDistance == Double.POSITIVE_INFINITY) {
            return false;
        }
        if (answer.squaredDistance > greatest * greatest) {
            raise(Math.sqrt(answer.squaredDistance), at, Math.max(solid, answer.component));
        }
        System.arraycopy(answer.point, 0, witnesses, at, 3);
        System.arraycopy(answer.point, 0, knownWitnesses, 3 * slot, 3);
        System.arraycopy(points, at, knownPoints, 3 * slot, 3);
        knownLabels[slot] = label;
        return true;
    }

    private int slotOf(int at) {
        long hash = label;
        for (int axis = 0; axis < 3; axis++) {
            hash = (Long.rotateLeft(hash, 21) ^ Double.doubleToRawLongBits(points[at + axis])) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> (Long.SIZE - SLOT_BITS));
    }

    /** A witness must be no farther than the greatest distance, and should leave a triangle room for its size. */
    private void raise(double distance, int at, int solidOfMesh) {
        greatest = distance;
        solidThere = solidOfMesh;
        System.arraycopy(points, at, place, 0, 3);
        limit = Math.max(resolution, MARGIN * greatest);
        nearEnough = Math.min(greatest, Math.max(limit / 2, limit - resolution));
    }
}
