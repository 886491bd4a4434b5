package org.chronostar.avro;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.chronostar.catalogue.RejectedRow;

/**
 * What became of a drop's rows on their way to star records. It travels in the star file's header, so that the last
 * stage can write rejected.csv from its one FlowFile.
 *
 * @param rowsRead the data rows of the input; zero if the header has been lost
 * @param rejectedByReason exact counts, however many rows are listed
 */
public record InputLog(long rowsRead, SortedMap<String, Long> rejectedByReason, List<String> warnings) {
    /** The header lists this many rejected rows at most, compressed. */
    public static final int MOST_ROWS_LISTED = 1_000_000;

    private static final String SUMMARY_KEY = "chronostar.input";
    private static final String ROWS_KEY = "chronostar.rejected";
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    public InputLog {
        rejectedByReason = Collections.unmodifiableSortedMap(new TreeMap<>(rejectedByReason));
        warnings = List.copyOf(warnings);
    }

    public static InputLog of(FileMetadata metadata) throws IOException {
        Optional<byte[]> summary = metadata.bytes(SUMMARY_KEY);
        return summary.isPresent()
                ? JSON.readValue(summary.get(), InputLog.class)
                : new InputLog(0, new TreeMap<>(), List.of());
    }

    /** The rejected rows that a header lists, in the order of the input. */
    public static List<RejectedRow> rejectedRows(FileMetadata metadata) throws IOException {
        List<RejectedRow> rows = new ArrayList<>();
        Optional<byte[]> bytes = metadata.bytes(ROWS_KEY);
        if (bytes.isPresent()) {
            try (DataFileStream<GenericRecord> file =
                    new DataFileStream<>(new ByteArrayInputStream(bytes.get()), new GenericDatumReader<>())) {
                file.forEach(record -> rows.add(RejectedRowWriter.decode(record)));
            }
        }
        rows.sort(Comparator.comparingLong(RejectedRow::row));
        return rows;
    }

    /** The header without its list of rejected rows, which can be large. The counts and warnings stay. */
    public static FileMetadata withoutRejectedRows(FileMetadata metadata) {
        return metadata.without(ROWS_KEY);
    }

    public long rowsRejected() {
        return rejectedByReason.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Adds one stage's rows and warnings to the log in a header. */
    public static final class Builder {
        private final FileMetadata metadata;
        private final SortedMap<String, Long> counts;
        private final Set<String> warnings;
        private final ByteArrayOutputStream listing = new ByteArrayOutputStream();
        private final RejectedRowWriter writer = new RejectedRowWriter(listing);
        private long rowsRead;
        private int listed;

        public Builder(FileMetadata metadata) throws IOException {
            InputLog earlier = InputLog.of(metadata);
            this.metadata = metadata;
            rowsRead = earlier.rowsRead();
            counts = new TreeMap<>(earlier.rejectedByReason());
            warnings = new LinkedHashSet<>(earlier.warnings());
            for (RejectedRow row : rejectedRows(metadata)) {
                writer.write(row);
                listed++;
            }
        }

        public void setRowsRead(long rows) {
            rowsRead = rows;
        }

        public void warn(String warning) {
            warnings.add(warning);
        }

        public void reject(RejectedRow row) throws IOException {
            counts.merge(row.reason(), 1L, Long::sum);
            if (listed < MOST_ROWS_LISTED) {
                writer.write(row);
                listed++;
            } else {
                warn("rejected.csv lists only the first " + MOST_ROWS_LISTED + " rejected rows; the counts are exact.");
            }
        }

        /** The header with the whole log in it. Call this once. */
        public FileMetadata build() throws IOException {
            writer.close();
            return metadata.with(
                            SUMMARY_KEY, JSON.writeValueAsBytes(new InputLog(rowsRead, counts, List.copyOf(warnings))))
                    .with(ROWS_KEY, listing.toByteArray());
        }
    }
}
