package org.meshj.fiji.keys;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.HTMLDialog;
import ij.measure.Calibration;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.meshj.pipeline.method.MethodKey;
import org.meshj.pipeline.solid.SegmentationMode;
import org.meshj.pipeline.solid.StackDefaults;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/** The window of a {@link KeyDialog}: the main keys, and the rest in tabs. Only Swing's thread uses it. */
final class KeyWindow implements KeyPreview.Listener {
    private static final List<String> GROUPS =
            Arrays.asList("Image", "Objects", "Mesh", "Measurements", "Picture", "Output");

    /** With fewer other keys than this, all are shown at once. */
    private static final int FEWEST_IN_TABS = 8;

    final KeyForm form;

    private final Keys keys;
    private final @Nullable KeyPreview preview;
    private final JDialog dialog;
    private final JTabbedPane tabs = new JTabbedPane();
    private final JLabel purpose = new JLabel();
    private final JCheckBox previews = new JCheckBox("Preview");
    private final JLabel news = new JLabel(" ");
    private final @Nullable IsoSlider slider;
    private final @Nullable SensitivitySlider sensitivity;
    private Consumer<Boolean> answer = isOk -> {};

    KeyWindow(Keys keys, @Nullable ImagePlus image, List<String> meshNames, @Nullable KeyPreview preview) {
        this.keys = keys;
        this.preview = preview;
        dialog = new JDialog(IJ.getInstance(), keys.getTitle());
        form = new KeyForm(keys, image, meshNames, () -> SwingUtilities.invokeLater(this::changed));
        slider = preview == null
                ? null
                : form.findField("iso").map(IsoSlider::new).orElse(null);
        sensitivity = preview == null
                ? null
                : form.findField("sensitivity").map(SensitivitySlider::new).orElse(null);
        layOut(image);
    }

    /** The listener is told once whether the user pressed OK. A window that blocks returns only then. */
    void show(boolean blocks, Consumer<Boolean> listener) {
        answer = listener;
        dialog.setModal(blocks);
        SwingUtilities.invokeLater(this::changed);
        dialog.setVisible(true);
    }

    @Override
    public void onStatistics(StackDefaults survey) {
        form.setDetected(
                survey.isLabels ? "labels" : "gray",
                survey.hasBlobs ? SegmentationMode.BLOBS : SegmentationMode.ISOSURFACE);
        if (slider != null) {
            slider.setStatistics(survey);
        }
        changed();
    }

    @Override
    public void onMessage(String message) {
        news.setText(message.isEmpty() ? " " : wrapped(message));
        fit();
    }

