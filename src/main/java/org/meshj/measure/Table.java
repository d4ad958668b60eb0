package org.meshj.measure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.meshj.task.Internal;
import org.meshj.task.Numbers;

/** Named columns, each of numbers or of text. A missing number is NaN. */
public final class Table {
    private final String name;
    private final List<String> columns = new ArrayList<>();
    private final Map<String, DoubleArrayList> numbers = new HashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();

    @Internal
    public Table(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public List<String> columns() {
        return Collections.unmodifiableList(columns);
    }

    public int rows() {
        if (columns.isEmpty()) {
            return 0;
        }
        String first = columns.get(0);
        return isText(first)
                ? column(texts, first).size()
                : column(numbers, first).size();
    }

    /** Makes columns in advance, for a table that may get no row. */
    @Internal
    public Table withNumberColumns(String... names) {
        for (String column : names) {
            numbers.put(column, register(column, new DoubleArrayList()));
        }
        return this;
    }

    /** Appends to a column, which is made at its first use. Every row must add to every column. */
    @Internal
    public Table add(String column, double value) {
        numbers.computeIfAbsent(column, unused -> register(column, new DoubleArrayList()))
                .add(value);
        return this;
    }

    @Internal
    public Table add(String column, String value) {
        texts.computeIfAbsent(column, unused -> register(column, new ArrayList<>()))
                .add(value);
        return this;
    }

    @Internal
    public Table copy() {
        Table copy = new Table(name);
        copy.columns.addAll(columns);
        numbers.forEach((column, values) -> copy.numbers.put(column, values.clone()));
        texts.forEach((column, values) -> copy.texts.put(column, new ArrayList<>(values)));
        return copy;
    }

    public boolean isText(String column) {
        return texts.containsKey(column);
    }

    public double number(String column, int row) {
        return column(numbers, column).getDouble(row);
    }

    /** Any cell as text; a number keeps all its digits. */
    public String text(String column, int row) {
        return isText(column) ? column(texts, column).get(row) : Numbers.formatExact(number(column, row));
    }

    public double sum(String column) {
        return column(numbers, column).doubleStream().sum();
    }

    private <C> C register(String column, C values) {
        columns.add(column);
        return values;
    }

    private <C> C column(Map<String, C> ofKind, String column) {
        C values = ofKind.get(column);
        if (values == null) {
            throw new IllegalArgumentException("The table " + name + " has no such column: " + column);
        }
        return values;
    }

    /** Appends another table's rows. Where a table lacks a column of the other, its cells are NaN or empty. */
    @Internal
    public Table addAll(Table other) {
        int before = rows();
        int after = before + other.rows();
        for (String column : other.columns) {
            if (other.isText(column)) {
                texts.computeIfAbsent(
                                column, unused -> register(column, new ArrayList<>(Collections.nCopies(before, ""))))
                        .addAll(column(other.texts, column));
            } else {
                numbers.computeIfAbsent(
                                column,
                                unused ->
                                        register(column, new DoubleArrayList(Collections.nCopies(before, Double.NaN))))
                        .addAll(column(other.numbers, column));
            }
        }
        texts.values().forEach(cells -> cells.addAll(Collections.nCopies(after - cells.size(), "")));
        numbers.values().forEach(cells -> cells.addAll(Collections.nCopies(after - cells.size(), Double.NaN)));
        return this;
    }

    /** Adds a column with the same text in every row. */
    @Internal
    public Table fillColumn(String column, String value) {
        texts.put(column, register(column, new ArrayList<>(Collections.nCopies(rows(), value))));
        return this;
    }

    /** Replaces one number. */
    @Internal
    public Table set(String column, int row, double value) {
        column(numbers, column).set(row, value);
        return this;
    }

    /** Replaces one text. */
    @Internal
    public Table set(String column, int row, String value) {
        column(texts, column).set(row, value);
        return this;
    }

    /** Adds a column with a number for each row, or replaces it. */
    @Internal
    public Table putColumn(String column, IntToDoubleFunction valueOfRow) {
        DoubleArrayList values = DoubleArrayList.wrap(
                IntStream.range(0, rows()).mapToDouble(valueOfRow).toArray());
        numbers.put(column, numbers.containsKey(column) ? values : register(column, values));
        return this;
    }

    /** Adds the columns of a table with as many rows. */
    @Internal
    public Table addColumns(Table other) {
        Table more = other.copy();
        columns.addAll(more.columns);
        numbers.putAll(more.numbers);
        texts.putAll(more.texts);
        return this;
    }

    @Internal
    public Table withoutRows() {
        Table empty = copy();
        empty.numbers.values().forEach(DoubleArrayList::clear);
        empty.texts.values().forEach(List::clear);
        return empty;
    }

    /** A copy in which a column, if there is one of that name, comes last. */
    @Internal
    public Table withLastColumn(String column) {
        Table copy = copy();
        if (copy.columns.remove(column)) {
            copy.columns.add(column);
        }
        return copy;
    }
}
