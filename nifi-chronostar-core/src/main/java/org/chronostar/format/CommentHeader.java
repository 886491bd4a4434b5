package org.chronostar.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chronostar.format.TextRows.Heading;
import org.chronostar.table.Column;
import org.chronostar.table.TableException;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.ecsv.EcsvColumn;
import uk.ac.starlink.ecsv.EcsvFormatException;
import uk.ac.starlink.ecsv.SnakeYamlParser;

/** What the comments above delimited text declare of its columns: ECSV's YAML, or VizieR's list. */
final class CommentHeader {
    private static final Pattern VIZIER_COLUMN = Pattern.compile("#Column\\s+(\\S+)\\s.*\\[ucd=([^]]*)].*");

    private CommentHeader() {}

    /** The declared headings by name. */
    static Map<String, Heading> read(List<Line> above) throws TableException {
        List<String> comments =
                above.stream().filter(Line::isComment).map(Line::text).toList();
        Map<String, Heading> headings = new HashMap<>();
        if (!comments.isEmpty() && comments.getFirst().strip().matches("# *%ECSV [\\d.]+")) {
            for (EcsvColumn<?> column : ecsvColumns(comments)) {
                Object ucd = column.getMeta() == null ? null : column.getMeta().get("ucd");
                headings.put(
                        column.getName(),
                        new Heading(
                                column.getName(),
                                Objects.toString(column.getUnit(), ""),
                                Objects.toString(ucd, ""),
                                type(column.getDatatype())));
            }
        }
        for (String comment : comments) {
            Matcher column = VIZIER_COLUMN.matcher(comment);
            if (column.matches()) {
                headings.put(column.group(1), new Heading(column.group(1), "", column.group(2), null));
            }
        }
        return headings;
    }

    /** VizieR puts every table that a search touched into one file. */
    static boolean startsAnotherTable(Line line) {
        return line.isComment() && line.text().matches("#(Table|RESOURCE)[\\s=].*");
    }

    private static EcsvColumn<?>[] ecsvColumns(List<String> comments) throws TableException {
        List<String> yaml = new ArrayList<>();
        boolean inDatatypes = false;
        for (String comment : comments) {
            // The rest may hold astropy's own tags, which no other YAML parser knows.
            inDatatypes = comment.matches("# \\w.*") ? comment.startsWith("# datatype:") : inDatatypes;
            if (inDatatypes && comment.startsWith("# ")) {
                yaml.add(comment.substring(2));
            }
        }
        try {
            return new SnakeYamlParser().parseMeta(yaml.toArray(String[]::new)).getColumns();
        } catch (EcsvFormatException e) {
            throw new TableException("The ECSV header is damaged: " + e.getMessage(), e);
        }
    }

    private static Column.@Nullable Type type(@Nullable String datatype) {
        return switch (Objects.toString(datatype, "")) {
            case "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32" -> Column.Type.LONG;
            case "float16", "float32", "float64", "float128" -> Column.Type.DOUBLE;
            case "bool" -> Column.Type.BOOLEAN;
            case "string" -> Column.Type.TEXT;
            default -> null;
        };
    }
}
