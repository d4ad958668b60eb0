package org.meshj.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.meshj.io.ByteSink;
import org.meshj.measure.Table;
import org.meshj.task.Task;

/** A table as RFC 4180 text: UTF-8, commas and decimal points. */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@].*", Pattern.DOTALL);

    /** Spreadsheets also split at semicolons and tabs, which Commons CSV quotes only if it quotes all text. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\r\\n\\t]");

    private CsvWriter() {}

    public static void write(Table table, Path target, Task task) {
        ByteSink.write(target, task, sink -> {
            writeHeader(table, sink);
            writeRows(table, sink);
        });
    }

    static void writeHeader(Table table, ByteSink sink) throws IOException {
        sink.writeText(String.join(",", table.columns()) + "\n");
    }

    static void writeRows(Table table, ByteSink sink) throws IOException {
        for (int row = 0; row < table.rows(); row++) {
            StringJoiner line = new StringJoiner(",", "", "\n");
            for (String column : table.columns()) {
                String cell = table.text(column, row);
                line.add(table.isText(column) ? escape(cell) : cell);
            }
            sink.writeText(line.toString());
        }
    }

    /** An apostrophe keeps a spreadsheet from running text as a formula. */
    private static String escape(String text) {
        String inert = FORMULA.matcher(text).matches() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
