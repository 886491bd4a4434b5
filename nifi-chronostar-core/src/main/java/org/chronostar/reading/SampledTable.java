package org.chronostar.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.chronostar.table.Table;
import org.jspecify.annotations.Nullable;

/** A table whose first rows can be seen before it is read. */
public final class SampledTable implements Table {
    private static final int SAMPLE_ROWS = 200;

    private final Table table;
    private final List<Row> first = new ArrayList<>();
    private int replayed;

    /** Closes the table if it fails. */
    public SampledTable(Table table) throws IOException {
        this.table = table;
        try {
            Row row;
            while (first.size() < SAMPLE_ROWS && (row = table.read()) != null) {
                first.add(row);
            }
        } catch (IOException | RuntimeException e) {
            table.close();
            throw e;
        }
    }

    /** The sound rows among the first. */
    public List<Row> sample() {
        return first.stream().filter(row -> row.fault().isEmpty()).toList();
    }

    @Override
    public Columns columns() {
        return table.columns();
    }

    @Override
    public @Nullable Row read() throws IOException {
        if (replayed < first.size()) {
            return first.get(replayed++);
        }
        return first.size() < SAMPLE_ROWS ? null : table.read();
    }

    @Override
    public List<String> warnings() {
        return table.warnings();
    }

    @Override
    public void close() throws IOException {
        table.close();
    }
}
