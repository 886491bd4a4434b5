package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.chronostar.table.Table;
import org.chronostar.table.TableException;
import org.jspecify.annotations.Nullable;

/** An Avro container file of records. */
final class AvroTable implements Table {
    static final String MAGIC = "Obj\1";

    private final RowDecoder decoder = new RowDecoder();
    private final DataFileStream<Row> file;

    private AvroTable(InputStream in) throws IOException {
        try {
            file = new DataFileStream<>(in, decoder);
        } catch (AvroRuntimeException e) {
            throw damaged(e);
        }
    }

    /** Walks the blocks itself, because Avro's reader takes a file that is cut off for one that has ended. */
    static Layout survey(BufferedInputStream in) throws IOException {
        try {
            BinaryDecoder file = DecoderFactory.get().binaryDecoder(in, null);
            file.skipFixed(MAGIC.length());
            RowDecoder decoder = new RowDecoder();
            for (long entries = file.readMapStart(); entries > 0; entries = file.mapNext()) {
                for (long entry = 0; entry < entries; entry++) {
                    String key = new String(block(file), StandardCharsets.UTF_8);
                    byte[] value = block(file);
                    if (key.equals(DataFileConstants.SCHEMA)) {
                        decoder.setSchema(new Schema.Parser().parse(new String(value, StandardCharsets.UTF_8)));
                    }
                }
            }
            Limits.checkColumns(decoder.columns.size());
            byte[] marker = new byte[DataFileConstants.SYNC_SIZE];
            for (file.readFixed(marker); !file.isEnd(); file.readFixed(marker)) {
                file.readLong();
                block(file);
            }
            return new Layout(decoder.columns, AvroTable::new);
        } catch (AvroRuntimeException | UnsupportedOperationException e) {
            throw damaged(e);
        }
    }

    private static byte[] block(BinaryDecoder file) throws IOException {
        long size = file.readLong();
        if (size < 0 || size > Limits.BLOCK_BYTES) {
            throw new TableException("An Avro block is larger than the limit of " + (Limits.BLOCK_BYTES >> 20) + " MB");
        }
        byte[] block = new byte[(int) size];
        file.readFixed(block);
        return block;
    }

    @Override
    public Columns columns() {
        return decoder.columns;
    }

    @Override
    public @Nullable Row read() throws IOException {
        try {
            return file.hasNext() ? file.next(null) : null;
        } catch (AvroRuntimeException | IndexOutOfBoundsException | UnsupportedOperationException e) {
            throw damaged(e);
        }
    }

    @Override
    public void close() {}

    private static TableException damaged(RuntimeException fault) {
        return new TableException("The Avro file cannot be read as a table: " + fault.getMessage(), fault);
    }

    private static final class RowDecoder implements DatumReader<Row> {
        private List<Schema.Field> fields = List.of();
        private Columns columns = Columns.NONE;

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
}
