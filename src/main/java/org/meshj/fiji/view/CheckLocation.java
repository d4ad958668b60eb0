package org.meshj.fiji.view;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshj.measure.Table;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.Numbers;

/** A row of the checks table that names a place, to which the viewer can go. */
final class CheckLocation {
    final double[] position;

    /** NaN if the row names none. */
    final double object;

    /** Empty for a mesh without levels. */
    final OptionalInt level;

    final boolean isViolated;
    private final String title;

    private CheckLocation(Table checks, int row) {
        position = Stream.of("x", "y", "z")
                .mapToDouble(axis -> checks.number(axis, row))
                .toArray();
        object = checks.number("label", row);
        level = checks.columns().contains("level")
                ? OptionalInt.of((int) checks.number("level", row))
                : OptionalInt.empty();
        isViolated = checks.number("held", row) == 0;
        title = (isViolated ? "MISSED: " : "") + checks.text("check", row) + " = "
                + Numbers.formatExact(Numbers.round(checks.number("value", row), 3))
                + (Double.isNaN(object) ? "" : ", object " + Numbers.formatExact(object))
                + (level.isPresent() ? ", level " + level.getAsInt() : "");
    }

    /** The misses come first. */
    static List<CheckLocation> listLocations(MeshResult result) {
        return result.tables().stream()
                .filter(table -> table.name().equals("checks"))
                .flatMap(checks -> IntStream.range(0, checks.rows()).mapToObj(row -> new CheckLocation(checks, row)))
                .filter(row -> !Double.isNaN(row.position[0]))
                .sorted(Comparator.comparing(row -> !row.isViolated))
                .collect(Collectors.toList());
    }

    @Override
    public String toString() {
        return title;
    }
}
