package org.chronostar.launcher.drop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chronostar.format.Tables;
import org.chronostar.processors.Attributes;
import org.chronostar.table.ByteSource;
import org.chronostar.table.Row;

/** How a drop ended, and the folder that holds its results or its error. */
public record Outcome(Path folder, boolean succeeded) {

    /** Reads the attributes of the FlowFile that left the flow. */
    public static Outcome of(Map<String, String> attributes) {
        return new Outcome(
                Path.of(Objects.requireNonNull(attributes.get(Attributes.RESULT_FOLDER))),
                "succeeded".equals(attributes.get(Attributes.RESULT_STATUS)));
    }

    /** The reason for the failure, which is the first paragraph of error.txt. */
    public String error() throws IOException {
        return Files.readString(folder.resolve("error.txt")).split("\n\n", 2)[0];
    }

    /** One of the result's tables, such as components or members. */
    public List<Row> table(String name) throws IOException {
        return Tables.readAll(ByteSource.of(folder.resolve(name + ".avro")));
    }
}
