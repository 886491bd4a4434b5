package org.chronostar.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The cells of one row. Columns are found by name whatever their case; a column that is absent reads as missing. */
public final class Row {
    public static final Row EMPTY = new Row(Columns.NONE);

    private final Columns columns;
    private final @Nullable Object[] cells;
    private final String fault;

    /** Takes over the array, whose values must be of the {@link Column.Type types} of their columns. */
    public Row(Columns columns, @Nullable Object... cells) {
        this("", columns, cells);
    }

    private Row(String fault, Columns columns, @Nullable Object[] cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(cells.length + " cells for " + columns.size() + " columns");
        }
        this.columns = columns;
        this.cells = cells;
        this.fault = fault;
    }

    /** A row that the file holds but that cannot be trusted, such as one with too many cells. */
    public Row withFault(String reason) {
        return new Row(reason, columns, cells);
    }

    /** Why the cells cannot be trusted; empty for a sound row. */
    public String fault() {
        return fault;
    }

    public Columns columns() {
        return columns;
    }

    public @Nullable Object get(int index) {
        return index < 0 ? null : cells[index];
    }

    /** The cell as a number, or NaN if it is missing or is no number. True is 1 and false is 0. */
    public double number(int index) {
        return switch (get(index)) {
            case Number number -> number.doubleValue();
            case Boolean flag -> flag ? 1 : 0;
            case String text -> CellText.toNumber(text);
            case null, default -> Double.NaN;
        };
    }

    /** The cell as a number, or NaN if it is missing or is no number. True is 1 and false is 0. */
    public double number(String column) {
        return number(columns.indexOf(column));
    }

    /** The cell as text, which is empty if it is missing. */
    public String text(int index) {
        Object cell = get(index);
        return cell == null ? "" : cell.toString();
    }

    /** The cell as text, which is empty if it is missing. */
    public String text(String column) {
        return text(columns.indexOf(column));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Row row && columns.equals(row.columns) && Arrays.equals(cells, row.cells);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(cells);
    }

    @Override
    public String toString() {
        return Arrays.toString(cells);
    }
}
