package org.meshj.extract.octree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;
import org.meshj.optimize.MoveConstraint;

/** Keeps a surface within its tolerance of the finest contour while its vertices move. */
final class ContourDistanceConstraint implements MoveConstraint {
    private final LeafContour contour;
    private final double[] points;
    private final double[] start;
    private final ContourDeviationCheck check;

    /** The points start with the contour's. */
    ContourDistanceConstraint(LeafContour contour, double[] points, ContourDeviationCheck check) {
        this.contour = contour;
        this.points = points;
        this.check = check;
        start = points.clone();
    }

    /** The corners of leaves within the caps, and the surface that has no tolerance. */
    BitSet getFixedVertices() {
        BitSet held = new BitSet();
        held.set(contour.getVertexCount(), points.length / 3);
        IntStream.range(0, contour.getVertexCount())
                .filter(vertex -> toleranceOf(vertex) == 0)
                .forEach(held::set);
        return held;
    }

    @Override
    public void markViolations(BitSet moved, BitSet blamed) {
        // This is all that holds the quads between finest leaves, which start on the finest contour.
        moved.stream()
                .filter(vertex -> Math.sqrt(Points.computeSquaredDistance(
                                start, vertex, Arrays.copyOfRange(points, 3 * vertex, 3 * vertex + 3)))
                        > toleranceOf(vertex))
                .forEach(blamed::set);
        contour.copyPositionsFrom(points);
        check.findViolations(contour, moved, (quad, leaf) -> contour.addCornersTo(quad, blamed));
    }

    private double toleranceOf(int vertex) {
        return check.getTolerance(contour.leafOfVertex.getInt(vertex));
    }
}
