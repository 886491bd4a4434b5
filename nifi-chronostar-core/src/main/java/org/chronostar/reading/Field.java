package org.chronostar.reading;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chronostar.table.CellText;
import org.chronostar.table.Row;

/**
 * Where a quantity is in a row, and how it comes to its usual unit.
 *
 * @param index its column, or the first of its {@code parts}
 * @param parts the columns that together spell a sexagesimal angle, as in an MRT; else empty
 */
record Field(Quantity quantity, int index, double scale, List<Integer> parts) {
    private static final Pattern SEXAGESIMAL = Pattern.compile(
            "([+-]?) ?(\\d{1,3}) ?([hd°: ]) ?(\\d{1,2}(?:[.,]\\d*)?)(?: ?[m'′: ] ?(\\d{1,2}(?:[.,]\\d*)?))? ?(?:[ms'′\"″]|'')?");

    /** The value, or NaN if it is missing or unreadable. */
    double read(Row row) {
        double value = parts.isEmpty() ? row.number(index) * scale : Double.NaN;
        if (Double.isNaN(value) && (quantity == Quantity.RA || quantity == Quantity.DEC)) {
            return degrees(parts.isEmpty() ? row.text(index) : spell(row));
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Whether the cell holds something, readable or not. */
    boolean isFilled(Row row) {
        return row.get(index) instanceof String text && !CellText.isMissingNumber(CellText.plain(text));
    }

    private String spell(Row row) {
        return String.join(" ", parts.stream().map(row::text).toList());
    }

    private double degrees(String text) {
        Matcher angle = SEXAGESIMAL.matcher(CellText.plain(text).replaceAll(" +", " "));
        if (!angle.matches()) {
            return Double.NaN;
        }
        double minutes = Double.parseDouble(angle.group(4).replace(',', '.'));
        double seconds =
                angle.group(5) == null ? 0 : Double.parseDouble(angle.group(5).replace(',', '.'));
        boolean hours = quantity == Quantity.RA && !"d°".contains(angle.group(3));
        double size = (Integer.parseInt(angle.group(2)) + minutes / 60 + seconds / 3600) * (hours ? 15 : 1);
        return minutes > 60 || seconds > 60 ? Double.NaN : angle.group(1).equals("-") ? -size : size;
    }
}
