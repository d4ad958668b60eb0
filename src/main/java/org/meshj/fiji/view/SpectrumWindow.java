package org.meshj.fiji.view;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.meshj.spectrum.ContourArc;
import org.meshj.spectrum.Spectrum;
import org.meshj.task.Numbers;

/**
 * The interactive plot of a spectrum. A click sets the lower threshold of the image, and a drag along an arc of the
 * contour tree sets both thresholds within that arc. Other gestures go to ImageJ's canvas.
 */
public final class SpectrumWindow extends MouseAdapter {
    /** In pixels: a shorter drag is a click. */
    private static final int MIN_DRAG_LENGTH = 3;

    private final ImagePlus image;
    private final Plot plot;
    private final ImageCanvas canvas;
    private final ContourTreeLayout layout;

    /** The arc on which the last gesture began. */
    private @Nullable ContourArc pressedArc;

    private int pressedX;

    private SpectrumWindow(Spectrum spectrum, ImagePlus image, Plot plot, ImageCanvas canvas) {
        this.image = image;
        this.plot = plot;
        this.canvas = canvas;
        layout = new ContourTreeLayout(spectrum, plot);
    }

    /** Shows the plot of {@code spectrum}, which sets the thresholds of {@code image}. */
    public static void show(Spectrum spectrum, ImagePlus image) {
        Plot plot = Plots.createSpectrumPlot(spectrum, image.getTitle());
        plot.show();
        plot.savePlotObjects();
        ImageCanvas canvas = plot.getImagePlus().getCanvas();
        if (canvas != null) {
            // The canvas would start a rectangular selection on an arc, so it gets its events through this listener.
            SpectrumWindow listener = new SpectrumWindow(spectrum, image, plot, canvas);
            canvas.removeMouseListener(canvas);
            canvas.removeMouseMotionListener(canvas);
            canvas.addMouseListener(listener);
            canvas.addMouseMotionListener(listener);
        }
    }

    @Override
    public void mousePressed(MouseEvent event) {
        pressedX = canvas.offScreenX(event.getX());
        pressedArc = isSelecting(event)
                ? layout.findArc(pressedX, canvas.offScreenY(event.getY())).orElse(null)
                : null;
        if (pressedArc == null) {
            canvas.mousePressed(event);
        }
    }

    @Override
    public void mouseDragged(MouseEvent event) {
        if (pressedArc == null) {
            canvas.mouseDragged(event);
        } else {
            selectOnArc(pressedArc, event);
        }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
        if (pressedArc == null) {
            canvas.mouseReleased(event);
        } else {
            selectOnArc(pressedArc, event);
            activateImage();
        }
    }

    @Override
    public void mouseClicked(MouseEvent event) {
        if (pressedArc == null && isSelecting(event)) {
            plot.restorePlotObjects();
            plot.updateImage();
            setThreshold(plot.descaleX(canvas.offScreenX(event.getX())), Double.POSITIVE_INFINITY);
            activateImage();
        }
    }

    @Override
    public void mouseMoved(MouseEvent event) {
        canvas.mouseMoved(event);
    }

    @Override
    public void mouseEntered(MouseEvent event) {
        canvas.mouseEntered(event);
    }

    @Override
    public void mouseExited(MouseEvent event) {
        canvas.mouseExited(event);
    }

    private boolean isSelecting(MouseEvent event) {
        return event.getButton() == MouseEvent.BUTTON1
                && plot.getDrawingFrame().contains(canvas.offScreenX(event.getX()), canvas.offScreenY(event.getY()));
    }

    private void selectOnArc(ContourArc arc, MouseEvent event) {
        int x = canvas.offScreenX(event.getX());
        int endX = Math.abs(x - pressedX) < MIN_DRAG_LENGTH ? pressedX : x;
        double lowIso = layout.findIsovalue(arc, Math.min(pressedX, endX));
        double highIso = layout.findIsovalue(arc, Math.max(pressedX, endX));
        plot.restorePlotObjects();
        layout.drawSelection(arc, lowIso, highIso);
        plot.updateImage();
        setThreshold(lowIso, highIso > lowIso ? highIso : Double.POSITIVE_INFINITY);
    }

    /** The values are calibrated; {@code highIso} is infinite for no upper threshold. */
    private void setThreshold(double lowIso, double highIso) {
        if (image.getWindow() == null || image.getBitDepth() == 24) {
            return;
        }
        boolean isFloat = image.getBitDepth() == 32;
        boolean isInterval = Double.isFinite(highIso);
        double low = image.getCalibration().getRawValue(lowIso);
        double high = isInterval
                ? image.getCalibration().getRawValue(highIso)
                : isFloat ? Float.MAX_VALUE : (1 << image.getBitDepth()) - 1;
        double min = isFloat ? Math.min(low, high) : Math.ceil(Math.min(low, high));
        double max = isFloat ? Math.max(low, high) : Math.floor(Math.max(low, high));
        image.getProcessor().setThreshold(min, Math.max(min, max), ImageProcessor.RED_LUT);
        image.updateAndDraw();
        IJ.showStatus("Threshold of " + image.getTitle() + ": from " + Numbers.formatBrief(lowIso)
                + (isInterval ? " to " + Numbers.formatBrief(highIso) : ""));
    }

    /** Makes the image current again, so that the next command takes it and not the plot. */
    private void activateImage() {
        if (image.getWindow() != null) {
            WindowManager.setCurrentWindow(image.getWindow());
            image.getWindow().toFront();
        }
    }
}
