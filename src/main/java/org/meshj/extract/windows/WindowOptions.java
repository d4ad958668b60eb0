package org.meshj.extract.windows;

import java.io.Serializable;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** The settings of Marching Windows. */
public final class WindowOptions implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final int DEFAULT_WINDOW = 64;
    public static final double DEFAULT_EDGE_VARIANCE = 15;

    private static final int SMALLEST_WINDOW = 4;
    private static final int LARGEST_WINDOW = 120;

    final double error;
    final int window;
    final double edgeVariance;

    /**
     * Checks the settings.
     *
     * @param error how far an interface may move, in the image's unit
     * @param window its side in voxels
     * @param edgeVariance the greatest variance of a cell's edge lengths, in percent of their squared mean
     */
    public WindowOptions(double error, int window, double edgeVariance) {
        if (window < SMALLEST_WINDOW || window > LARGEST_WINDOW || window % 2 != 0) {
            throw new InputException("window=" + window + " is not usable. Give an even number of voxels from "
                    + SMALLEST_WINDOW + " to " + LARGEST_WINDOW + "; multiples of 16 are quickest.");
        }
        if (!(edgeVariance >= 0 && edgeVariance <= 100)) {
            throw new InputException(
                    "edge_variance=" + Numbers.formatBrief(edgeVariance) + " is not a percentage. Give 0 to 100.");
        }
        if (!(error >= 0 && Double.isFinite(error))) {
            throw new IllegalArgumentException("error is " + error + "; expected a finite length >= 0.");
        }
        this.error = error;
        this.window = window;
        this.edgeVariance = edgeVariance;
    }

    public String formatKeys() {
        return "error=" + Numbers.formatExact(error) + " window=" + window + " edge_variance="
                + Numbers.formatExact(edgeVariance);
    }
}
