package org.chronostar.reading;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chronostar.table.Column;
import org.chronostar.table.Unit;

/**
 * A column's name taken apart: "Plx_1 [mas]" is "plx" from table "1" of a cross-match, in mas.
 *
 * @param whole the letters and digits of the name, in lower case, without the unit
 * @param stem the same without the origin
 * @param origin the mark of the table that the column came from, or empty
 * @param unit the declared unit, else the one in the name, else empty
 */
record ColumnName(String whole, String stem, String origin, String unit) {
    private static final Pattern BRACKETED_UNIT = Pattern.compile("(.+?)[ _]*[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern TRAILING_UNIT =
            Pattern.compile("(.+?)[_ /](deg|rad|hours?|mas|arcsec|mas[_/ ]?yr|mas_per_y(?:ea)?r|k?pc|km[_/]?s|m[_/]s)");
    private static final String GAIA = "gaia_?(?:e?dr\\d)?|e?dr\\d";
    private static final Pattern PREFIXED = Pattern.compile("(" + GAIA + "|\\w+(?=\\.))[_. ](.+)");
    private static final Pattern SUFFIXED = Pattern.compile("(.+?)[_. ](" + GAIA + "|\\d|[xy])");
    private static final int LONGEST_NAME = 80;

    static ColumnName of(Column column) {
        String name = column.name().length() > LONGEST_NAME ? "" : column.name().toLowerCase(Locale.ROOT);
        String unit = "";
        Matcher bracketed = BRACKETED_UNIT.matcher(name);
        Matcher trailing = TRAILING_UNIT.matcher(name);
        if (bracketed.matches()) {
            name = bracketed.group(1);
            unit = Unit.parse(bracketed.group(2)).isPresent()
                            || bracketed.group(2).contains("/")
                    ? bracketed.group(2)
                    : "";
        } else if (trailing.matches()) {
            name = trailing.group(1);
            unit = trailing.group(2).replaceFirst("_(per_)?| ", "/");
        }
        unit = column.unit().isBlank() || column.unit().matches("-+") ? unit : column.unit();
        Matcher prefixed = PREFIXED.matcher(name);
        Matcher suffixed = SUFFIXED.matcher(name);
        if (prefixed.matches()) {
            return new ColumnName(letters(name), letters(prefixed.group(2)), letters(prefixed.group(1)), unit);
        } else if (suffixed.matches()) {
            return new ColumnName(letters(name), letters(suffixed.group(1)), letters(suffixed.group(2)), unit);
        }
        return new ColumnName(letters(name), letters(name), "", unit);
    }

    static String letters(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replace("σ", "sigma")
                .replace('\u00b5', 'μ')
                .replaceAll("[^\\p{L}\\d]", "");
    }

    /** The usual names for the error of a value, as {@link #letters}. */
    static List<String> errorsOf(String value) {
        return List.of(
                value + "error",
                "e" + value,
                value + "err",
                "err" + value,
                "error" + value,
                "sigma" + value,
                "sig" + value,
                value + "sigma",
                value + "sig",
                value + "uncertainty",
                value + "unc",
                "unc" + value,
                value + "e");
    }

    boolean isFromGaia() {
        return origin.contains("gaia") || origin.contains("dr");
    }
}
