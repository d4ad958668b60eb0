package org.meshj.fiji.view;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.measure.Table;
import org.meshj.spectrum.Spectrum;
import org.meshj.task.Numbers;

/** The contour spectrum and the quality histograms as ImageJ plots. */
public final class Plots {
    private Plots() {}

    public static Plot createSpectrumPlot(Spectrum spectrum, String image) {
        Table table = spectrum.getTable();
        Plot plot = new Plot(
                "Contour spectrum of " + image,
                "Isovalue (click: set the threshold; drag along an arc: set an interval)",
                "Fraction of the maximum");
        plot.setFrameSize(720, 480);
        double[] isos = column(table, "iso");
        String[] curves = {"area", "volume", "gradient_integral", "components", "genus"};
        int[] colours = {0x0072b2, 0x009e73, 0xd55e00, 0x999999, 0xcc79a7};
        StringBuilder legend = new StringBuilder();
        for (int i = 0; i < curves.length; i++) {
            double[] values = column(table, curves[i]);
            double greatest = Arrays.stream(values).max().orElse(0);
            plot.setColor(new Color(colours[i]));
            plot.setLineWidth(i < 3 ? 2 : 1);
            plot.add(
                    "line",
                    isos,
                    Arrays.stream(values)
                            .map(value -> greatest > 0 ? value / greatest : 0)
                            .toArray());
            legend.append(curves[i].replace('_', ' '))
                    .append(", to ")
                    .append(Numbers.formatExact(Numbers.round(greatest, 3)))
                    .append('\n');
        }
        plot.setColor(Color.BLACK);
        plot.addLegend(legend.toString(), "Top-Right Transparent");
        plot.setLimits(spectrum.getIso(-0.5), spectrum.getIso(Spectrum.LEVELS), -ContourTreeLayout.HEIGHT, 1.12);
        for (double iso : column(spectrum.getSuggestedIsovalues(), "iso")) {
            plot.drawDottedLine(iso, 0, iso, 1.03, 4);
            plot.addText(Numbers.formatExact(Numbers.round(iso, 4)), iso, 1.04);
        }
        new ContourTreeLayout(spectrum, plot).drawTree();
        return plot;
    }

    /** All metrics in one plot, each over its own range of bins. */
    static Plot createHistogramPlot(Table quality) {
        Plot plot = new Plot("MeshJ quality histograms", "Fraction of the range in the legend", "Elements");
        plot.setFrameSize(640, 360);
        StringBuilder legend = new StringBuilder();
        List<String> bins = quality.columns().stream()
                .filter(name -> name.matches("bin_\\d+"))
                .collect(Collectors.toList());
        for (int row = 0; row < quality.rows(); row++) {
            int metric = row;
            plot.setColor(Color.getHSBColor((float) row / quality.rows(), 0.9f, 0.75f));
            plot.setLineWidth(2);
            plot.add(
                    "line",
                    IntStream.range(0, 2 * bins.size())
                            .mapToDouble(i -> (double) ((i + 1) >> 1) / bins.size())
                            .toArray(),
                    IntStream.range(0, 2 * bins.size())
                            .mapToDouble(i -> quality.number(bins.get(i / 2), metric))
                            .toArray());
            legend.append(quality.text("metric", row))
                    .append(", ")
                    .append(Numbers.formatBrief(quality.number("bins_from", row)))
                    .append(" to ")
                    .append(Numbers.formatExact(Numbers.round(quality.number("bins_to", row), 3)))
                    .append('\n');
        }
        plot.setColor(Color.BLACK);
        plot.setLineWidth(1);
        plot.addLegend(legend.toString(), "Auto Transparent");
        plot.setLimitsToFit(false);
        return plot;
    }

    private static double[] column(Table table, String name) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(name, row))
                .toArray();
    }
}
