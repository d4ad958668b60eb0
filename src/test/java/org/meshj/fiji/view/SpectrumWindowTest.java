package org.meshj.fiji.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.meshj.testing.ImageJExtension.showStack;
import static org.meshj.testing.SwingDriver.runOnEdt;
import static org.meshj.testing.SwingDriver.waitForWindow;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import ij.text.TextWindow;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.meshj.testing.ImageJExtension;
import org.meshj.testing.Stacks;

/** Operates the plot of two cones, of heights 200 and 160, that meet at the value 60. */
@Tag("display")
@ExtendWith(ImageJExtension.class)
class SpectrumWindowTest {
    /** The y coordinate in the plot of the second of two branches, which is the lower cone. */
    private static final double BRANCH_Y = -ContourTreeLayout.HEIGHT * 2.5 / 3.5;

    private ImagePlus image;
    private PlotWindow window;

    @BeforeEach
    void openSpectrum() {
        image = showStack(
                "cones",
                (x, y, z) -> 20
                        * Math.max(
                                Stacks.ball(10).at(x - 14, y - 12, z - 12),
                                Stacks.ball(8).at(x - 26, y - 12, z - 12)));
        IJ.run(image, "Contour Spectrum...", "denoise=false");
        window = waitForWindow(PlotWindow.class);
    }

    @AfterEach
    void closeTables() {
        for (String table : List.of("spectrum", "suggestions", "contour_tree")) {
            if (WindowManager.getWindow(TableWindows.getTitle(table)) instanceof TextWindow tableWindow) {
                runOnEdt(() -> tableWindow.close(false));
            }
        }
    }

    @Test
    void clickOnAnArcSetsTheLowerThreshold() {
        clickAt(100, BRANCH_Y);

        assertThreshold(100, 255);
    }

    @Test
    void dragAlongAnArcSetsAnIntervalThatEndsAtItsNode() {
        dispatchMouseEvent(MouseEvent.MOUSE_PRESSED, 120, BRANCH_Y);
        dispatchMouseEvent(MouseEvent.MOUSE_DRAGGED, 90, BRANCH_Y);
        assertThreshold(90, 120);

        dispatchMouseEvent(MouseEvent.MOUSE_DRAGGED, 20, 0.3);
        dispatchMouseEvent(MouseEvent.MOUSE_RELEASED, 20, 0.3);

        assertThreshold(61, 120);
        assertThat(window.getImagePlus().getRoi()).isNull();
    }

    @Test
    void clickAmongTheCurvesSetsTheLowerThreshold() {
        clickAt(40, 0.5);

        assertThreshold(40, 255);
    }

    private void assertThreshold(double expectedMin, double expectedMax) {
        assertThat(image.getProcessor().getMinThreshold()).isCloseTo(expectedMin, within(1.0));
        assertThat(image.getProcessor().getMaxThreshold()).isCloseTo(expectedMax, within(1.0));
    }

    private void clickAt(double iso, double y) {
        dispatchMouseEvent(MouseEvent.MOUSE_PRESSED, iso, y);
        dispatchMouseEvent(MouseEvent.MOUSE_RELEASED, iso, y);
        dispatchMouseEvent(MouseEvent.MOUSE_CLICKED, iso, y);
    }

    private void dispatchMouseEvent(int type, double iso, double y) {
        runOnEdt(() -> {
            Plot plot = window.getPlot();
            window.getCanvas()
                    .dispatchEvent(new MouseEvent(
                            window.getCanvas(),
                            type,
                            0,
                            InputEvent.BUTTON1_DOWN_MASK,
                            window.getCanvas().screenXD(plot.scaleXtoPxl(iso)),
                            window.getCanvas().screenYD(plot.scaleYtoPxl(y)),
                            1,
                            false,
                            MouseEvent.BUTTON1));
        });
    }
}
