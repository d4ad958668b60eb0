package org.meshj.fiji.keys;

import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** A key's row in the dialog: a box, a choice, or a text with the usual values or a way to browse. */
final class KeyField {
    private static final int COLUMNS = 13;

    final Key key;
    final JLabel label;
    final JPanel editor = new JPanel(new BorderLayout(4, 0));

    private final Supplier<String> getter;
    private final Consumer<String> setter;

    /**
     * Makes the row.
     *
     * @param choices all values, if there are only a few
     * @param offers usual values
     * @param onChange is run after each change, also of a single letter
     */
    KeyField(Key key, String title, List<String> choices, List<String> offers, Runnable onChange) {
        this.key = key;
        label = new JLabel(key.isFlag() ? "" : title);
        JComponent input;
        if (key.isFlag()) {
            JCheckBox box = new JCheckBox(title);
            box.addItemListener(event -> onChange.run());
            getter = () -> Boolean.toString(box.isSelected());
            setter = text -> box.setSelected(Boolean.parseBoolean(text));
            input = box;
        } else if (!choices.isEmpty()) {
            JComboBox<String> choice = new JComboBox<>(choices.toArray(new String[0]));
            choice.addActionListener(event -> onChange.run());
            getter = () -> String.valueOf(choice.getSelectedItem());
            setter = choice::setSelectedItem;
            input = choice;
        } else {
            JComboBox<String> usual = new JComboBox<>(offers.toArray(new String[0]));
            usual.setEditable(true);
            JTextField text = offers.isEmpty()
                    ? new JTextField()
                    : (JTextField) usual.getEditor().getEditorComponent();
            text.setColumns(offers.isEmpty() ? COLUMNS : COLUMNS / 2);
            text.getDocument().addUndoableEditListener(event -> SwingUtilities.invokeLater(onChange));
            getter = () -> text.getText().trim().isEmpty()
                    ? key.defaultText
                    : text.getText().trim();
            setter = offers.isEmpty() ? text::setText : usual::setSelectedItem;
            input = offers.isEmpty() ? text : usual;
        }
        String tip = "<html><body style='width: 300px'><code>" + key.name + "</code>: " + key.presentation.description;
        Stream.of(label, input).forEach(part -> part.setToolTipText(tip));
        editor.add(input, BorderLayout.CENTER);
        if (key.presentation.isPath()) {
            JButton browse = new JButton("Browse");
            browse.addActionListener(event -> browse(title));
            editor.add(browse, BorderLayout.EAST);
        }
    }

    /** The default, if nothing is typed. */
    String getText() {
        return getter.get();
    }

    void setText(String text) {
        setter.accept(text);
    }

    void setVisible(boolean isVisible) {
        label.setVisible(isVisible);
        editor.setVisible(isVisible);
    }

    private void browse(String title) {
        JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
        chooser.setDialogTitle(title);
        chooser.setFileSelectionMode(
                key.presentation.getAttribute(Key.PATH).equals("folder")
                        ? JFileChooser.DIRECTORIES_ONLY
                        : JFileChooser.FILES_AND_DIRECTORIES);
        if (chooser.showDialog(editor, "Choose") == JFileChooser.APPROVE_OPTION) {
            setText(chooser.getSelectedFile().getPath());
        }
    }
}
