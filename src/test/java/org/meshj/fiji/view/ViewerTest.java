package org.meshj.fiji.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshj.testing.ImageJExtension.getRecordedMacro;
import static org.meshj.testing.ImageJExtension.showStack;
import static org.meshj.testing.SwingDriver.callOnEdt;
import static org.meshj.testing.SwingDriver.clickButton;
import static org.meshj.testing.SwingDriver.findButton;
import static org.meshj.testing.SwingDriver.findComponent;
import static org.meshj.testing.SwingDriver.findSibling;
import static org.meshj.testing.SwingDriver.runOnEdt;
import static org.meshj.testing.SwingDriver.waitForWindow;
import static org.meshj.testing.SwingDriver.waitUntil;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.Color;
import java.awt.Point;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.swing.JComboBox;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.testing.ImageJExtension;
import org.meshj.testing.Stacks;

/** Operates the viewer in a running ImageJ, on the mesh of two labelled balls. */
@Tag("display")
@ExtendWith(ImageJExtension.class)
class ViewerTest {
    private ImagePlus image;
    private JFrame viewer;
    private MeshCanvas canvas;

    @BeforeEach
    void openViewer() {
        image = showStack(
                "balls",
                (x, y, z) -> Stacks.ball(5).at(x - 10, y - 12, z - 8) > 0
                        ? 1
                        : Stacks.ball(7).at(x - 36, y - 12, z - 14) > 0 ? 2 : 0);
        IJ.run(image, "Extract Surface Mesh...", "kind=labels");
        viewer = waitForWindow(JFrame.class);
        canvas = findComponent(viewer, MeshCanvas.class, any -> true);
        // The first paint fixes the camera, and the X server may resize the window after it is shown.
        runOnEdt(viewer::validate);
        clickButton(viewer, "Reset View");
    }

    @Test
    void clickSelectsTheObjectItsTableRowAndItsSlice() {
        Point centre = locateObject(2);
        TextPanel table = ((TextWindow) WindowManager.getWindow("MeshJ objects")).getTextPanel();

        dispatchMouseEvent(MouseEvent.MOUSE_CLICKED, centre.x, centre.y);

        assertThat(getStatusText()).startsWith(" label 2,").contains("volume");
        assertThat(callOnEdt(table::getSelectionStart)).isEqualTo(1);
        waitUntil("the stack shows the slice of the centroid", () -> image.getCurrentSlice() == 15);

        dispatchMouseEvent(MouseEvent.MOUSE_CLICKED, centre.x, centre.y);

        assertThat(getStatusText()).startsWith(" Drag to turn");
        assertThat(callOnEdt(table::getSelectionStart)).isEqualTo(-1);
    }

    @Test
    void dragRotatesAndResetRestoresTheView() {
        int[] initialPixels = paintCanvas();

        dispatchMouseEvent(MouseEvent.MOUSE_PRESSED, 100, 100);
        dispatchMouseEvent(MouseEvent.MOUSE_DRAGGED, 180, 130);
        dispatchMouseEvent(MouseEvent.MOUSE_RELEASED, 180, 130);
        assertThat(findChangedPixels(initialPixels, paintCanvas())).hasSizeGreaterThan(initialPixels.length / 100);

        clickButton(viewer, "Reset View");
        assertThat(findChangedPixels(initialPixels, paintCanvas())).isEmpty();
    }

    @Test
    void mouseWheelZoomsOut() {
        long initialCount = countForegroundPixels();

        runOnEdt(() -> canvas.dispatchEvent(new MouseWheelEvent(
                canvas, MouseEvent.MOUSE_WHEEL, 0, 0, 0, 0, 0, false, MouseWheelEvent.WHEEL_UNIT_SCROLL, 1, 5)));

        // Five notches halve the scale, and so quarter the area.
        assertThat((double) countForegroundPixels() / initialCount).isBetween(0.15, 0.4);
    }

    @Test
    void backdropControlChangesTheCanvas() {
        assertThat(paintCanvas()[0]).isEqualTo(Color.WHITE.getRGB());

        JComboBox<?> backdrop = findControl("Backdrop", JComboBox.class);
        runOnEdt(() -> backdrop.setSelectedItem("black"));

        assertThat(paintCanvas()[0]).isEqualTo(Color.BLACK.getRGB());
    }

