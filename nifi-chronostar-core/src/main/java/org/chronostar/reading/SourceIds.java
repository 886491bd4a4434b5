package org.chronostar.reading;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chronostar.table.CellText;
import org.chronostar.table.Row;

/** Reads a column of ids exactly, and knows when a spreadsheet or a floating-point type has rounded them. */
public final class SourceIds {
    private static final Pattern DESIGNATION = Pattern.compile("(?i)(?:b')?Gaia[ _]*E?DR\\d[ _]+(\\d+)'?");
    /** The forms that keep a spreadsheet from rounding, and those that pandas gives to whole numbers and bytes. */
    private static final Pattern PROTECTED = Pattern.compile("(?:'|=\"|b')?(\\d+)(?:[\"']|[.,]0+)?");

    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([,. ]\\d{3}){4,6}");
    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?[eE]\\+?0*(1[5-9])");
    private static final Pattern WITH_POINT = Pattern.compile("\\d{16,20}[.,]0+");
    private static final int SPREADSHEET_DIGITS = 15;
    private static final int FEWEST_GAIA_DIGITS = 10;

    private final int index;
    private final boolean zeroFilled;
    private final boolean printedFromDoubles;

    /** The index is -1 if there is no such column. */
    public SourceIds(int index, List<Row> sample) {
        this.index = index;
        // A spreadsheet that shows every digit fills those after the fifteenth with zeros.
        List<String> tails = sample.stream()
                .map(row -> tidy(row.text(index)))
                .filter(id -> id.length() > SPREADSHEET_DIGITS + 2 && isDigits(id))
                .distinct()
                .map(id -> id.substring(SPREADSHEET_DIGITS))
                .toList();
        zeroFilled = tails.size() > 2 && tails.stream().allMatch(tail -> tail.matches("0+"));
        // Ids that end in ".0" have been through a double, unless one of them is a number that no double holds.
        printedFromDoubles = sample.stream()
                .map(row -> row.text(index))
                .filter(WITH_POINT.asMatchPredicate())
                .map(text -> new BigDecimal(tidy(text)))
                .allMatch(id -> id.compareTo(new BigDecimal(id.doubleValue())) == 0
                        || id.compareTo(BigDecimal.valueOf(id.doubleValue())) == 0);
    }

    public boolean isRounded(Row row) {
        return switch (row.get(index)) {
            case Float number -> Math.abs(number) >= 0x1p24;
            case Double number -> Math.abs(number) >= 1e15;
            case Long number -> zeroFilled && number >= 1_000_000_000_000_000L;
            case String text ->
                (zeroFilled && tidy(text).length() > SPREADSHEET_DIGITS)
                        || ROUNDED.matcher(text).matches()
                        || (printedFromDoubles && WITH_POINT.matcher(text).matches());
            case null, default -> false;
        };
    }

    /** The id, which for a Gaia designation is its number; empty if it is missing or rounded. */
    public String read(Row row) {
        if (isRounded(row)) {
            return "";
        }
        return switch (row.get(index)) {
            case null -> "";
            case Long number -> number < 0 ? "" : number.toString(); // Such as -9999, for none.
            case Number number when number.doubleValue() == number.longValue() -> Long.toString(number.longValue());
            case Object other -> tidy(other.toString());
        };
    }

    /** Whether the text is a Gaia id or designation, whole or rounded. */
    static boolean mayBeGaia(String text) {
        String id = tidy(text);
        return (id.length() >= FEWEST_GAIA_DIGITS && isDigits(id))
                || ROUNDED.matcher(text).matches();
    }

    static boolean isDigits(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    private static String tidy(String cell) {
        if (isDigits(cell)) {
            return cell;
        }
        String text = CellText.plain(cell);
        for (Pattern form : List.of(DESIGNATION, PROTECTED)) {
            Matcher number = form.matcher(text);
            if (number.matches()) {
                return number.group(1);
            }
        }
        if (GROUPED.matcher(text).matches()) {
            return text.replaceAll("\\D", "");
        }
        return CellText.isMissingNumber(text) ? "" : cell.replace('\u00a0', ' ').strip();
    }
}
