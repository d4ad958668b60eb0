package org.meshj.image.region;

import java.util.Arrays;
import org.meshj.geometry.Cube;

/**
 * The share of a cell in which a label's trilinear score is the best. Scores are linear along an axis, so it is exact
 * on lines that run across the interface, and Gauss's rule sums those.
 */
public final class TrilinearVolumeFraction implements VolumeFractionMeasure {
    /** The four-point rule on the unit interval. */
    private static final double[] NODES = {
        0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
    };

    private static final double[] SHARES = {
        0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
    };

    private final double[] leads = new double[Cube.CORNERS];

    /** For each line, where the label starts and ends. */
    private final double[] starts = new double[NODES.length * NODES.length];

    private final double[] ends = new double[starts.length];

    @Override
    public double computeFraction(int label, int[] labels, double[] weights) {
        Arrays.fill(starts, 0);
        Arrays.fill(ends, 1);
        int axis = steepestAxis(label, labels, weights);
        for (int corner = 0, seen = 0; corner < Cube.CORNERS; corner++) {
            if (labels[corner] != label && (seen >> corner & 1) == 0) {
                for (int other = 0; other < Cube.CORNERS; other++) {
                    boolean isRival = labels[other] == labels[corner];
                    leads[other] = isRival ? -weights[other] : labels[other] == label ? weights[other] : 0;
                    seen |= isRival ? 1 << other : 0;
                }
                clipLines(1 << axis, 1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3));
            }
        }
        double share = 0;
        for (int i = 0, line = 0; i < NODES.length; i++) {
            for (int j = 0; j < NODES.length; j++, line++) {
                share += ends[line] > starts[line] ? SHARES[i] * SHARES[j] * (ends[line] - starts[line]) : 0;
            }
        }
        return share;
    }

    private static int steepestAxis(int label, int[] labels, double[] weights) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            double value = labels[corner] == label ? weights[corner] : -weights[corner];
            x += (corner & 1) == 0 ? -value : value;
            y += (corner & 2) == 0 ? -value : value;
            z += (corner & 4) == 0 ? -value : value;
        }
        return Math.abs(z) > Math.max(Math.abs(x), Math.abs(y)) ? 2 : Math.abs(y) > Math.abs(x) ? 1 : 0;
    }

    /** Shortens each line to where the lead is positive. The arguments are the corners' bits for the three axes. */
    private void clipLines(int along, int u, int v) {
        for (int i = 0, line = 0; i < NODES.length; i++) {
            double near = mix(0, u, NODES[i]);
            double nearRise = mix(v, u, NODES[i]) - near;
            double far = mix(along, u, NODES[i]);
            double farRise = mix(along | v, u, NODES[i]) - far;
            for (int j = 0; j < NODES.length; j++, line++) {
                double first = near + NODES[j] * nearRise;
                double last = far + NODES[j] * farRise;
                if (last < 0) {
                    double end = first > 0 ? first / (first - last) : 0;
                    ends[line] = end < ends[line] ? end : ends[line];
                } else if (first < 0) {
                    double start = first / (first - last);
                    starts[line] = start > starts[line] ? start : starts[line];
                }
            }
        }
    }

    private double mix(int corner, int bit, double share) {
        return leads[corner] + share * (leads[corner | bit] - leads[corner]);
    }
}
