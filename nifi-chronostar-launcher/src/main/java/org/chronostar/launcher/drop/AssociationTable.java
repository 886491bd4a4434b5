package org.chronostar.launcher.drop;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chronostar.table.Row;

/** Prints the rows of components.csv for a person. A flagged component's age is no measurement, so it is not shown. */
public final class AssociationTable {
    private AssociationTable() {}

    /** Shows beside each age the one that was planted, for the components that {@code trueAges} names. */
    public static void print(List<Row> components, Map<String, String> trueAges, PrintWriter out) {
        List<Row> sound =
                components.stream().filter(row -> row.text("flags").isEmpty()).toList();
        List<Row> flagged =
                components.stream().filter(row -> !row.text("flags").isEmpty()).toList();
        if (sound.isEmpty()) {
            out.println("  No association with a measurable age.");
        } else {
            named(sound)
                    .right("age (Myr)", row -> numbers(row, "%.1f", "age"))
                    .right("16% to 84%", row -> numbers(row, "%.1f to %.1f", "age_p16", "age_p84"))
                    .right("true age", row -> trueAges.getOrDefault(row.text("component"), ""))
                    .right("birth size (pc)", row -> numbers(row, "%.1f", "sigma_xyz"))
                    .right("spread (km/s)", row -> numbers(row, "%.2f", "sigma_uvw"))
                    .print(out);
        }
        if (!flagged.isEmpty()) {
            out.println();
            out.println("  Flagged, so without a measured age:");
            named(flagged)
                    .left("flags", row -> row.text("flags").replace(";", ", "))
                    .print(out);
        }
    }

    private static TextTable<Row> named(List<Row> rows) {
        return new TextTable<>(rows)
                .left("component", row -> row.text("component"))
                .left("known as", row -> row.text("known_as"))
                .right("stars", row -> numbers(row, "%.0f", "n_stars"));
    }

    private static String numbers(Row row, String format, String... columns) {
        return String.format(
                Locale.ROOT, format, List.of(columns).stream().map(row::number).toArray());
    }
}
