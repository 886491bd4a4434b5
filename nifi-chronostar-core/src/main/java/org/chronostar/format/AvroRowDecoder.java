package org.chronostar.format;

import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.jspecify.annotations.Nullable;

/** Decodes Avro records as rows of a table. */
public final class AvroRowDecoder implements DatumReader<Row> {
    private List<Schema.Field> fields = List.of();
    private Columns columns = Columns.NONE;

    public Columns columns() {
        return columns;
    }

    @Override
    public void setSchema(Schema schema) {
        fields = schema.getFields();
        columns = new Columns(fields.stream().map(AvroCells::column).toList());
    }

    @Override
    public Row read(@Nullable Row reuse, Decoder in) throws IOException {
        @Nullable Object[] cells = new Object[fields.size()];
        for (int index = 0; index < cells.length; index++) {
            cells[index] = AvroCells.read(
                    fields.get(index).schema(), columns.get(index).type(), in);
        }
        return new Row(columns, cells);
    }
}
