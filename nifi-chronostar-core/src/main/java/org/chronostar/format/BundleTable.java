package org.chronostar.format;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chronostar.table.ByteSource;
import org.chronostar.table.Column;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.chronostar.table.Table;
import org.chronostar.table.TableException;
import org.chronostar.table.Unit;
import org.jspecify.annotations.Nullable;

/** The one or many files of an input as one table. */
final class BundleTable implements Table {
    private final Columns columns;
    private final Iterator<Layout> layouts;
    private final Parts parts;
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable Current current;

    /** Where each of the bundle's columns is in the current file; null if that file has just those columns. */
    private int @Nullable [] places;

    private record Current(Parts.Part part, Table table) {}

    private BundleTable(Columns columns, List<Layout> layouts, Parts parts) {
        this.columns = columns;
        this.layouts = layouts.iterator();
        this.parts = parts;
    }

    static Table open(ByteSource source) throws IOException {
        List<Layout> layouts = new ArrayList<>();
        Columns columns = null;
        Parts.Part part = null;
        try (Parts parts = new Parts(source.open())) {
            while ((part = parts.next()) != null) {
                Layout layout = Tables.survey(part.bytes());
                columns = columns == null ? layout.columns() : merge(columns, layout.columns());
                layouts.add(layout);
                if (!part.name().isEmpty()) {
                    Parts.drain(part.bytes());
                }
                part = null;
            }
        } catch (IOException e) {
            throw explain(e, part);
        }
        if (columns == null) {
            throw new TableException("The archive holds no table");
        }
        return new BundleTable(columns, layouts, new Parts(source.open()));
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public @Nullable Row read() throws IOException {
        try {
            while (true) {
                if (current == null) {
                    Parts.Part part = layouts.hasNext() ? parts.next() : null;
                    if (part == null) {
                        return null;
                    }
                    Table table = layouts.next().opener().open(part.bytes());
                    current = new Current(part, table);
                    places = table.columns().equals(columns) ? null : places(columns, table.columns());
                }
                Row row = current.table().read();
                if (row != null) {
                    return places == null ? row : conform(row, places);
                }
                warnings.addAll(current.table().warnings());
                current.table().close();
                Parts.drain(current.part().bytes());
                current = null;
            }
        } catch (IOException e) {
            throw explain(e, current == null ? null : current.part());
        }
    }

    @Override
    public List<String> warnings() {
        if (!parts.skipped().isEmpty()) {
            warnings.add("Passed over in the archive: " + String.join(", ", parts.skipped()) + ".");
        }
        return List.copyOf(warnings);
    }

    @Override
    public void close() throws IOException {
        try (parts) {
            if (current != null) {
                current.table().close();
            }
        }
    }

    private Row conform(Row row, int[] places) {
        @Nullable Object[] cells = new Object[places.length];
        for (int index = 0; index < places.length; index++) {
            Object cell = row.get(places[index]);
            if (cell != null) {
                cells[index] = switch (columns.get(index).type()) {
                    case TEXT -> cell.toString();
                    case DOUBLE -> row.number(places[index]);
                    default -> cell;
                };
            }
        }
        return new Row(columns, cells).withFault(row.fault());
    }

    private static int[] places(Columns wanted, Columns own) {
        return IntStream.range(0, wanted.size())
                .map(index -> index < own.size()
                                && own.get(index)
                                        .name()
                                        .equals(wanted.get(index).name())
                        ? index
                        : own.indexOf(wanted.get(index).name()))
                .toArray();
    }

    private static Columns merge(Columns earlier, Columns next) throws TableException {
        int[] places = places(earlier, next);
        if (earlier.size() != next.size() || IntStream.of(places).anyMatch(place -> place < 0)) {
            throw new TableException("The files of one archive must have the same columns. This one has " + next
                    + "; those before it have " + earlier);
        }
        List<Column> merged = new ArrayList<>();
        for (int index = 0; index < places.length; index++) {
            Column first = earlier.get(index);
            Column other = next.get(places[index]);
            if (!first.unit().isEmpty()
                    && !other.unit().isEmpty()
                    && !Unit.parse(first.unit()).equals(Unit.parse(other.unit()))) {
                throw new TableException("Column %s is in %s here, and in %s in the files before"
                        .formatted(first.name(), other.unit(), first.unit()));
            }
            String unit = first.unit().isEmpty() ? other.unit() : first.unit();
            merged.add(new Column(first.name(), widest(first.type(), other.type()), unit, first.ucd()));
        }
        return new Columns(merged);
    }

    /** A double cannot hold a 64-bit id, so integers and reals meet as text. */
    private static Column.Type widest(Column.Type first, Column.Type second) {
        if (first == second) {
            return first;
        }
        boolean reals = Set.of(first, second).equals(Set.of(Column.Type.FLOAT, Column.Type.DOUBLE));
        return reals ? Column.Type.DOUBLE : Column.Type.TEXT;
    }

    private static TableException explain(IOException fault, Parts.@Nullable Part part) {
        String where = part == null || part.name().isEmpty() ? "" : part.name() + ": ";
        return new TableException(
                where
                        + switch (fault) {
                            case TableException known -> known.getMessage();
                            case EOFException cut -> "The file is cut off before its end; fetch it again";
                            default -> "The file is damaged or cut off: " + fault.getMessage();
                        },
                fault);
    }
}
