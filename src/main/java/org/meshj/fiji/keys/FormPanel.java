package org.meshj.fiji.keys;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** Rows of a label and an editor, from the top down. */
final class FormPanel {
    final JPanel panel = new JPanel(new BorderLayout());

    private final JPanel rows = new JPanel(new GridBagLayout());
    private int count;

    FormPanel() {
        panel.add(rows, BorderLayout.NORTH);
        panel.setBorder(BorderFactory.createEmptyBorder(4, 6, 4, 6));
    }

    void addRow(Component label, Component editor) {
        GridBagConstraints place = new GridBagConstraints();
        place.gridy = count++;
        place.insets = new Insets(2, 3, 2, 3);
        place.gridx = 0;
        place.anchor = GridBagConstraints.LINE_END;
        rows.add(label, place);
        place.gridx = 1;
        place.weightx = 1;
        place.fill = GridBagConstraints.HORIZONTAL;
        rows.add(editor, place);
    }

    void addRow(Component editor) {
        JLabel none = new JLabel();
        none.setVisible(false);
        addRow(none, editor);
    }
}
