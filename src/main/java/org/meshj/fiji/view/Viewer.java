package org.meshj.fiji.view;

import ij.Prefs;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import org.meshj.pipeline.RenderModels;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

/** The window that shows a mesh or a time series. A new one replaces the last, so that a macro's loop leaves one. */
public final class Viewer {
    static final String HINT = "Drag to turn, Shift-drag to pan, scroll to zoom, click or Shift-click to select.";

    private static final String NO_CONTEXT = "none";

    private static @Nullable JFrame open;

    private final ViewerHost host;
    private final List<ViewerFrame> frames;
    private final Task task = new Task(Prefs.getThreads(), Monitor.SILENT);
    private final JFrame window;
    private final JLabel status = new JLabel(" " + HINT);
    private final JPanel meshArea = new JPanel(new BorderLayout());
    private final JSlider timeSlider;
    private final JLabel timeLabel = new JLabel();
    private final @Nullable ObjectCorrections corrections;
    private final @Nullable StackEvents stackEvents;
    private @Nullable ObjectPlot plot;
    private MeshPanel panel;
    private int frameIndex;
    private String context;

    private Viewer(String name, ViewerHost host, List<ViewerFrame> frames, String context, MeshRendering last) {
        this.host = host;
        this.frames = new ArrayList<>(frames);
        this.context = context;
        window = new JFrame("MeshJ: " + name);
        frameIndex = frames.size() - 1;
        timeSlider = new JSlider(0, frameIndex, frameIndex);
        SourceStack stack = frames.get(frameIndex).stack;
        panel = new MeshPanel(this, last, stack, task);
        corrections = stack == null || frames.size() > 1
                ? null
                : new ObjectCorrections(host, last.result, stack, mesh -> {
                    this.frames.set(0, new ViewerFrame(mesh, stack));
                    showFrame(0, this.context);
                });
        stackEvents = stack == null ? null : new StackEvents(stack.image, this::clickStack, this::followStack);
    }

    /**
     * Opens the viewer on the stack's frame, or else on the last. Throws if the last mesh cannot be drawn with the
     * settings.
     */
    public static void show(
            String name,
            ViewerHost host,
            List<ViewerFrame> frames,
            String context,
            RenderSettings settings,
            Task task) {
        RenderSettings first = settings.with(RenderKey.TURN, "0").with(RenderKey.SHOW_AXES, "true");
        MeshRendering rendering = createRendering(host, frames.get(frames.size() - 1), context, first, task);
        SwingUtilities.invokeLater(() -> new Viewer(name, host, frames, context, rendering).openWindow());
    }

    JButton createButton(String label, Runnable action) {
        JButton button = new JButton(label);
        button.setMargin(new Insets(2, 6, 2, 6));
        button.addActionListener(event -> panel.runAction(action));
        return button;
    }

    /** The leading space also keeps Swing from taking a user's text for HTML. */
    void setStatus(String text) {
        status.setText(" " + text);
        status.setToolTipText(" " + text);
    }

    void onSelection(Set<Integer> labels) {
        if (plot != null) {
            plot.setSelection(labels);
        }
    }

    private static MeshRendering createRendering(
            ViewerHost host, ViewerFrame frame, String context, RenderSettings settings, Task task) {
        return new MeshRendering(
                frame.mesh,
                host.findContext(context, frame.mesh, task),
                frame.stack == null ? null : frame.stack.volume,
                settings,
                task);
    }

    private static void replaceWindow(JFrame frame, @Nullable SourceStack stack) {
        ScreenLayout layout = ScreenLayout.ofImageJ();
        frame.setBounds(open == null ? layout.getViewerBounds() : open.getBounds());
        // A user who has moved the viewer has a layout of their own.
        if (layout.getViewerBounds()
                .contains(frame.getBounds().getCenterX(), frame.getBounds().getCenterY())) {
            layout.arrangeWindows(stack == null ? null : stack.image);
        }
        if (open != null) {
            open.dispose();
        }
        open = frame;
    }

