package org.meshj.io.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.meshj.io.AtomicFiles;
import org.meshj.io.ByteSink;
import org.meshj.measure.Table;
import org.meshj.task.Task;

/** The tables of a batch's stacks on disk, from which they are joined one at a time, also after a restart. */
public final class BatchTables {
    private static final List<String> NAMES =
            Arrays.asList("objects", "quality", "contacts", "checks", "vertices", "tracks", "parents", "summary");

    private final Path folder;

    /** They are kept in a hidden folder inside this one. */
    public BatchTables(Path parent) {
        folder = parent.resolve(".meshj-batch");
    }

    /** The summary is written last, so it marks a stack as finished. */
    public void writeTables(String stack, List<Table> tables, Task task) {
        for (String name : NAMES) {
            tables.stream()
                    .filter(table -> table.name().equals(name))
                    .forEach(table -> CsvWriter.write(table, fileOf(stack, name), task));
        }
    }

    public Optional<Table> readSummary(String stack) {
        return read(stack, "summary");
    }

    /** The summary is deleted first, so that an interrupted removal does not leave the stack marked as finished. */
    public void deleteTables(String stack) {
        AtomicFiles.delete(fileOf(stack, "summary"));
        NAMES.forEach(name -> AtomicFiles.delete(fileOf(stack, name)));
    }

    /** Writes the summary, and each other table with the rows of these stacks, as NAME.csv. Deletes stale tables. */
    public void concatenateTables(Table summary, List<String> stacks, Path target, Task task) {
        CsvWriter.write(summary, target.resolve("summary.csv"), task);
        task.log("Saved " + target.resolve("summary.csv"));
        List<String> writtenNames = new ArrayList<>();
        for (String name : NAMES.subList(0, NAMES.size() - 1)) {
            Table columns = new Table(name);
            stacks.forEach(stack -> read(stack, name).ifPresent(part -> columns.addAll(part.withoutRows())));
            if (!columns.columns().isEmpty()) {
                ByteSink.write(target.resolve(name + ".csv"), task, sink -> {
                    CsvWriter.writeHeader(columns, sink);
                    for (String stack : stacks) {
                        CsvWriter.writeRows(
                                columns.copy().addAll(read(stack, name).orElse(columns)), sink);
                    }
                });
                task.log("Saved " + target.resolve(name + ".csv"));
                writtenNames.add(name);
            }
        }
        StaleTables.delete(target, writtenNames, task);
    }

    private Optional<Table> read(String stack, String name) {
        return Optional.of(fileOf(stack, name)).filter(Files::exists).map(file -> CsvReader.read(file, name));
    }

    private Path fileOf(String stack, String name) {
        return folder.resolve(stack).resolve(name + ".csv");
    }
}
