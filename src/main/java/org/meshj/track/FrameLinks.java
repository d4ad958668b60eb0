package org.meshj.track;

import static org.meshj.track.SparseAssignment.UNASSIGNED;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;

/** The links and divisions between the objects of two consecutive frames. */
final class FrameLinks {
    /** A link's cost is the sum of three terms from 0 to 1. Ending a track costs more than any link. */
    private static final double UNLINKED_COST = 3;

    /** For labels that keep their ids: only a pair that overlaps by more than half has a lower cost. */
    private static final double SAME_ID_COST = 0.5;

    /** Of the volumes of two sister cells. */
    private static final double MIN_SISTER_RATIO = 0.5;

    /** For each object of the later frame, the one that it continues or descends from; or UNASSIGNED. */
    final int[] predecessors;

    /** For each object of the earlier frame. */
    final boolean[] divides;

    private final Detections earlier;
    private final Detections later;
    private final int[] successors;
    private final double maxDisplacement;

    FrameLinks(Detections earlier, Detections later, double maxDisplacement, boolean keepsIds) {
        this.earlier = earlier;
        this.later = later;
        this.maxDisplacement = maxDisplacement;
        SparseAssignment assignment = new SparseAssignment(earlier.size(), later.size(), UNLINKED_COST);
        IntStream.range(0, earlier.size()).forEach(source -> {
            later.forEachWithin(
                    earlier.centres[source],
                    maxDisplacement,
                    target -> assignment.addEdge(source, target, computeLinkCost(source, target)));
            if (keepsIds && later.findLabel(earlier.labels[source]) >= 0) {
                assignment.addEdge(source, later.findLabel(earlier.labels[source]), SAME_ID_COST);
            }
        });
        successors = assignment.solve();
        predecessors = new int[later.size()];
        Arrays.fill(predecessors, UNASSIGNED);
        streamLinkedSources().forEach(source -> predecessors[successors[source]] = source);
        divides = new boolean[earlier.size()];
        findDivisions();
    }

    long countLinks() {
        return streamLinkedSources().count();
    }

    long countLinksOfEqualIds() {
        return streamLinkedSources()
                .filter(source -> earlier.labels[source] == later.labels[successors[source]])
                .count();
    }

    private IntStream streamLinkedSources() {
        return IntStream.range(0, earlier.size()).filter(source -> successors[source] != UNASSIGNED);
    }

    /** Returns the sum of the squared relative displacement, 1 - intersection over union, and the change in volume. */
    private double computeLinkCost(int source, int target) {
        double displacement = Points.computeDistance(earlier.centres[source], later.centres[target]) / maxDisplacement;
        double overlap = later.getOverlap(earlier.labels[source], target);
        double union = earlier.volumes[source] + later.volumes[target] - overlap;
        return displacement * displacement
                + (overlap > 0 ? 1 - overlap / Math.max(overlap, union) : 1)
                + (1 - computeRatio(earlier.volumes[source], later.volumes[target]));
    }

    /** Assigns objects without a predecessor to linked ones, as second daughters. */
    private void findDivisions() {
        SparseAssignment assignment = new SparseAssignment(earlier.size(), later.size(), 1);
        streamLinkedSources()
                .forEach(mother -> later.forEachWithin(earlier.centres[mother], maxDisplacement, daughter -> {
                    if (predecessors[daughter] == UNASSIGNED) {
                        double cost = computeDivisionCost(mother, successors[mother], daughter);
                        if (cost < 1) {
                            assignment.addEdge(mother, daughter, cost);
                        }
                    }
                }));
        int[] daughters = assignment.solve();
        for (int mother = 0; mother < daughters.length; mother++) {
            if (daughters[mother] != UNASSIGNED) {
                divides[mother] = true;
                predecessors[daughters[mother]] = mother;
            }
        }
    }

    /**
     * Returns less than 1 for sisters of similar volume whose midpoint is nearer to the mother than either is. An
     * object that merely appears beside another fails that test. One at the border may have entered, and must overlap.
     */
    private double computeDivisionCost(int mother, int first, int second) {
        if (computeRatio(later.volumes[first], later.volumes[second]) < MIN_SISTER_RATIO
                || (later.touchesBorder[second] && later.getOverlap(earlier.labels[mother], second) == 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] midpoint = new double[3];
        Arrays.setAll(midpoint, axis -> (later.centres[first][axis] + later.centres[second][axis]) / 2);
        double[] origin = earlier.centres[mother];
        return Points.computeDistance(origin, midpoint)
                / Math.min(
                        Points.computeDistance(origin, later.centres[first]),
                        Points.computeDistance(origin, later.centres[second]));
    }

    private static double computeRatio(double a, double b) {
        return a > 0 && b > 0 ? Math.min(a, b) / Math.max(a, b) : 0;
    }
}
