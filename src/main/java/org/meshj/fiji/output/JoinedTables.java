package org.meshj.fiji.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.measure.Table;
import org.meshj.task.CancelledException;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** The tables of several runs as one set, with the image and the frame in every row, and the runs that failed. */
public final class JoinedTables {
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final List<String> failures = new ArrayList<>();

    /** The summary comes first. */
    public void addRun(List<Table> ofRun) {
        Table summary = ofRun.get(0);
        for (Table table : ofRun) {
            Table named = new Table(table.name());
            for (int row = 0; row < table.rows() && !table.columns().contains("image"); row++) {
                named.add("image", summary.text("image", 0)).add("frame", summary.number("frame", 0));
            }
            if (table.rows() > 0) {
                tables.computeIfAbsent(table.name(), Table::new).addAll(named.addColumns(table));
            }
        }
    }

    /** A row of the summary for a stack that gave no mesh. */
    public void addStatus(String image, double frame, String status) {
        addRun(Collections.singletonList(
                new Table("summary").add("image", image).add("frame", frame).add("status", status)));
    }

    /** Notes a failure, unless the user has stopped the run. */
    public void addFailure(String run, RuntimeException failure) {
        if (failure instanceof CancelledException) {
            throw failure;
        }
        failures.add(run + ": " + describeFailure(failure));
    }

    public static String describeFailure(RuntimeException failure) {
        return failure instanceof InputException
                ? String.valueOf(failure.getMessage())
                : "MeshJ met a bug of its own: " + failure;
    }

    /** The summary first, with its status last. */
    public List<Table> getTables() {
        return tables.values().stream()
                .map(table -> table.withLastColumn("status"))
                .collect(Collectors.toList());
    }

    /** The Log's last line, for runs that have each had their own. */
    public String getConclusion() {
        Table summary = tables.getOrDefault("summary", new Table("summary"));
        long ok = IntStream.range(0, summary.rows())
                .filter(row -> summary.text("status", row).equals("ok"))
                .count();
        return ok == summary.rows()
                ? "Every row of the summary has status=ok."
                : "Read the status of " + (summary.rows() - ok) + " of " + Numbers.formatCount(summary.rows(), "row")
                        + " in the summary.";
    }

    /** Throws with a line for each failure, if there is any. */
    public void reportFailures(int runs, String noun) {
        if (!failures.isEmpty()) {
            throw new InputException(failures.size() + " of " + Numbers.formatCount(runs, noun) + " failed.\n"
                    + String.join("\n", failures));
        }
    }
}
