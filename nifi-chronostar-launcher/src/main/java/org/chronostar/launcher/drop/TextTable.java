package org.chronostar.launcher.drop;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A table for a terminal. A column whose cells are all empty is left out. */
final class TextTable<T> {
    private final List<T> rows;
    private final List<StringBuilder> lines = new ArrayList<>();

    TextTable(List<T> rows) {
        this.rows = rows;
        for (int i = 0; i <= rows.size(); i++) {
            lines.add(new StringBuilder());
        }
    }

    TextTable<T> left(String heading, Function<T, String> cell) {
        return column(heading, cell, "-");
    }

    TextTable<T> right(String heading, Function<T, String> cell) {
        return column(heading, cell, "");
    }

    void print(PrintWriter out) {
        lines.forEach(line -> out.println(line.toString().stripTrailing()));
    }

    private TextTable<T> column(String heading, Function<T, String> cell, String alignment) {
        List<String> cells =
                new ArrayList<>(rows.stream().map(cell).map(Terminal::printable).toList());
        if (cells.stream().allMatch(String::isEmpty)) {
            return this;
        }
        cells.addFirst(heading);
        String format = "  %" + alignment
                + cells.stream().mapToInt(String::length).max().orElse(1) + "s";
        for (int i = 0; i < cells.size(); i++) {
            lines.get(i).append(format.formatted(cells.get(i)));
        }
        return this;
    }
}
