package org.meshj.fiji.view;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import org.meshj.measure.Table;
import org.meshj.measure.Units;
import org.meshj.pipeline.ColumnRange;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** A histogram or scatter plot of columns of the objects. Dragging across it selects the objects in a range. */
@SuppressWarnings("serial") // It is never stored.
final class ObjectPlot extends JComponent {
    static final String COUNT = "count";

    private static final int MARGIN = 48;
    private static final int MAX_BIN_COUNT = 60;
    private static final int POINT_DIAMETER = 6;
    private static final Color UNSELECTED_COLOUR = new Color(0x0072b2);
    private static final Color SELECTED_COLOUR = new Color(0xd55e00);
    private static final Color RANGE_COLOUR = new Color(0x30808080, true);

    private final Consumer<Set<Integer>> listener;
    private Table objects;
    private String unit;
    private Set<Integer> selection = Collections.emptySet();

    /** Along x and y. The second is {@link #COUNT} for a histogram. */
    private final String[] columns = {"volume", COUNT};

    private Point dragStart = new Point();

    /** The dragged range as min and max for each axis that has a column; empty if there is none. */
    private double[] range = new double[0];

    /** The listener gets the objects in each range that is dragged. */
    ObjectPlot(MeshResult mesh, Consumer<Set<Integer>> listener) {
        this.listener = listener;
        objects = mesh.table("objects");
        unit = mesh.getFrame().getUnit();
        setPreferredSize(new Dimension(420, 320));
        MouseAdapter mouse = new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                dragStart = event.getPoint();
            }

            @Override
            public void mouseDragged(MouseEvent event) {
                setRange(event.getPoint());
            }

