package org.meshj.fiji.keys;

import java.awt.Dimension;
import javax.swing.JSlider;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/** A logarithmic slider for the key {@code sensitivity}, from 1/8 to 8. */
final class SensitivitySlider {
    private static final int STEPS_PER_OCTAVE = 4;
    private static final int OCTAVE_COUNT = 3;

    final JSlider slider = new JSlider(-OCTAVE_COUNT * STEPS_PER_OCTAVE, OCTAVE_COUNT * STEPS_PER_OCTAVE, 0);

    private final KeyField field;
    private boolean isSynchronising;

    SensitivitySlider(KeyField field) {
        this.field = field;
        slider.setPreferredSize(new Dimension(120, slider.getPreferredSize().height));
        slider.setToolTipText("To the right: fainter objects and weaker membranes are accepted");
        slider.addChangeListener(event -> {
            if (!isSynchronising) {
                field.setText(Numbers.formatExact(
                        Numbers.round(Math.pow(2, (double) slider.getValue() / STEPS_PER_OCTAVE), 2)));
            }
        });
    }

    /** Moves the knob to the value in the text field. */
    void synchronise() {
        double value = ValueParser.isNumber(field.getText()) ? Double.parseDouble(field.getText()) : 0;
        if (value > 0 && !slider.getValueIsAdjusting()) {
            isSynchronising = true;
            slider.setValue((int) Math.round(STEPS_PER_OCTAVE * Math.log(value) / Math.log(2)));
            isSynchronising = false;
        }
    }
}
