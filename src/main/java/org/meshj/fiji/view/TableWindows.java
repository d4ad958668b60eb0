package org.meshj.fiji.view;

import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.measure.Table;
import org.meshj.measure.Units;

/** Publishes tables as ImageJ's. */
public final class TableWindows {
    private static final int DECIMALS = 4;

    /** The windows' order down the right side of the screen, and the shares of its height at which they start. */
    private static final List<String> ORDER = Arrays.asList("summary", "objects", "contacts", "checks", "quality");

    private static final double[] STARTS = {0, 0.17, 0.49, 0.66, 0.83, 1};

    private TableWindows() {}

    static String getTitle(String table) {
        return "MeshJ " + table;
    }

    /** A window for each table, named as in "MeshJ objects"; nothing without a display. */
    private static void show(List<Table> tables) {
        if (GraphicsEnvironment.isHeadless() || IJ.getInstance() == null) {
            return;
        }
        for (int place = 0; place < ORDER.size(); place++) {
            String name = ORDER.get(place);
            Window earlier = WindowManager.getWindow(getTitle(name));
            Optional<Table> table =
                    tables.stream().filter(one -> one.name().equals(name)).findFirst();
            if (table.isPresent() && table.get().rows() > 0) {
                showWithUnits(table.get(), unitOf(tables));
                Window window = WindowManager.getWindow(getTitle(name));
                if (earlier == null && window != null) {
                    window.setBounds(ScreenLayout.ofImageJ().getTableBounds(STARTS[place], STARTS[place + 1]));
                }
            } else if (earlier instanceof TextWindow) {
                // It would pass for a table of this mesh.
                ((TextWindow) earlier).close(false);
            }
        }
    }

    /**
     * Only the headings that are drawn get the units, so macros and saved files keep the columns' names. Where the unit
     * goes by the row, it gets a column.
     */
    private static void showWithUnits(Table table, String unit) {
        ResultsTable converted = convert(table, statusFirst(table));
        for (String column : Arrays.asList("check", "metric")) {
            for (int row = 0; table.isText(column) && row < table.rows(); row++) {
                converted.setValue("unit", row, Units.getUnit(table.text(column, row), unit));
            }
        }
        converted.show(getTitle(table.name()));
        Window window = WindowManager.getWindow(getTitle(table.name()));
        if (window instanceof TextWindow) {
            TextPanel panel = ((TextWindow) window).getTextPanel();
            panel.updateColumnHeadings(Arrays.stream(panel.getColumnHeadings().split("\t", -1))
                    .map(column -> Units.formatHeading(column, unit))
                    .collect(Collectors.joining("\t")));
        }
    }

    /** That of the summary. The stacks of a batch may have several, and then its column says which. */
    private static String unitOf(List<Table> tables) {
        Set<String> units = tables.stream()
                .filter(table -> table.name().equals("summary") && table.isText("unit"))
                .flatMap(summary -> IntStream.range(0, summary.rows()).mapToObj(row -> summary.text("unit", row)))
                .filter(unit -> !unit.isEmpty())
                .collect(Collectors.toSet());
        return units.size() == 1 ? units.iterator().next() : "unit";
    }

    /** Shows the tables, and copies the one that {@code results} names. */
    public static void publishTables(List<Table> tables, String results) {
        show(tables);
        tables.stream()
                .filter(table ->
                        table.name().equals("vertices") && IJ.getInstance() != null && !results.equals("vertices"))
                .forEach(table -> showWithUnits(table, unitOf(tables)));
        tables.stream().filter(table -> table.name().equals(results)).forEach(TableWindows::replaceResults);
    }

    /** For tables that belong to no mesh. */
    public static void showEach(List<Table> tables) {
        tables.stream().filter(table -> table.rows() > 0).forEach(table -> convert(table)
                .show(getTitle(table.name())));
    }

    public static void replaceResults(Table table) {
        ResultsTable results = convert(table);
        Analyzer.setResultsTable(results);
        results.show("Results");
    }

    /** In a window, the status must be seen without scrolling. */
    private static List<String> statusFirst(Table table) {
        List<String> columns = new ArrayList<>(table.columns());
        if (columns.remove("status")) {
            columns.add(0, "status");
        }
        return columns;
    }

    private static ResultsTable convert(Table table) {
        return convert(table, table.columns());
    }

    private static ResultsTable convert(Table table, List<String> columns) {
        ResultsTable converted = new ResultsTable();
        converted.showRowNumbers(false);
        converted.setPrecision(DECIMALS);
        for (int row = 0; row < table.rows(); row++) {
            converted.incrementCounter();
            for (String column : columns) {
                if (table.isText(column)) {
                    converted.addValue(column, table.text(column, row));
                } else {
                    converted.addValue(column, table.number(column, row));
                }
            }
        }
        return converted;
    }
}
