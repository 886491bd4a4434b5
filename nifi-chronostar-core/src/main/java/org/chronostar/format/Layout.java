package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import org.chronostar.table.Columns;
import org.chronostar.table.Table;

/** What a first reading of a file has found: its columns, and the way to stream its rows from the start again. */
record Layout(Columns columns, Opener opener) {
    interface Opener {
        Table open(BufferedInputStream in) throws IOException;
    }

    /** For a format whose header declares the types. */
    static Layout declared(Opener opener, BufferedInputStream in) throws IOException {
        try (Table table = opener.open(in)) {
            return new Layout(table.columns(), opener);
        }
    }
}
