package org.meshj.fiji.keys;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.math.BigDecimal;
import java.math.RoundingMode;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.jspecify.annotations.Nullable;
import org.meshj.pipeline.solid.StackDefaults;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/** A slider for the isovalue, with the number that auto stands for. */
final class IsoSlider {
    private static final int STEPS = 1000;

    final JPanel row = new JPanel(new BorderLayout(4, 0));

    private final KeyField iso;
    private final JSlider slider = new JSlider(0, STEPS);
    private final JLabel automatic = new JLabel();
    private @Nullable StackDefaults survey;
    private boolean isSynchronising;

    IsoSlider(KeyField iso) {
        this.iso = iso;
        slider.setEnabled(false);
        slider.setPreferredSize(new Dimension(120, slider.getPreferredSize().height));
        slider.addChangeListener(event -> {
            if (!isSynchronising && survey != null) {
                double step = (survey.max - survey.min) / STEPS;
                iso.setText(rounded(survey.min + slider.getValue() * step, step));
            }
        });
        row.add(slider, BorderLayout.CENTER);
        row.add(automatic, BorderLayout.EAST);
    }

    void setStatistics(StackDefaults stack) {
        survey = stack;
        automatic.setText(
                stack.hasBlobs
                        ? "auto: per object"
                        : "auto: about " + rounded(stack.iso, (stack.max - stack.min) / 100));
    }

    /** Moves the knob to what is typed. */
    void synchronise() {
        StackDefaults stack = survey;
        slider.setEnabled(stack != null);
        if (stack != null && !slider.getValueIsAdjusting()) {
            double value = ValueParser.isNumber(iso.getText()) ? Double.parseDouble(iso.getText()) : stack.iso;
            isSynchronising = true;
            slider.setValue((int) Math.round(STEPS * (value - stack.min) / (stack.max - stack.min)));
            isSynchronising = false;
        }
    }

    /** To the decimal place of a step. */
    private static String rounded(double value, double step) {
        int decimals = step > 0 ? (int) -Math.floor(Math.log10(step)) : 0;
        return Numbers.formatExact(BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue());
    }
}
