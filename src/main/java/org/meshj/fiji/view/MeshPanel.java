package org.meshj.fiji.view;

import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.measure.QualityMetrics;
import org.meshj.measure.Table;
import org.meshj.measure.Units;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.RenderModels;
import org.meshj.render.Scene;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** The part of the viewer that belongs to one mesh: its canvas, its controls and its selection. */
final class MeshPanel implements AutoCloseable {
    /** The opacity of the other objects while some are selected, through which those are found inside a tissue. */
    private static final String UNSELECTED_OPACITY = "0.15";

    final MeshRendering rendering;
    final MeshCanvas canvas;
    final RenderControls controls;
    private final Viewer viewer;
    private final Scene scene;
    private final @Nullable SourceStack stack;
    private final Task task;
    private final ObjectTableSelection rows;

    /** As the controls have them, without the selection. */
    private RenderSettings settings;

    private Set<Integer> selection = Collections.emptySet();

    MeshPanel(Viewer viewer, MeshRendering rendering, @Nullable SourceStack stack, Task task) {
        this.viewer = viewer;
        this.rendering = rendering;
        this.stack = stack;
        this.task = task;
        scene = rendering.scene;
        settings = rendering.getSettings();
        canvas = new MeshCanvas(rendering, this::clickCanvas, task);
        controls = new RenderControls(rendering, stack != null, this::setKey);
        rows = new ObjectTableSelection(rendering.result.table("objects"), label -> {
            selectObjects(Collections.singleton(label));
            showSliceOf(label);
        });
    }

    RenderSettings getSettings() {
        return settings;
    }

    Set<Integer> getSelection() {
        return selection;
    }

    /** Selects the object at a pixel of the stack's displayed slice. */
    void clickStack(int x, int y, boolean isShiftDown) {
        if (stack != null) {
            clickObject(
                    RenderModels.createLocator(rendering.result, stack.volume.getGrid(), task)
                            .findObject(x, y, stack.getSliceIndex(stack.image.getCurrentSlice())),
                    isShiftDown);
        }
    }

    /** Highlights objects in the canvas, on the stack and in the plot. */
    void selectObjects(Set<Integer> labels) {
        runAction(() -> {
            selection = labels;
            applySettings(settings);
            if (stack != null && stack.image.getWindow() != null) {
                MeshOverlay.drawSelection(
                        RenderModels.ofSurface(rendering.result),
                        labels,
                        stack.volume.getGrid(),
                        stack.frame,
                        stack.image);
            }
            viewer.onSelection(labels);
            viewer.setStatus(
                    labels.isEmpty() ? Viewer.HINT : Numbers.formatCount(labels.size(), "object") + " selected.");
            if (labels.size() == 1) {
                rows.findRow(labels.iterator().next()).ifPresent(this::describeRow);
            }
        });
    }

