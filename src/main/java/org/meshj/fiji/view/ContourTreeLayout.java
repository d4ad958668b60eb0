package org.meshj.fiji.view;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.meshj.spectrum.ContourArc;
import org.meshj.spectrum.Spectrum;

/** The contour tree in a plot of the spectrum: a row for each branch, with its arcs along the isovalue axis. */
final class ContourTreeLayout {
    /** The height of the tree's band below the curves, which run from 0 to 1. */
    static final double HEIGHT = 0.7;

    /** In pixels. */
    private static final double PICK_RADIUS = 6;

    private static final Color HIGHLIGHT = new Color(0xe69f00);

    private final Spectrum spectrum;
    private final Plot plot;
    private final List<ContourArc> arcs;
    private final int branchCount;

    ContourTreeLayout(Spectrum spectrum, Plot plot) {
        this.spectrum = spectrum;
        this.plot = plot;
        arcs = spectrum.getPlottedArcs();
        branchCount = arcs.stream().mapToInt(arc -> arc.branch).max().orElse(0);
    }

    /** Draws outer contours in black and cavities in blue, with a dot at each node. */
    void drawTree() {
        plot.setLineWidth(1);
        plot.setColor(Color.GRAY);
        for (ContourArc arc : arcs) {
            if (arc.outerNode > 0) {
                double value = spectrum.getLevelValue(arc.outerLevel);
                plot.drawLine(value, getY(arc), value, getY(arcs.get(arc.outerNode - 1)));
            }
        }
        for (ContourArc arc : arcs) {
            double innerValue = spectrum.getLevelValue(arc.innerLevel);
            plot.setColor(arc.isCavity() ? Color.BLUE : Color.BLACK);
            plot.setLineWidth(2);
            plot.drawLine(spectrum.getLevelValue(arc.outerLevel), getY(arc), innerValue, getY(arc));
            plot.setLineWidth(4);
            plot.addPoints(new double[] {innerValue}, new double[] {getY(arc)}, Plot.DOT);
        }
        plot.setLineWidth(1);
    }

    /** Marks an interval of isovalues on an arc. */
    void drawSelection(ContourArc arc, double lowIso, double highIso) {
        plot.setColor(HIGHLIGHT);
        plot.setLineWidth(6);
        plot.add("line", new double[] {lowIso, highIso}, new double[] {getY(arc), getY(arc)});
        plot.addPoints(new double[] {lowIso, highIso}, new double[] {getY(arc), getY(arc)}, Plot.DOT);
    }

    /** Returns the nearest arc within {@link #PICK_RADIUS} of a pixel of the plot. */
    Optional<ContourArc> findArc(int x, int y) {
        return arcs.stream()
                .filter(arc -> computeDistance(arc, x, y) <= PICK_RADIUS)
                .min(Comparator.comparingDouble(arc -> computeDistance(arc, x, y)));
    }

    /** Returns the isovalue of the spectrum that is on {@code arc} and nearest to the pixel column {@code x}. */
    double findIsovalue(ContourArc arc, int x) {
        double index = (plot.descaleX(x) - spectrum.getIso(0)) / (spectrum.getIso(1) - spectrum.getIso(0));
        return spectrum.getIso(Math.max(arc.getLowLevel(), Math.min(arc.getHighLevel() - 1, Math.rint(index))));
    }

    double getY(ContourArc arc) {
        return -HEIGHT * (arc.branch + 0.5) / (branchCount + 1.5);
    }

    private double computeDistance(ContourArc arc, int x, int y) {
        double left = plot.scaleXtoPxl(spectrum.getLevelValue(arc.getLowLevel()));
        double right = plot.scaleXtoPxl(spectrum.getLevelValue(arc.getHighLevel()));
        return Math.hypot(Math.max(0, Math.max(left - x, x - right)), y - plot.scaleYtoPxl(getY(arc)));
    }
}
