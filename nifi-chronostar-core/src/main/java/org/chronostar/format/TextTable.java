package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.chronostar.table.Table;
import org.chronostar.table.TableException;
import org.jspecify.annotations.Nullable;

/** Gives the cells of a text format their types. */
final class TextTable implements Table {
    private final TextRows rows;
    private final TextProfile profile;
    private final Cells cells = new Cells();
    private long count;

    private TextTable(TextRows rows, TextProfile profile) {
        this.rows = rows;
        this.profile = profile;
    }

    static Layout survey(BufferedInputStream in, TextRows.Opener format) throws IOException {
        TextProfile profile = new TextProfile(format.open(Encodings.narrow(in)));
        return new Layout(profile.columns(), again -> new TextTable(format.open(Encodings.narrow(again)), profile));
    }

    @Override
    public Columns columns() {
        return profile.columns();
    }

    @Override
    public @Nullable Row read() throws IOException {
        if (!rows.next(cells)) {
            return null;
        }
        count++;
        Columns columns = columns();
        cells.trimTo(columns.size());
        String fault = cells.size() > columns.size() ? "more cells than the header has names" : "";
        if (cells.size() < columns.size() && !profile.allowsShortRows()) {
            if (rows.unterminated()) {
                throw new TableException(
                        "The file is cut off: its last row, %d, ends after %d of %d cells. Columns found: %s"
                                .formatted(count, cells.size(), columns.size(), columns));
            }
            fault = "fewer cells than the header has names";
        }
        @Nullable Object[] values = new Object[columns.size()];
        for (int index = 0; index < Math.min(values.length, cells.size()); index++) {
            try {
                values[index] = profile.hasDecimalComma(index)
                        ? cells.decimalCommaValue(index)
                        : cells.value(index, columns.get(index).type());
            } catch (NumberFormatException e) {
                fault = fault.isEmpty() ? columns.get(index).name() + " is not of its declared type" : fault;
            }
        }
        Row row = new Row(columns, values);
        return fault.isEmpty() ? row : row.withFault(fault);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(rows.warnings());
        if (cells.sawLegacyText()) {
            warnings.add(
                    "Some text is not Unicode and was read as Windows-1252. If names look wrong, save it as UTF-8.");
        }
        if (profile.allowsShortRows() && rows.shortRows() == TextRows.ShortRows.POSSIBLE) {
            warnings.add("Some rows have fewer cells than the header has names; their last cells count as missing.");
        }
        return warnings;
    }

    @Override
    public void close() {}
}
