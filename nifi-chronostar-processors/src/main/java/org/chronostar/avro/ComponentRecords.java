package org.chronostar.avro;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.chronostar.galaxy.Galaxy;
import org.chronostar.mixture.Group;
import org.chronostar.output.ComponentTable;
import org.chronostar.output.ResultTable;
import org.chronostar.table.Row;
import org.chronostar.table.TableException;

/** Reads the model back from a run's components.avro, or from an answer. */
public final class ComponentRecords {
    public static final String FILE_NAME = ComponentTable.NAME + ".avro";

    private ComponentRecords() {}

    /** Whether {@link #read} takes this content. Reads its header, and closes the stream. */
    public static boolean isModel(InputStream in) {
        try (in;
                DataFileStream<Object> file = new DataFileStream<>(in, new GenericDatumReader<>())) {
            return AnswerHeader.isIn(FileMetadata.of(file))
                    || file.getSchema().getField(ComponentTable.MODEL_COLUMN) != null;
        } catch (IOException | AvroRuntimeException notAvro) {
            return false;
        }
    }

    /** Reads the model, and closes the stream. */
    public static StoredModel read(InputStream content) throws IOException {
        try (InputStream in = new BufferedInputStream(content)) {
            in.mark(Integer.MAX_VALUE);
            ResultTable table = TableRecords.read(in);
            if (table.columns().has(ComponentTable.MODEL_COLUMN)
                    && !table.columns().has(MembershipColumns.FIRST)) {
                return model(table);
            }
            in.reset();
            FileMetadata header = FileMetadata.read(in);
            if (!AnswerHeader.isIn(header)) {
                throw new TableException("The content is neither a run's " + FILE_NAME
                        + " nor an answer. Its columns are " + table.columns());
            }
            return model(ComponentTable.of(AnswerHeader.read(header)));
        }
    }

    /** The model in a components table, of whatever format it was read from. */
    public static StoredModel model(ResultTable table) throws IOException {
        List<Group> groups = new ArrayList<>();
        Galaxy galaxy = Galaxy.MW_POTENTIAL_2014;
        double fieldLevel = 1;
        for (Row row = table.rows().read(); row != null; row = table.rows().read()) {
            try {
                galaxy = ComponentTable.galaxy(row);
                fieldLevel = ComponentTable.fieldLevel(row);
                groups.add(ComponentTable.group(row));
            } catch (IllegalArgumentException e) {
                throw new TableException("Component " + (groups.size() + 1) + " is not valid. " + e.getMessage(), e);
            }
        }
        return new StoredModel(galaxy, groups, fieldLevel);
    }
}