    /** Runs an action, and shows the message of bad input in the status line. */
    void runAction(Runnable action) {
        try {
            action.run();
        } catch (InputException e) {
            controls.showSettings(settings);
            viewer.setStatus(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        rows.close();
        if (stack != null) {
            MeshOverlay.removeSelection(stack.image);
        }
    }

    private void applySettings(RenderSettings next) {
        String opacity = selection.stream()
                .map(label -> "," + label + ":1")
                .collect(Collectors.joining("", UNSELECTED_OPACITY, ""));
        rendering.applySettings(selection.isEmpty() ? next : next.with(RenderKey.OPACITY, opacity), task);
        settings = next;
        controls.showSettings(settings);
        canvas.redraw(false);
    }

    private void clickCanvas(OptionalInt object, boolean isShiftDown) {
        clickObject(object, isShiftDown);
        if (object.isPresent() && selection.contains(object.getAsInt())) {
            showSliceOf(object.getAsInt());
        }
    }

    /** With Shift, a click toggles one object. Without, it selects only that one, or deselects the only one. */
    private void clickObject(OptionalInt object, boolean isShiftDown) {
        Set<Integer> labels = new TreeSet<>(isShiftDown ? selection : Collections.emptySet());
        object.ifPresent(label -> {
            if (!labels.remove(label) && !selection.equals(Collections.singleton(label))) {
                labels.add(label);
            }
        });
        if (labels.size() == 1) {
            rows.selectLabel(labels.iterator().next());
        } else {
            rows.clearSelection();
        }
        selectObjects(labels);
    }

    private void showSliceOf(int label) {
        Table objects = rendering.result.table("objects");
        OptionalInt row = rows.findRow(label);
        if (stack != null && row.isPresent()) {
            stack.showSliceAt(Stream.of("x", "y", "z")
                    .mapToDouble(axis -> objects.number(axis, row.getAsInt()))
                    .toArray());
        }
    }

    JPanel createChecksRow() {
        boolean isOk = rendering.result.table("summary").text("status", 0).equals("ok");
        JLabel verdict = new JLabel(isOk ? "Status: ok" : "Status: not ok");
        verdict.setToolTipText("The summary has the whole status");
        verdict.setForeground(isOk ? verdict.getForeground() : Color.RED.darker());
        JPanel row = RenderControls.createRow(verdict);
        JComboBox<CheckLocation> locations = new JComboBox<>();
        CheckLocation.listLocations(rendering.result).forEach(locations::addItem);
        if (locations.getItemCount() > 0) {
            // Beside the verdict, a check that holds would settings like its cause.
            locations.setSelectedIndex(locations.getItemAt(0).isViolated ? 0 : -1);
            locations.setRenderer(new DefaultListCellRenderer() {
                @Override
                public Component getListCellRendererComponent(
                        JList<?> list, @Nullable Object value, int index, boolean isSelected, boolean hasFocus) {
                    return super.getListCellRendererComponent(
                            list, value == null ? "Choose a check..." : value, index, isSelected, hasFocus);
                }
            });
            locations.setPreferredSize(new Dimension(215, locations.getPreferredSize().height));
            row.add(locations);
            row.add(viewer.createButton("Go", () -> {
                if (locations.getSelectedIndex() < 0) {
                    throw new InputException("Choose a check from the list first.");
                }
                showCheck(locations.getItemAt(locations.getSelectedIndex()));
            }));
        }
        row.add(viewer.createButton("Worst Cell", this::showWorst));
        row.add(viewer.createButton("Histograms", () -> Plots.createHistogramPlot(
                        QualityMetrics.of(rendering.result.mesh(settings.getLevel(rendering.result.levels())), task))
                .show()));
        return row;
    }

    /** At twice the size of the canvas, which suits print. */
    RenderSettings getDisplayedSettings() {
        return rendering
                .getSettings()
                .withCamera(canvas.getCamera())
                .with(RenderKey.PICTURE_SIZE, 2 * canvas.getWidth() + "," + 2 * canvas.getHeight());
    }

    private void setKey(RenderKey key, String text) {
        runAction(() -> {
            RenderSettings next = settings.with(key, text);
            // A range belongs to its quantity, and a place to its axis.
            if (key == RenderKey.COLOUR) {
                next = next.with(RenderKey.COLOUR_RANGE, "auto");
            } else if (key == RenderKey.CUT) {
                next = next.with(RenderKey.CUT_AT, "auto");
            }
            if (key == RenderKey.OPACITY) {
                selectObjects(Collections.emptySet());
            }
            applySettings(next);
            viewer.setStatus(
                    key == RenderKey.LEVEL
                            ? "Level " + text + ": "
                                    + Numbers.formatCount(
                                            rendering
                                                    .result
                                                    .mesh(next.getLevel(rendering.result.levels()))
                                                    .cellCount(),
                                            "triangle")
                            : Viewer.HINT);
        });
    }

    private void describeRow(int row) {
        Table objects = rendering.result.table("objects");
        String colour = settings.getText(RenderKey.COLOUR);
        viewer.setStatus(Stream.of("label", colour, "volume", "area", "sphericity")
                .filter(objects.columns()::contains)
                .distinct()
                .map(column -> (column + " "
                                + Numbers.formatExact(
                                        Numbers.round(objects.number(column, row), column.equals("label") ? 10 : 4))
                                + " " + Units.getUnit(column, scene.model.unit))
                        .trim())
                .collect(Collectors.joining(",  ")));
    }

    private void showCheck(CheckLocation row) {
        row.level.ifPresent(level -> applySettings(settings.with(RenderKey.LEVEL, Integer.toString(level))));
        // A fault of a surface may lie between objects, too.
        lookAtMarked(scene.markNearest(row.position, row.object), true, "The nearest element");
    }

    /** By the metric that is shown, or else by the first. */
    private void showWorst() {
        String metric = settings.getColour()
                .findMetric(scene.getMesh())
                .orElse(QualityMetrics.getMetricNames(scene.getMesh()).get(0));
        lookAtMarked(scene.markWorst(metric, task), scene.getMesh().corners() > Mesh.TRIANGLE, "The worst element");
    }

    private void lookAtMarked(double[] centre, boolean needsCut, String what) {
        int axis = needsCut ? Math.max(0, scene.cutAxis) : scene.cutAxis;
        RenderSettings next = settings.with(RenderKey.SLICE, "false");
        applySettings(
                axis == Scene.NO_CUT
                        ? next
                        : next.with(RenderKey.CUT, "xyz".substring(axis, axis + 1))
                                .with(RenderKey.CUT_AT, Numbers.formatExact(centre[axis])));
        double[] box = scene.getBounds();
        canvas.getCamera().lookAt(centre, axis, Points.computeDistance(box, Arrays.copyOfRange(box, 3, 6)) / 5);
        viewer.setStatus(what + " is red, at "
                + Arrays.stream(centre).mapToObj(Numbers::formatBrief).collect(Collectors.joining(", ")) + ".");
        if (stack != null) {
            stack.showSliceAt(centre);
        }
    }
}
