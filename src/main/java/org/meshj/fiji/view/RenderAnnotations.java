package org.meshj.fiji.view;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.stream.Stream;
import org.meshj.measure.Units;
import org.meshj.render.Camera;
import org.meshj.render.ColourScale;
import org.meshj.render.ScalarColouring;
import org.meshj.render.Scene;
import org.meshj.task.Numbers;

/** The scale bar, the legend and the axes. Their measures are pixels of a picture whose shorter side has 750. */
final class RenderAnnotations {
    /** Of the shorter side: what the legend takes of the width. */
    static final double LEGEND_FRACTION = 0.14;

    private static final int SHORTER_SIDE = 750;
    private static final int MARGIN = 20;
    private static final int FONT_SIZE = 18;
    private static final int LEGEND_TOP = 55;
    private static final int LEGEND_HEIGHT = 220;
    private static final int AXIS_LENGTH = 42;

    /** Of 255: how much the backdrop covers what lies behind the legend. */
    private static final int VEIL_ALPHA = 200;

    /** Smaller words could not be read. */
    private static final double LEAST_SCALE = 0.65;

    private static final int[] AXIS_COLOURS = {0xd9412b, 0x2e9e44, 0x3a7be0};

    private final Graphics2D pen;
    private final Color ink;
    private final Color paper;
    private final double width;
    private final double height;

    private RenderAnnotations(BufferedImage picture, double scale, int backdrop) {
        pen = picture.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.scale(scale, scale);
        paper = new Color(backdrop);
        ink = paper.getGreen() > 127 ? Color.BLACK : Color.WHITE;
        width = picture.getWidth() / scale;
        height = picture.getHeight() / scale;
    }

    static double computeScale(Dimension size) {
        return Math.max(LEAST_SCALE, (double) Math.min(size.width, size.height) / SHORTER_SIDE);
    }

    static void draw(BufferedImage picture, Scene scene, Camera camera, boolean showsAxes) {
        double scale = computeScale(new Dimension(picture.getWidth(), picture.getHeight()));
        RenderAnnotations notes = new RenderAnnotations(picture, scale, scene.background);
        notes.scaleBar(
                camera.getPixelsPerUnit(picture.getWidth(), picture.getHeight()) / scale,
                Units.getUnit("x", scene.model.unit));
        if (scene.colouring != null) {
            notes.legend(scene.colouring);
        }
        if (showsAxes) {
            notes.axes(camera);
        }
        notes.pen.dispose();
    }

    /** The greatest that is 1, 2 or 5 times a power of ten, up to a limit. */
    private static double roundNumberUpTo(double limit) {
        double power = Math.pow(10, Math.floor(Math.log10(limit)));
        return power * (5 * power <= limit ? 5 : 2 * power <= limit ? 2 : 1);
    }

    private void scaleBar(double pixelsInUnit, String unit) {
        double length = roundNumberUpTo(width / 5 / pixelsInUnit);
        fillWithHalo(new Rectangle2D.Double(MARGIN, height - MARGIN, length * pixelsInUnit, 4), ink);
        write(Numbers.formatBrief(length) + " " + unit, MARGIN, height - MARGIN - 8, ink);
    }

    private void legend(ScalarColouring colouring) {
        ColourScale scale = colouring.scale;
        double range = scale.max - scale.min;
        pen.setColor(new Color(paper.getRed(), paper.getGreen(), paper.getBlue(), VEIL_ALPHA));
        pen.fill(new Rectangle2D.Double(
                0,
                0,
                LEGEND_FRACTION * SHORTER_SIDE + MARGIN,
                LEGEND_TOP + MARGIN + (range > 0 ? LEGEND_HEIGHT : MARGIN)));
        write(colouring.title, MARGIN, MARGIN + 12, ink);
        if (!(range > 0)) {
            bar(scale.getColour(scale.min), 0, MARGIN);
            tick(Numbers.formatExact(Numbers.round(scale.min, 4)), MARGIN / 2.0);
            return;
        }
        for (int y = 0; y < LEGEND_HEIGHT; y++) {
            // Each stripe runs to the end, so that no seams show.
            bar(scale.getColour(scale.max - range * (y + 0.5) / LEGEND_HEIGHT), y, LEGEND_HEIGHT - y);
        }
        double step = roundNumberUpTo(range / 2.5);
        double unit = Math.pow(10, Math.floor(Math.log10(range)) - 2);
        tick((colouring.exceedsMax ? "≥ " : "") + RenderSettings.formatList(new double[] {scale.max}, unit), 0);
        tick(
                (colouring.exceedsMin ? "≤ " : "") + RenderSettings.formatList(new double[] {scale.min}, unit),
                LEGEND_HEIGHT);
        for (int i = 0; i <= range / step; i++) {
            double value = (Math.ceil(scale.min / step) + i) * step;
            double y = (scale.max - value) / range * LEGEND_HEIGHT;
            if (y > FONT_SIZE && y < LEGEND_HEIGHT - FONT_SIZE) {
                tick(RenderSettings.formatList(new double[] {value}, unit), y);
            }
        }
    }

    private void bar(int colour, double top, double length) {
        pen.setColor(new Color(colour));
        pen.fill(new Rectangle2D.Double(MARGIN, LEGEND_TOP + top, MARGIN, length));
    }

    private void tick(String text, double y) {
        pen.setColor(ink);
        pen.fill(new Rectangle2D.Double(2 * MARGIN, LEGEND_TOP + y - 0.5, 4, 1));
        write(text, 2 * MARGIN + 8, LEGEND_TOP + y + FONT_SIZE / 3.0, ink);
    }

    private void axes(Camera camera) {
        double x = width - MARGIN - AXIS_LENGTH - 10;
        double y = height - MARGIN - AXIS_LENGTH - 10;
        Stream.of(0, 1, 2)
                .sorted(Comparator.comparingDouble(axis -> camera.getAxisDirection(axis)[2]))
                .forEachOrdered(axis -> {
                    double[] along = camera.getAxisDirection(axis);
                    Color colour = new Color(AXIS_COLOURS[axis]);
                    Line2D line = new Line2D.Double(x, y, x + AXIS_LENGTH * along[0], y - AXIS_LENGTH * along[1]);
                    fillWithHalo(stroke(3).createStrokedShape(line), colour);
                    // The letter of an axis that points at the viewer goes beside the origin.
                    double length = Math.hypot(along[0], along[1]);
                    double right = length > 0.1 ? along[0] / length : -0.7;
                    double up = length > 0.1 ? along[1] / length : -0.7;
                    write(
                            "xyz".substring(axis, axis + 1),
                            line.getX2() + 12 * right - 5,
                            line.getY2() - 12 * up + 5,
                            colour);
                });
    }

    private void write(String text, double x, double y, Color colour) {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE);
            fillWithHalo(
                    font.createGlyphVector(pen.getFontRenderContext(), text).getOutline((float) x, (float) y), colour);
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            // A server may have no fonts; the picture is still of use without its words.
        }
    }

    /** So that it can be read in front of the mesh. */
    private void fillWithHalo(Shape shape, Color colour) {
        pen.setColor(paper);
        pen.setStroke(stroke(5));
        pen.draw(shape);
        pen.setColor(colour);
        pen.fill(shape);
    }

    private static BasicStroke stroke(float lineWidth) {
        return new BasicStroke(lineWidth, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }
}
