package org.meshj.fiji.view;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import org.meshj.pipeline.ColourChoice;
import org.meshj.render.Scene;
import org.meshj.task.ValueParser;

/** The viewer's controls, each for one {@link RenderKey}. */
final class RenderControls {
    private static final int CUT_STEPS = 400;

    final JPanel panel = new JPanel(new GridLayout(0, 1));

    private final Scene scene;
    private final BiConsumer<RenderKey, String> changes;

    /** Each makes one control show the look. */
    private final List<Runnable> refreshers = new ArrayList<>();

    private RenderSettings look;
    private boolean isRefreshing;

    /** The listener gets what the user sets. */
    RenderControls(MeshRendering figure, boolean hasStack, BiConsumer<RenderKey, String> changes) {
        scene = figure.scene;
        look = figure.getSettings();
        this.changes = changes;
        JCheckBox slice = flag("Slice", RenderKey.SLICE, "true", "false", () -> look.showsSlice());
        slice.setEnabled(hasStack);
        slice.setToolTipText(hasStack ? "The stack, in the plane" : "Open the stack, or give View Mesh its image");
        addRow(
                new JLabel("Colour"),
                choice(RenderKey.COLOUR, ColourChoice.listChoices(figure.result)),
                new JLabel("Range"),
                field(RenderKey.COLOUR_RANGE, "auto, or low,high"),
                new JLabel("Backdrop"),
                choice(RenderKey.BACKDROP, Arrays.asList("white", "gray", "black")));
        JPanel cutting = addRow(
                new JLabel("Cut"), choice(RenderKey.CUT, Arrays.asList("none", "x", "y", "z")), cutSlider(), slice);
        if (scene.model.getLevelCount() > 1) {
            cutting.add(new JLabel("Level"));
            cutting.add(levelSlider());
        }
        addRow(
                new JLabel("Hide"),
                field(RenderKey.HIDE, "Labels, as in 1,5-9"),
                new JLabel("Opacity"),
                field(RenderKey.OPACITY, "From 0 to 1, for all or for labels, as in 0.3,7:1"),
                flag("Smooth", RenderKey.SHADING, "smooth", "flat", () -> scene.smooth),
                flag("Edges", RenderKey.EDGES, "true", "false", () -> scene.edges),
                flag("Axes", RenderKey.SHOW_AXES, "true", "false", () -> look.showsAxes()));
        showSettings(look);
    }

    static JPanel createRow(Component... parts) {
        JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 5, 1));
        Arrays.stream(parts).forEach(row::add);
        return row;
    }

    /** The scene must have that look already. */
    void showSettings(RenderSettings current) {
        look = current;
        isRefreshing = true;
        refreshers.forEach(Runnable::run);
        isRefreshing = false;
    }

    private JPanel addRow(Component... parts) {
        JPanel row = createRow(parts);
        panel.add(row);
        return row;
    }

    private void set(RenderKey key, String text) {
        if (!isRefreshing && !text.equals(look.getText(key))) {
            changes.accept(key, text);
        }
    }

    private JComboBox<String> choice(RenderKey key, List<String> choices) {
        JComboBox<String> box = new JComboBox<>(choices.toArray(new String[0]));
        box.setMaximumRowCount(20);
        box.addActionListener(event -> set(key, box.getItemAt(box.getSelectedIndex())));
        refreshers.add(() -> box.setSelectedItem(ValueParser.normalise(look.getText(key))));
        return box;
    }

    private JCheckBox flag(String label, RenderKey key, String on, String off, BooleanSupplier isOn) {
        JCheckBox box = new JCheckBox(label);
        box.addActionListener(event -> set(key, box.isSelected() ? on : off));
        refreshers.add(() -> box.setSelected(isOn.getAsBoolean()));
        return box;
    }

    /** It takes effect on Enter, or when it is left. Emptied, it has its default. */
    private JTextField field(RenderKey key, String tip) {
        JTextField field = new JTextField(7);
        field.setToolTipText(tip);
        Runnable apply = () -> set(
                key,
                field.getText().trim().isEmpty()
                        ? key.defaultText
                        : field.getText().trim());
        field.addActionListener(event -> apply.run());
        field.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                apply.run();
            }
        });
        refreshers.add(() -> field.setText(look.getText(key)));
        return field;
    }

    private JSlider cutSlider() {
        JSlider slider = new JSlider(0, CUT_STEPS);
        slider.addChangeListener(event -> {
            double place = boxStart() + boxLength() * slider.getValue() / CUT_STEPS;
            set(
                    RenderKey.CUT_AT,
                    RenderSettings.formatList(new double[] {place}, RenderSettings.computeRoundingUnit(boxLength())));
        });
        refreshers.add(() -> {
            slider.setEnabled(scene.cutAxis != Scene.NO_CUT || scene.slicer != null);
            double share = Double.isNaN(scene.cutAt) ? 0.5 : (scene.cutAt - boxStart()) / boxLength();
            slider.setValue((int) Math.round(CUT_STEPS * share));
        });
        return slider;
    }

    private JSlider levelSlider() {
        int levels = scene.model.getLevelCount();
        JSlider slider = new JSlider(0, levels - 1);
        slider.setPreferredSize(new Dimension(110, slider.getPreferredSize().height));
        slider.addChangeListener(event -> set(RenderKey.LEVEL, Integer.toString(slider.getValue())));
        refreshers.add(() -> slider.setValue(look.getLevel(levels)));
        return slider;
    }

    private double boxStart() {
        return scene.getBounds()[scene.getPlaneAxis()];
    }

    private double boxLength() {
        return scene.getBounds()[3 + scene.getPlaneAxis()] - boxStart();
    }
}
