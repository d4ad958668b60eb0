package org.meshj.fiji.view;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.AWTEventListener;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import org.meshj.measure.Table;

/**
 * Ties a mesh's objects to the rows of the window "MeshJ objects". That window may be sorted, be replaced, or be about
 * another mesh or frame, so it is sought each time, and a row is known by its label and its centre.
 */
final class ObjectTableSelection implements AutoCloseable {
    private final Table objects;
    private final AWTEventListener listener;

    /** The listener gets the label of each row that the user selects. */
    ObjectTableSelection(Table objects, IntConsumer selections) {
        this.objects = objects;
        listener = event -> {
            if (event.getID() == MouseEvent.MOUSE_RELEASED || event.getID() == KeyEvent.KEY_RELEASED) {
                panel().filter(panel -> SwingUtilities.isDescendingFrom((Component) event.getSource(), panel))
                        .ifPresent(panel -> labelOf(panel.getResultsTable(), panel.getSelectionStart())
                                .ifPresent(selections));
            }
        };
        Toolkit.getDefaultToolkit().addAWTEventListener(listener, AWTEvent.MOUSE_EVENT_MASK | AWTEvent.KEY_EVENT_MASK);
    }

    /** In the mesh's own table. */
    OptionalInt findRow(int label) {
        return IntStream.range(0, objects.rows())
                .filter(row -> objects.number("label", row) == label)
                .findFirst();
    }

    /** Selects an object's row in the window, and scrolls to it. */
    void selectLabel(int label) {
        panel().ifPresent(panel -> {
            ResultsTable shown = panel.getResultsTable();
            IntStream.range(0, shown.size())
                    .filter(row -> shown.getValue("label", row) == label
                            && labelOf(shown, row).isPresent())
                    .findFirst()
                    .ifPresent(row -> {
                        panel.showRow(row);
                        panel.setSelection(row, row);
                    });
        });
    }

    void clearSelection() {
        panel().ifPresent(TextPanel::resetSelection);
    }

    @Override
    public void close() {
        Toolkit.getDefaultToolkit().removeAWTEventListener(listener);
    }

    /** Empty if that row of the window is not about an object of this mesh. */
    private OptionalInt labelOf(ResultsTable shown, int row) {
        if (row < 0 || row >= shown.size()) {
            return OptionalInt.empty();
        }
        int label = (int) shown.getValue("label", row);
        OptionalInt own = findRow(label);
        boolean isSame = own.isPresent()
                && Stream.of("x", "y", "z")
                        .allMatch(axis ->
                                Double.compare(shown.getValue(axis, row), objects.number(axis, own.getAsInt())) == 0);
        return isSame ? OptionalInt.of(label) : OptionalInt.empty();
    }

    private static Optional<TextPanel> panel() {
        Window window = WindowManager.getWindow(TableWindows.getTitle("objects"));
        return Optional.ofNullable(window instanceof TextWindow ? ((TextWindow) window).getTextPanel() : null)
                .filter(panel -> panel.getResultsTable() != null
                        && Stream.of("label", "x", "y", "z").allMatch(panel.getResultsTable()::columnExists));
    }
}
