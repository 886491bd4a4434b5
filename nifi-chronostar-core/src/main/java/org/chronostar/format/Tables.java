package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.chronostar.table.ByteSource;
import org.chronostar.table.Row;
import org.chronostar.table.Table;
import org.chronostar.table.TableException;

/**
 * Opens FITS, VOTable, ECSV, JSON, MRT, IPAC, delimited text and Avro, plain or packed. The format is told from the
 * bytes. Several files of the same columns in one archive read as one table. No other file or address is ever opened.
 */
public final class Tables {
    private static final Pattern XML = Pattern.compile("\\s*<[?!A-Za-z][^>]*[\\s>]");
    private static final Pattern JSON = Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[{\\]])");
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08]");
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "PAR1", "a Parquet file",
            "\u0089HDF", "an HDF5 file",
            "ARROW1", "a Feather file",
            "\u00d0\u00cf\u0011\u00e0", "a spreadsheet workbook",
            "%PDF", "a PDF document",
            "\u00fd7zXZ", "packed with xz",
            "(\u00b5/\u00fd", "packed with zstd");

    private Tables() {}

    /** Bytes that are not a whole table give a {@link TableException}, here or while reading. */
    public static Table open(ByteSource source) throws IOException {
        return BundleTable.open(source);
    }

    /** Reads a small table whole, and refuses one that has a faulty row. */
    public static List<Row> readAll(ByteSource source) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (Table table = open(source)) {
            for (Row row = table.read(); row != null; row = table.read()) {
                if (!row.fault().isEmpty()) {
                    throw new TableException("Row " + (rows.size() + 1) + ": " + row.fault());
                }
                rows.add(row);
            }
        }
        return rows;
    }

    static Layout survey(BufferedInputStream in) throws IOException {
        String head = Head.of(in);
        if (head.startsWith("SIMPLE  =")) {
            return Layout.declared(StilTable::fits, in);
        } else if (head.startsWith(AvroTable.MAGIC)) {
            return AvroTable.survey(in);
        }
        for (Map.Entry<String, String> format : UNSUPPORTED.entrySet()) {
            if (head.startsWith(format.getKey())) {
                throw new TableException("This is " + format.getValue() + ". Save it as FITS, VOTable or CSV");
            }
        }
        String text = Encodings.decodeHead(head);
        if (CONTROL.matcher(text).find()) {
            throw new TableException(
                    "The file holds zero or control bytes, so it is neither text nor FITS, VOTable or Avro");
        } else if (XML.matcher(text).lookingAt()) {
            return Layout.declared(StilTable::voTable, in);
        }
        return TextTable.survey(in, JSON.matcher(text).lookingAt() ? JsonRows::new : Tables::lines);
    }

    private static TextRows lines(BufferedInputStream in) throws IOException {
        Lines lines = new Lines(in);
        TextRows fixed = FixedWidthRows.detect(lines);
        return fixed != null ? fixed : new DelimitedRows(lines);
    }
}