    private void openWindow() {
        JPanel below = new JPanel(new GridLayout(0, 1));
        if (frames.size() > 1) {
            below.add(createTimeRow());
        }
        below.add(createObjectRow());
        below.add(createExportRow());
        below.add(status);
        layOutMesh();
        window.add(meshArea, BorderLayout.CENTER);
        window.add(below, BorderLayout.SOUTH);
        window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                // Releases the meshes and the stack.
                panel.close();
                if (stackEvents != null) {
                    stackEvents.close();
                }
                window.getContentPane().removeAll();
                window.removeWindowListener(this);
            }
        });
        SourceStack stack = frames.get(frameIndex).stack;
        if (stack != null) {
            followStack(stack.image.getT());
        }
        replaceWindow(window, stack);
        window.setVisible(true);
    }

    private void layOutMesh() {
        meshArea.removeAll();
        meshArea.add(panel.controls.panel, BorderLayout.NORTH);
        meshArea.add(panel.canvas, BorderLayout.CENTER);
        meshArea.add(panel.createChecksRow(), BorderLayout.SOUTH);
        meshArea.revalidate();
        timeLabel.setText("Frame " + getFrameNumber(frames.get(frameIndex)));
    }

    /** Shows another mesh or context, with the same settings and camera. */
    private void showFrame(int index, String newContext) {
        panel.runAction(() -> {
            ViewerFrame frame = frames.get(index);
            MeshRendering rendering = createRendering(host, frame, newContext, panel.getSettings(), task);
            MeshCanvas previous = panel.canvas;
            panel.close();
            panel = new MeshPanel(this, rendering, frame.stack, task);
            panel.canvas.takeCameraOf(previous);
            frameIndex = index;
            context = newContext;
            layOutMesh();
            setStatus(HINT);
            if (plot != null) {
                plot.setMesh(rendering.result);
                plot.setSelection(panel.getSelection());
            }
        });
    }

    private static int getFrameNumber(ViewerFrame frame) {
        return (int) frame.mesh.table("summary").number("frame", 0);
    }

    private void clickStack(int x, int y, boolean isShiftDown) {
        panel.runAction(() -> panel.clickStack(x, y, isShiftDown));
    }

    private void followStack(int frameNumber) {
        IntStream.range(0, frames.size())
                .filter(index -> getFrameNumber(frames.get(index)) == frameNumber)
                .forEach(timeSlider::setValue);
    }

    private JPanel createTimeRow() {
        timeSlider.addChangeListener(event -> {
            if (timeSlider.getValue() != frameIndex) {
                showFrame(timeSlider.getValue(), context);
                SourceStack stack = frames.get(frameIndex).stack;
                if (stackEvents != null && stack != null && stack.image.getNSlices() > 1) {
                    stackEvents.setFrame(stack.frame);
                }
            }
        });
        return RenderControls.createRow(timeSlider, timeLabel, createButton("Save Movie...", () -> createExportActions()
                .saveMovie(window, frames, panel.getDisplayedSettings())));
    }

    private JPanel createObjectRow() {
        JPanel row = RenderControls.createRow(
                createButton("Delete", () -> getCorrections().deleteObjects(panel.getSelection())),
                createButton("Merge", () -> getCorrections().mergeObjects(panel.getSelection())),
                createButton("Split", () -> getCorrections().splitObject(panel.getSelection())),
                createButton("Undo", () -> getCorrections().undoCorrection()),
                createButton("Plot...", this::openPlot),
                createButton("Labels", this::showLabels));
        Set<String> names = new LinkedHashSet<>(Arrays.asList(NO_CONTEXT, context));
        names.addAll(host.listOtherMeshes());
        if (names.size() > 1) {
            JComboBox<String> choice = new JComboBox<>(names.toArray(new String[0]));
            choice.setSelectedItem(context);
            choice.setPreferredSize(new Dimension(120, choice.getPreferredSize().height));
            choice.setToolTipText("Another mesh, which is drawn translucent");
            choice.addActionListener(event -> showFrame(frameIndex, choice.getItemAt(choice.getSelectedIndex())));
            row.add(new JLabel("With"));
            row.add(choice);
        }
        return row;
    }

    private JPanel createExportRow() {
        JPanel row = RenderControls.createRow(
                createButton("Save Picture...", () -> createExportActions()
                        .savePicture(window, panel.getDisplayedSettings())),
                createButton(
                        "Save Mesh...", () -> createExportActions().saveMesh(window, panel.getDisplayedSettings())),
                createButton("Turntable", () -> createExportActions().createTurntable(panel.getDisplayedSettings())),
                createButton("Reset View", () -> panel.canvas.resetCamera()));
        if (Viewer3D.isInstalled()) {
            row.add(createButton(
                    "3D Viewer", () -> Viewer3D.sendSurface(RenderModels.ofSurface(panel.rendering.result))));
        }
        return row;
    }

    private ViewerHost.ExportActions createExportActions() {
        return host.createExportActions(new ViewerFrame(panel.rendering.result, frames.get(frameIndex).stack), context);
    }

    private ObjectCorrections getCorrections() {
        if (corrections == null) {
            throw new InputException(
                    frames.size() > 1
                            ? "Corrections apply to one frame. Extract it alone, without frame=all."
                            : "Corrections need the mesh's stack. Open it, and then View Mesh.");
        }
        return corrections;
    }

    private void showLabels() {
        boolean isColouredByColumn = panel.rendering
                .result
                .table("objects")
                .columns()
                .contains(ValueParser.normalise(panel.getSettings().getText(RenderKey.COLOUR)));
        createExportActions().showLabels(panel.rendering.scene.getObjectColours(isColouredByColumn));
    }

    private void openPlot() {
        if (plot != null) {
            SwingUtilities.getWindowAncestor(plot).setVisible(true);
            return;
        }
        ObjectPlot created = new ObjectPlot(panel.rendering.result, labels -> panel.selectObjects(labels));
        created.setSelection(panel.getSelection());
        plot = created;
        JPanel row = RenderControls.createRow();
        for (int axis = 0; axis < 2; axis++) {
            int plotAxis = axis;
            JComboBox<String> choice = new JComboBox<>(created.listColumns().toArray(new String[0]));
            if (axis == 1) {
                choice.insertItemAt(ObjectPlot.COUNT, 0);
            }
            choice.setSelectedItem(axis == 0 ? "volume" : ObjectPlot.COUNT);
            choice.addActionListener(event -> created.setColumn(plotAxis, choice.getItemAt(choice.getSelectedIndex())));
            row.add(new JLabel(axis == 0 ? "x" : "y"));
            row.add(choice);
        }
        row.add(createButton("Keep Range", () -> getCorrections().keepRanges(created.formatRange())));
        JDialog dialog = new JDialog(window, "MeshJ plot: drag to select");
        dialog.add(row, BorderLayout.NORTH);
        dialog.add(created, BorderLayout.CENTER);
        dialog.pack();
        Rectangle bounds = ScreenLayout.ofImageJ().getTableBounds(0, 1);
        dialog.setLocation(
                Math.min(bounds.x, bounds.x + bounds.width - dialog.getWidth()),
                bounds.y + bounds.height - dialog.getHeight());
        dialog.setVisible(true);
    }
}
