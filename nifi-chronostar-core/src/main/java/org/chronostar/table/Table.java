package org.chronostar.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table whose rows stream once. */
public interface Table extends Closeable {
    Columns columns();

    /** The next row, which may have a {@link Row#fault() fault}, or null after the last. */
    @Nullable
    Row read() throws IOException;

    /** What the user should know of how the file was read. Complete after the last row. */
    default List<String> warnings() {
        return List.of();
    }
}