    @Test
    void invalidOpacityIsReportedAndReverted() {
        int[] initialPixels = paintCanvas();

        enterText("Opacity", "abc");

        assertThat(getStatusText()).contains("opacity", "abc");
        String opacityText = callOnEdt(findControl("Opacity", JTextField.class)::getText);
        assertThat(opacityText).isEqualTo("1");
        assertThat(findChangedPixels(initialPixels, paintCanvas())).isEmpty();
    }

    @Test
    void recordedMacroReproducesTheSavedPicture(@TempDir Path outputDirectory) throws IOException {
        Path savedPath = outputDirectory.resolve("saved.png");
        enterText("Hide", "1");

        // The file chooser is modal, so the click returns only after the chooser is closed.
        SwingUtilities.invokeLater(findButton(viewer, "Save Picture...")::doClick);
        JFileChooser chooser = findComponent(waitForWindow(JDialog.class), JFileChooser.class, any -> true);
        runOnEdt(() -> {
            chooser.setSelectedFile(savedPath.toFile());
            chooser.approveSelection();
        });
        waitUntil(
                "the picture is recorded",
                () -> Recorder.getInstance().getText().contains("saved.png"));

        assertThat(ImageIO.read(savedPath.toFile()).getWidth()).isEqualTo(2 * canvas.getWidth());
        String macroLine = getRecordedMacro()
                .lines()
                .filter(line -> line.contains("saved.png"))
                .findFirst()
                .orElseThrow();
        assertThat(macroLine).contains("hide=1");
        IJ.runMacro(macroLine.replace("saved.png", "replayed.png"));
        assertThat(outputDirectory.resolve("replayed.png")).hasSameBinaryContentAs(savedPath);
    }

    @Test
    void secondMeshReplacesTheViewer() {
        IJ.run(image, "Extract Surface Mesh...", "kind=labels labels=2 name=second");

        waitUntil("the first viewer is disposed", () -> !viewer.isDisplayable());
        assertThat(waitForWindow(JFrame.class).getTitle()).isEqualTo("MeshJ: second");
    }

    /** Returns the centroid of the pixels that change when {@code label} is hidden. */
    private Point locateObject(int label) {
        int[] initialPixels = paintCanvas();
        enterText("Hide", Integer.toString(label));
        int[] indices = findChangedPixels(initialPixels, paintCanvas());
        enterText("Hide", "");
        int width = canvas.getWidth();
        return new Point(
                (int) Arrays.stream(indices)
                        .map(index -> index % width)
                        .average()
                        .orElseThrow(),
                (int) Arrays.stream(indices)
                        .map(index -> index / width)
                        .average()
                        .orElseThrow());
    }

    /** Returns the RGB values in row-major order. */
    private int[] paintCanvas() {
        return callOnEdt(() -> {
            BufferedImage buffer = new BufferedImage(canvas.getWidth(), canvas.getHeight(), BufferedImage.TYPE_INT_RGB);
            canvas.paint(buffer.createGraphics());
            return buffer.getRGB(0, 0, buffer.getWidth(), buffer.getHeight(), null, 0, buffer.getWidth());
        });
    }

    private long countForegroundPixels() {
        return Arrays.stream(paintCanvas())
                .filter(rgb -> rgb != Color.WHITE.getRGB())
                .count();
    }

    private static int[] findChangedPixels(int[] before, int[] after) {
        return IntStream.range(0, before.length)
                .filter(index -> before[index] != after[index])
                .toArray();
    }

    private void dispatchMouseEvent(int eventId, int x, int y) {
        runOnEdt(() -> canvas.dispatchEvent(
                new MouseEvent(canvas, eventId, 0, InputEvent.BUTTON1_DOWN_MASK, x, y, 1, false, MouseEvent.BUTTON1)));
    }

    private <T> T findControl(String labelText, Class<T> type) {
        return findSibling(findComponent(viewer, JLabel.class, label -> labelText.equals(label.getText())), 1, type);
    }

    private void enterText(String labelText, String text) {
        JTextField field = findControl(labelText, JTextField.class);
        runOnEdt(() -> {
            field.setText(text);
            field.postActionEvent();
        });
    }

    /** The status line follows the row of buttons. */
    private String getStatusText() {
        return callOnEdt(findSibling(findButton(viewer, "Reset View").getParent(), 1, JLabel.class)::getText);
    }
}
