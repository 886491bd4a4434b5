package org.chronostar.table;

import java.io.IOException;

/** A fault in the input itself, which no retry will cure. The message is for the person who sent the file. */
public final class TableException extends IOException {
    private static final long serialVersionUID = 1L;

    public TableException(String message) {
        super(message);
    }

    public TableException(String message, Throwable cause) {
        super(message, cause);
    }
}
