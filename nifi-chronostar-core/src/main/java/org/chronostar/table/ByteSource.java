package org.chronostar.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bytes that can be read more than once. A table is read twice: for the types of its columns, then for its rows. */
@FunctionalInterface
public interface ByteSource {
    InputStream open() throws IOException;

    static ByteSource of(Path file) {
        return () -> {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new TableException(file + " is not a file that can be read");
            }
            return Files.newInputStream(file);
        };
    }

    static ByteSource of(byte[] bytes) {
        return () -> new ByteArrayInputStream(bytes);
    }
}
