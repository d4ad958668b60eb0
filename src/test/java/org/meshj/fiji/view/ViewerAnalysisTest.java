package org.meshj.fiji.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshj.testing.ImageJExtension.getRecordedMacro;
import static org.meshj.testing.ImageJExtension.showStack;
import static org.meshj.testing.SwingDriver.clickButton;
import static org.meshj.testing.SwingDriver.findComponent;
import static org.meshj.testing.SwingDriver.runOnEdt;
import static org.meshj.testing.SwingDriver.waitForWindow;
import static org.meshj.testing.SwingDriver.waitUntil;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.Component;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JSlider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.meshj.fiji.Commands;
import org.meshj.fiji.Workspace;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.RenderModels;
import org.meshj.testing.ImageJExtension;
import org.meshj.testing.Stacks;

/** Operates the viewer's corrections, plot, context and time slider in a running ImageJ. */
@Tag("display")
@ExtendWith(ImageJExtension.class)
class ViewerAnalysisTest {
    private ImagePlus image;
    private JFrame viewer;

    @Test
    void correctionsAreAppliedRecordedAndUndone() {
        openBalls();
        clickStack(8, 12, false);
        clickStack(20, 12, true);
        assertThat(Stream.of(image.getOverlay().toArray()).map(Roi::getName).distinct())
                .containsExactlyInAnyOrder("MeshJ selection 1", "MeshJ selection 2");
        clickButton(viewer, "Merge");
        waitForLabels(1, 3);
        clickStack(33, 12, false);
        clickButton(viewer, "Split");
        waitForLabels(1, 3, 4);
        clickStack(8, 12, false);
        clickButton(viewer, "Delete");
        waitForLabels(3, 4);
        clickButton(viewer, "Undo");
        waitForLabels(1, 3, 4);

        String line = getRecordedMacro()
                .lines()
                .filter(text -> text.contains("edits="))
                .reduce((earlier, later) -> later)
                .orElseThrow();
        assertThat(line).contains("merge:", "split:").doesNotContain("delete:");
        MeshResult repeated = Commands.mesh(image, line.replaceFirst(".*\", \"(.*) name=.*", "$1"));
        assertThat(repeated.mesh().points())
                .isEqualTo(Workspace.get("balls").mesh().points());
    }

    @Test
    void pointsOnTheStackSplitAnObjectWithoutANeck() {
        openBalls();
        String status = Workspace.get("balls").table("summary").text("status", 0);
        runOnEdt(() -> image.setRoi(new PointRoi(new float[] {6, 10}, new float[] {12, 12})));
        clickButton(viewer, "Split");

        waitForLabels(1, 2, 3, 4);
        assertThat(Workspace.get("balls").table("summary").text("status", 0)).isEqualTo(status);
    }

    @Test
    void aRangeOnThePlotSelectsAndKeepsObjects() {
        openBalls();
        clickButton(viewer, "Plot...");
        JDialog dialog = waitForWindow(JDialog.class);
        ObjectPlot plot = findComponent(dialog, ObjectPlot.class, any -> true);
        dispatchMouseEvent(plot, MouseEvent.MOUSE_PRESSED, plot.getWidth() / 2, 100, false);
        dispatchMouseEvent(plot, MouseEvent.MOUSE_RELEASED, plot.getWidth() - 5, 100, false);
        findComponent(viewer, JLabel.class, label -> label.getText().startsWith(" label 3,"));
        clickButton(dialog, "Keep Range");

        waitForLabels(3);
        assertThat(getRecordedMacro()).contains("keep=volume:");
    }

    @Test
    void labelsHaveTheGridOfTheStackAndTheColoursOfTheViewer() {
        openBalls();
        clickButton(viewer, "Labels");
        waitUntil("the labels are open", () -> WindowManager.getImage("balls labels") != null);
        ImagePlus labels = WindowManager.getImage("balls labels");

        assertThat(labels.getDimensions()).isEqualTo(image.getDimensions());
        assertThat(labels.getStack().getVoxel(20, 12, 12)).isEqualTo(2);
        assertThat(labels.getProcessor().getLut().getRGB(2) & 0xffffff)
                .isEqualTo(RenderModels.of(Workspace.get("balls")).getColour(2));
    }

    @Test
    void theTimeSliderAndTheStackFollowEachOther() {
        image = IJ.createHyperStack("series", 12, 12, 1, 8, 3, 8);
        for (int voxel = 0; voxel < 3 * 64; voxel++) {
            int frame = voxel / 64;
            image.getStack().setVoxel(2 + frame + voxel % 4, 2 + voxel / 4 % 4, 8 * frame + 2 + voxel / 16 % 4, 1);
        }
        image.show();
        IJ.run(image, "Extract Surface Mesh...", "kind=labels frame=all");
        viewer = waitForWindow(JFrame.class);
        JSlider slider = findComponent(viewer, JSlider.class, any -> any.getMaximum() == 2);

        runOnEdt(() -> slider.setValue(1));
        waitUntil("the stack shows frame 2", () -> image.getT() == 2);
        image.setT(1);
        waitUntil("the slider is at frame 1", () -> slider.getValue() == 0);
        findComponent(viewer, JLabel.class, label -> label.getText().equals("Frame 1"));
    }

    /** Labels 1 and 2 are balls, and label 3 is a larger dumbbell. */
    private void openBalls() {
        image = showStack(
                "balls",
                (x, y, z) -> Stacks.ball(4).at(x - 8, y - 12, z - 12) > 0
                        ? 1
                        : Stacks.ball(4).at(x - 20, y - 12, z - 12) > 0
                                ? 2
                                : Math.max(
                                                        Stacks.ball(5).at(x - 32, y - 12, z - 12),
                                                        Stacks.ball(5).at(x - 41, y - 12, z - 12))
                                                > 0
                                        ? 3
                                        : 0);
        image.setSlice(13);
        IJ.run(image, "Extract Surface Mesh...", "kind=labels");
        viewer = waitForWindow(JFrame.class);
    }

    private void clickStack(int x, int y, boolean isShiftDown) {
        ImageCanvas canvas = image.getCanvas();
        dispatchMouseEvent(
                canvas, MouseEvent.MOUSE_CLICKED, canvas.screenXD(x + 0.5), canvas.screenYD(y + 0.5), isShiftDown);
    }

    private static void dispatchMouseEvent(Component target, int id, int x, int y, boolean isShiftDown) {
        runOnEdt(() -> target.dispatchEvent(new MouseEvent(
                target, id, 0, isShiftDown ? MouseEvent.SHIFT_DOWN_MASK : 0, x, y, 1, false, MouseEvent.BUTTON1)));
    }

    private static void waitForLabels(int... expected) {
        waitUntil(
                "the mesh has the labels " + Arrays.toString(expected),
                () -> Arrays.equals(
                        IntStream.of(Workspace.get("balls").mesh().labels())
                                .distinct()
                                .sorted()
                                .toArray(),
                        expected));
        // The viewer replaces its panel and accepts the next correction in later events.
        runOnEdt(() -> {});
        runOnEdt(() -> {});
    }
}