            @Override
            public void mouseReleased(MouseEvent event) {
                setRange(event.getPoint());
                reportRange();
            }
        };
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
    }

    /** Returns the numeric columns that have a value. */
    List<String> listColumns() {
        return objects.columns().stream()
                .filter(column ->
                        !objects.isText(column) && streamValues(column).anyMatch(Double::isFinite))
                .collect(Collectors.toList());
    }

    void setColumn(int axis, String column) {
        columns[axis] = column;
        range = new double[0];
        repaint();
    }

    void setMesh(MeshResult mesh) {
        objects = mesh.table("objects");
        unit = mesh.getFrame().getUnit();
        range = new double[0];
        repaint();
    }

    void setSelection(Set<Integer> labels) {
        selection = labels;
        repaint();
    }

    /** Returns the dragged range in the syntax of the key {@code keep}. Throws if there is none. */
    String formatRange() {
        if (range.length == 0) {
            throw new InputException("Drag across the plot to choose a range first.");
        }
        return IntStream.range(0, range.length / 2)
                .mapToObj(axis -> ColumnRange.between(columns[axis], range[2 * axis], range[2 * axis + 1])
                        .toString())
                .collect(Collectors.joining(","));
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D pen = (Graphics2D) graphics.create();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, getWidth(), getHeight());
        double[] xLimits = computeLimits(0);
        double[] yLimits = isHistogram() ? paintHistogram(pen, xLimits) : paintPoints(pen, xLimits);
        if (range.length > 0) {
            int left = toPixel(0, xLimits, range[0]);
            int top = isHistogram() ? MARGIN : toPixel(1, yLimits, range[3]);
            int bottom = isHistogram() ? getHeight() - MARGIN : toPixel(1, yLimits, range[2]);
            pen.setColor(RANGE_COLOUR);
            pen.fillRect(left, top, toPixel(0, xLimits, range[1]) - left, bottom - top);
        }
        paintAxes(pen, xLimits, yLimits);
        pen.dispose();
    }

    /** Returns the limits of the count. */
    private double[] paintHistogram(Graphics2D pen, double[] xLimits) {
        int binCount = (int) Math.min(MAX_BIN_COUNT, 2 * Math.sqrt(objects.rows()) + 4);
        int[][] counts = new int[2][binCount];
        for (int row = 0; row < objects.rows(); row++) {
            double value = getValue(columns[0], row);
            if (Double.isFinite(value)) {
                int bin = (int) Math.min(binCount - 1, binCount * (value - xLimits[0]) / (xLimits[1] - xLimits[0]));
                counts[0][bin]++;
                counts[1][bin] += isSelected(row) ? 1 : 0;
            }
        }
        double[] yLimits = {0, Math.max(1, Arrays.stream(counts[0]).max().orElse(1))};
        double binWidth = (getWidth() - 2.0 * MARGIN) / binCount;
        for (int layer = 0; layer < 2; layer++) {
            pen.setColor(layer == 0 ? UNSELECTED_COLOUR : SELECTED_COLOUR);
            for (int bin = 0; bin < binCount; bin++) {
                int top = toPixel(1, yLimits, counts[layer][bin]);
                pen.fill(
                        new Rectangle2D.Double(MARGIN + bin * binWidth, top, binWidth - 1, getHeight() - MARGIN - top));
            }
        }
        return yLimits;
    }

    /** Returns the limits along y. */
    private double[] paintPoints(Graphics2D pen, double[] xLimits) {
        double[] yLimits = computeLimits(1);
        for (int row = 0; row < objects.rows(); row++) {
            double x = getValue(columns[0], row);
            double y = getValue(columns[1], row);
            if (Double.isFinite(x + y)) {
                pen.setColor(isSelected(row) ? SELECTED_COLOUR : UNSELECTED_COLOUR);
                pen.fillOval(
                        toPixel(0, xLimits, x) - POINT_DIAMETER / 2,
                        toPixel(1, yLimits, y) - POINT_DIAMETER / 2,
                        POINT_DIAMETER,
                        POINT_DIAMETER);
            }
        }
        return yLimits;
    }

    private void paintAxes(Graphics2D pen, double[] xLimits, double[] yLimits) {
        int right = getWidth() - MARGIN;
        int bottom = getHeight() - MARGIN;
        int lineHeight = pen.getFontMetrics().getHeight();
        pen.setColor(Color.BLACK);
        pen.drawRect(MARGIN, MARGIN, right - MARGIN, bottom - MARGIN);
        drawText(pen, formatValue(xLimits[0]), MARGIN, bottom + lineHeight, 0);
        drawText(pen, formatValue(xLimits[1]), right, bottom + lineHeight, 1);
        drawText(pen, Units.formatHeading(columns[0], unit), getWidth() / 2, bottom + 2 * lineHeight, 0.5);
        drawText(pen, formatValue(yLimits[0]) + " ", MARGIN, bottom, 1);
        drawText(pen, formatValue(yLimits[1]) + " ", MARGIN, MARGIN + lineHeight / 2, 1);
        drawText(
                pen,
                isHistogram() ? "objects" : Units.formatHeading(columns[1], unit),
                MARGIN,
                MARGIN - lineHeight / 2,
                0);
    }

    /** {@code alignment} is 0 for text that starts at {@code x}, and 1 for text that ends there. */
    private static void drawText(Graphics2D pen, String text, int x, int y, double alignment) {
        pen.drawString(text, (int) (x - alignment * pen.getFontMetrics().stringWidth(text)), y);
    }

    private static String formatValue(double value) {
        return Numbers.formatExact(Numbers.round(value, 3));
    }

    private void setRange(Point dragEnd) {
        range = dragEnd.equals(dragStart) ? new double[0] : new double[isHistogram() ? 2 : 4];
        for (int axis = 0; axis < range.length / 2; axis++) {
            double start = toValue(axis, axis == 0 ? dragStart.x : dragStart.y);
            double end = toValue(axis, axis == 0 ? dragEnd.x : dragEnd.y);
            range[2 * axis] = Math.min(start, end);
            range[2 * axis + 1] = Math.max(start, end);
        }
        repaint();
    }

    private void reportRange() {
        listener.accept(IntStream.range(0, range.length == 0 ? 0 : objects.rows())
                .filter(row -> IntStream.range(0, range.length / 2)
                        .allMatch(axis -> getValue(columns[axis], row) >= range[2 * axis]
                                && getValue(columns[axis], row) <= range[2 * axis + 1]))
                .mapToObj(row -> (int) objects.number("label", row))
                .collect(Collectors.toCollection(TreeSet::new)));
    }

    private boolean isHistogram() {
        return columns[1].equals(COUNT);
    }

    private boolean isSelected(int row) {
        return selection.contains((int) objects.number("label", row));
    }

    /** Returns NaN for a column that a later mesh lacks. */
    private double getValue(String column, int row) {
        return objects.columns().contains(column) ? objects.number(column, row) : Double.NaN;
    }

    private DoubleStream streamValues(String column) {
        return IntStream.range(0, objects.rows()).mapToDouble(row -> getValue(column, row));
    }

    /** Returns the range of a column, widened so that no point lies on the frame. */
    private double[] computeLimits(int axis) {
        DoubleSummaryStatistics values =
                streamValues(columns[axis]).filter(Double::isFinite).summaryStatistics();
        if (values.getCount() == 0) {
            return new double[] {0, 1};
        }
        double padding = values.getMax() > values.getMin() ? (values.getMax() - values.getMin()) / 20 : 1;
        return new double[] {values.getMin() - padding, values.getMax() + padding};
    }

    private int toPixel(int axis, double[] limits, double value) {
        double fraction = (value - limits[0]) / (limits[1] - limits[0]);
        return MARGIN
                + (int) Math.round(
                        axis == 0 ? fraction * (getWidth() - 2 * MARGIN) : (1 - fraction) * (getHeight() - 2 * MARGIN));
    }

    /** Returns the value at a pixel, with no more digits than the plot resolves. */
    private double toValue(int axis, int pixel) {
        double[] limits = computeLimits(axis);
        double fraction = (double) (pixel - MARGIN) / ((axis == 0 ? getWidth() : getHeight()) - 2 * MARGIN);
        double step = Math.pow(10, Math.floor(Math.log10(limits[1] - limits[0])) - 2);
        double value = limits[0] + (axis == 0 ? fraction : 1 - fraction) * (limits[1] - limits[0]);
        return Numbers.round(Math.rint(value / step) * step, 15);
    }
}
