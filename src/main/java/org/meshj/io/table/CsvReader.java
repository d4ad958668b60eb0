package org.meshj.io.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.meshj.measure.Table;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** Reads back what {@link CsvWriter} wrote. */
final class CsvReader {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setHeader().get();

    private static final Set<String> TEXT_COLUMNS = new HashSet<>(Arrays.asList(
            "image",
            "method",
            "unit",
            "keys",
            "status",
            "metric",
            "check",
            "source_label",
            "name",
            "segmentation",
            "notes"));

    private CsvReader() {}

    static Table read(Path path, String name) {
        try (CSVParser rows = CSVParser.parse(path, StandardCharsets.UTF_8, FORMAT)) {
            List<String> columns = rows.getHeaderNames();
            if (columns.isEmpty()) {
                throw new EOFException("The header line is missing.");
            }
            Table table = new Table(name);
            for (CSVRecord row : rows) {
                for (String column : columns) {
                    if (TEXT_COLUMNS.contains(column)) {
                        table.add(column, row.get(column).replaceFirst("^'(?=\\s*[=+\\-@])", ""));
                    } else {
                        table.add(column, Numbers.parse(row.get(column)));
                    }
                }
            }
            return table;
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new InputException(path + " is damaged. Delete its folder, and run again.", e);
        }
    }
}
