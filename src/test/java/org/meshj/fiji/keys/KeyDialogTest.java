package org.meshj.fiji.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.meshj.testing.ImageJExtension.getRecordedMacro;
import static org.meshj.testing.ImageJExtension.showStack;
import static org.meshj.testing.ImageJExtension.startMenuCommand;
import static org.meshj.testing.SwingDriver.TIMEOUT;
import static org.meshj.testing.SwingDriver.callOnEdt;
import static org.meshj.testing.SwingDriver.clickButton;
import static org.meshj.testing.SwingDriver.findComponent;
import static org.meshj.testing.SwingDriver.findSibling;
import static org.meshj.testing.SwingDriver.runOnEdt;
import static org.meshj.testing.SwingDriver.waitForWindow;
import static org.meshj.testing.SwingDriver.waitUntil;

import ij.ImagePlus;
import ij.gui.MessageDialog;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.fiji.Workspace;
import org.meshj.measure.Table;
import org.meshj.testing.ImageJExtension;
import org.meshj.testing.Stacks;

/** Operates the dialog of Extract Surface Mesh in a running ImageJ. */
@Tag("display")
@ExtendWith(ImageJExtension.class)
class KeyDialogTest {
    /** The isosurface at 100 is a sphere of radius 8, and the radius shrinks by 1 for every 20 gray levels. */
    private static final Stacks.Field GRAY_BALL =
            (x, y, z) -> 100 + 20 * Stacks.ball(8).at(x - 24, y - 12, z - 12);

    private ImagePlus image;
    private CompletableFuture<Void> command;
    private JDialog dialog;

    @Test
    void okRunsAndRecordsTheEnteredValues() {
        openDialog(GRAY_BALL);
        setValue("iso", "120");
        setValue("method", "marching_cubes");
        setValue("name", "entered");

        closeDialog("OK");

        Table objects = Workspace.get("entered").table("objects");
        assertThat(objects.rows()).isEqualTo(1);
        assertThat(objects.number("volume", 0)).isCloseTo(4 * Math.PI / 3 * 7 * 7 * 7, withinPercentage(5));
        assertThat(getRecordedMacro())
                .contains("run(\"Extract Surface Mesh...\"", "iso=120", "method=marching_cubes", "name=entered")
                .doesNotContain("sensitivity", "seeds", "overlay");
    }

    @Test
    void cancelNeitherRunsNorRecords() {
        openDialog(GRAY_BALL);

        closeDialog("Cancel");

        assertThat(Workspace.names()).isEmpty();
        assertThat(getRecordedMacro()).doesNotContain("Extract Surface Mesh");
    }

    @Test
    void invalidValueReopensTheDialogWithTheEnteredText() {
        openDialog(GRAY_BALL);
        setValue("iso", "abc");
        clickButton(dialog, "OK");

        runOnEdt(waitForWindow(MessageDialog.class)::dispose);

        dialog = waitForWindow(JDialog.class);
        assertThat(getText("iso")).isEqualTo("abc");
        assertThat(Workspace.names()).isEmpty();
        setValue("iso", "100");
        closeDialog("OK");
        assertThat(Workspace.names()).containsExactly("input");
    }

    @ParameterizedTest
    @CsvSource({"isosurface, iso", "blobs, diameter sensitivity", "membranes, sensitivity seeds"})
    void segmentationSelectsTheVisibleFields(String segmentation, String expectedKeys) {
        openDialog(GRAY_BALL);
        List<JComponent> inputs = Stream.of("iso", "diameter", "sensitivity", "seeds")
                .map(this::findInput)
                .toList();
        List<JComponent> expectedInputs =
                Arrays.stream(expectedKeys.split(" ")).map(this::findInput).toList();

        setValue("segmentation", segmentation);

        // The input's parent is hidden with the field, whichever tab is selected.
        waitUntil("only these fields are visible: " + expectedKeys, () -> inputs.stream()
                .filter(input -> input.getParent().isVisible())
                .toList()
                .equals(expectedInputs));
        closeDialog("Cancel");
    }

    @Test
    void sensitivitySliderAndFieldStaySynchronised() {
        openDialog(GRAY_BALL);
        setValue("segmentation", "blobs");
        JSlider slider = findSlider("sensitivity");
        waitUntil("the sensitivity slider is visible", slider::isVisible);

        runOnEdt(() -> slider.setValue(slider.getMaximum()));
        assertThat(getText("sensitivity")).isEqualTo("8");

        setValue("sensitivity", "0.125");
        waitUntil("the slider is at its minimum", () -> slider.getValue() == slider.getMinimum());
        assertThat(getText("sensitivity")).isEqualTo("0.125");
        closeDialog("Cancel");
    }