    private void layOut(@Nullable ImagePlus image) {
        JPanel top = new JPanel(new FlowLayout(FlowLayout.LEFT));
        if (image != null) {
            Calibration scale = image.getCalibration();
            JLabel about = new JLabel(DoubleStream.of(scale.pixelWidth, scale.pixelHeight, scale.pixelDepth)
                    .mapToObj(side -> Numbers.formatExact(Numbers.round(side, 4)))
                    .collect(
                            Collectors.joining(" x ", " " + image.getTitle() + ": voxels of ", " " + scale.getUnit())));
            top.add(about);
        }
        dialog.add(top, BorderLayout.NORTH);
        dialog.add(fields(), BorderLayout.CENTER);
        dialog.add(tabs, BorderLayout.EAST);
        dialog.add(buttons(), BorderLayout.SOUTH);
        tabs.setVisible(false);
        dialog.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                close(false);
            }
        });
        showWhatMatters();
        dialog.pack();
        placeBeside(image == null ? null : image.getWindow());
    }

    private JPanel fields() {
        FormPanel main = new FormPanel();
        if (!keys.getPresets().isEmpty()) {
            JComboBox<String> starts =
                    new JComboBox<>(keys.getPresets().keySet().toArray(new String[0]));
            starts.addActionListener(event -> form.applyPreset(
                    keys.getPresets().getOrDefault(String.valueOf(starts.getSelectedItem()), ""),
                    keys.getPresets().values()));
            main.addRow(new JLabel("Start from"), starts);
        }
        boolean hasTabs =
                form.getFields().stream().filter(KeyWindow::isUnderMore).count() >= FEWEST_IN_TABS;
        Map<String, FormPanel> groups = new TreeMap<>(Comparator.comparing(GROUPS::indexOf));
        for (KeyField field : form.getFields()) {
            FormPanel panel = hasTabs && isUnderMore(field)
                    ? groups.computeIfAbsent(field.key.presentation.getGroup(), group -> new FormPanel())
                    : main;
            panel.addRow(field.label, field.editor);
            if (field.key.name.equals("iso") && slider != null) {
                panel.addRow(slider.row);
            } else if (field.key.name.equals("sensitivity") && sensitivity != null) {
                panel.addRow(sensitivity.slider);
            } else if (field.key.name.equals("method")) {
                purpose.setFont(purpose.getFont().deriveFont(Font.PLAIN));
                panel.addRow(purpose);
            }
        }
        groups.forEach((group, panel) -> tabs.addTab(group, panel.panel));
        if (preview != null) {
            previews.setToolTipText("Outlines the objects on the displayed slice, before any are dropped");
            previews.addItemListener(event -> changed());
            news.setFont(news.getFont().deriveFont(Font.PLAIN));
            main.addRow(previews, news);
        }
        return main.panel;
    }

    private JPanel buttons() {
        JPanel row = new JPanel(new FlowLayout(FlowLayout.RIGHT));
        JButton more = new JButton("More...");
        more.addActionListener(event -> {
            tabs.setVisible(!tabs.isVisible());
            more.setText(tabs.isVisible() ? "Less" : "More...");
            dialog.pack();
            keepOnScreen(dialog.getX(), dialog.getY());
        });
        more.setVisible(tabs.getTabCount() > 0);
        JButton help = new JButton("Help");
        help.addActionListener(event -> new HTMLDialog(dialog, keys.getTitle(), help()));
        JButton cancel = new JButton("Cancel");
        cancel.addActionListener(event -> close(false));
        JButton ok = new JButton("OK");
        ok.addActionListener(event -> close(true));
        Stream.of(help, more, cancel, ok).forEach(row::add);
        dialog.getRootPane().setDefaultButton(ok);
        dialog.getRootPane()
                .registerKeyboardAction(
                        event -> close(false), KeyStroke.getKeyStroke("ESCAPE"), JComponent.WHEN_IN_FOCUSED_WINDOW);
        return row;
    }

    private void changed() {
        if (dialog.isVisible()) {
            showWhatMatters();
            fit();
            if (preview != null) {
                preview.update(form.toArguments(), previews.isSelected(), this);
            }
        }
    }

    private void showWhatMatters() {
        form.getFields().forEach(field -> field.setVisible(form.isApplicable(field)));
        purpose.setText(wrapped(keys.getMethodPurpose(form.getText("method"))));
        if (slider != null) {
            slider.row.setVisible(
                    form.findField("iso").filter(form::isApplicable).isPresent()
                            && !ValueParser.normalise(form.getText("iso")).equals("local"));
            slider.synchronise();
        }
        if (sensitivity != null) {
            sensitivity.slider.setVisible(
                    form.findField("sensitivity").filter(form::isApplicable).isPresent());
            sensitivity.synchronise();
        }
    }

    /** The window never shrinks by itself, so that no button runs from the mouse. */
    private void fit() {
        Dimension wanted = dialog.getPreferredSize();
        if (wanted.width > dialog.getWidth() || wanted.height > dialog.getHeight()) {
            dialog.setSize(Math.max(wanted.width, dialog.getWidth()), Math.max(wanted.height, dialog.getHeight()));
            keepOnScreen(dialog.getX(), dialog.getY());
        }
    }

    /** The image must stay in sight, for the preview. */
    private void placeBeside(@Nullable Window image) {
        dialog.setLocationRelativeTo(null);
        if (image != null && preview != null) {
            int left = image.getX() - dialog.getWidth();
            int right = image.getX() + image.getWidth();
            Rectangle screen = GUI.getMaxWindowBounds(image);
            keepOnScreen(right + dialog.getWidth() <= screen.getMaxX() || left < screen.x ? right : left, image.getY());
        }
    }

    private void keepOnScreen(int x, int y) {
        Rectangle screen = GUI.getMaxWindowBounds(new Point(x, y));
        dialog.setLocation(
                Math.max(screen.x, Math.min(x, screen.x + screen.width - dialog.getWidth())),
                Math.max(screen.y, Math.min(y, screen.y + screen.height - dialog.getHeight())));
    }

    private void close(boolean isOk) {
        if (preview != null) {
            preview.stop();
        }
        dialog.dispose();
        answer.accept(isOk);
    }

    private String help() {
        return form.getFields().stream()
                .filter(form::isApplicable)
                .map(field -> "<dt><b>" + field.key.presentation.label + "</b> <code>" + field.key.name + "</code><dd>"
                        + field.key.presentation.description)
                .collect(Collectors.joining("", "<html><dl>", "</dl></html>"));
    }

    private static boolean isUnderMore(KeyField field) {
        return field.key.presentation.getPosition() == MethodKey.ADVANCED_POSITION;
    }

    private static String wrapped(String text) {
        return "<html><body style='width: 210px'>" + text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