    @Test
    void previewFollowsTheIsovalueAndIsRemovedOnCancel() {
        openDialog(GRAY_BALL);
        setValue("iso", "90");
        clickButton(dialog, "Preview");
        waitUntil("the outline encloses the 17 voxels within radius 8.5", () -> getOverlayBounds().width == 17);

        JSlider slider = findSlider("iso");
        waitUntil("the isovalue slider is enabled", slider::isEnabled);
        runOnEdt(() -> slider.setValue(slider.getMaximum() * 3 / 4));
        waitUntil("the outline encloses the 7 voxels within radius 3.5", () -> getOverlayBounds().width == 7);

        closeDialog("Cancel");
        assertThat(image.getOverlay()).isNull();
    }

    @Test
    void seedsDetermineTheCellsOfAMembraneStack() {
        // Membranes enclose three cells in a row along x, and the first and the last have a seed.
        showStack(
                "markers",
                (x, y, z) -> Math.max(
                                        Stacks.ball(2).at(x - 10, y - 12, z - 12),
                                        Stacks.ball(2).at(x - 38, y - 12, z - 12))
                                < 0
                        ? 0
                        : x < 24 ? 1 : 2);
        openDialog((x, y, z) -> {
            double boxDistance = Math.max(Math.abs(x - 24) - 21, Math.max(Math.abs(y - 12), Math.abs(z - 12)) - 8);
            double wallDistance = Math.max(boxDistance, Math.abs(Math.abs(x - 24) - 7));
            return 10 + 200 * Math.exp(-Math.pow(Math.min(Math.abs(boxDistance), wallDistance), 2));
        });
        setValue("kind", "gray");
        setValue("segmentation", "membranes");
        setValue("seeds", "markers");

        closeDialog("OK");

        assertThat(Workspace.get("input").table("objects").rows()).isEqualTo(2);
        assertThat(getRecordedMacro()).contains("segmentation=membranes", "seeds=markers");
    }

    @Test
    void defaultRunOutlinesADisplayedGrayStack() {
        openDialog(GRAY_BALL);
        setValue("iso", "110");

        closeDialog("OK");

        // The sphere of radius 7.5 around slice 13 cuts 15 slices.
        assertThat(Arrays.stream(image.getOverlay().toArray()).map(Roi::getPosition))
                .containsExactly(6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20);
        assertThat(getOverlayBounds().width).isBetween(15, 17);
    }

    @ParameterizedTest
    @CsvSource({"gray, false, false", "labels, auto, false", "labels, true, true"})
    void overlayKeyAndImageKindDecideOnOutlines(String kind, String overlay, boolean expectsOverlay) {
        openDialog(kind.equals("gray") ? GRAY_BALL : (x, y, z) -> GRAY_BALL.at(x, y, z) > 100 ? 1 : 0);
        setValue("kind", kind);
        setValue("overlay", overlay);

        closeDialog("OK");

        assertThat(Workspace.names()).containsExactly("input");
        assertThat(image.getOverlay() != null).isEqualTo(expectsOverlay);
    }

    private void openDialog(Stacks.Field field) {
        image = showStack("input", field);
        image.setSlice(13);
        command = startMenuCommand("Extract Surface Mesh...", image);
        dialog = waitForWindow(JDialog.class);
    }

    private void closeDialog(String buttonText) {
        clickButton(dialog, buttonText);
        assertThat(command).succeedsWithin(TIMEOUT);
    }

    private JComponent findInput(String key) {
        return findComponent(
                dialog,
                JComponent.class,
                input -> !(input instanceof JLabel)
                        && String.valueOf(input.getToolTipText()).contains("<code>" + key + "</code>:"));
    }

    /** A key's slider is in the next row of the form, after an empty label. */
    private JSlider findSlider(String key) {
        return findComponent(findSibling(findInput(key).getParent(), 2, JComponent.class), JSlider.class, any -> true);
    }

    private void setValue(String key, String value) {
        JComponent input = findInput(key);
        runOnEdt(() -> {
            if (input instanceof JComboBox<?> choice) {
                choice.setSelectedItem(value);
            } else {
                ((JTextField) input).setText(value);
            }
        });
    }

    private String getText(String key) {
        return callOnEdt(findComponent(findInput(key), JTextField.class, any -> true)::getText);
    }

    private Rectangle getOverlayBounds() {
        Roi[] outlines =
                image.getOverlay() == null ? new Roi[0] : image.getOverlay().toArray();
        return Arrays.stream(outlines)
                .map(Roi::getBounds)
                .reduce(Rectangle::union)
                .orElseGet(Rectangle::new);
    }
}
