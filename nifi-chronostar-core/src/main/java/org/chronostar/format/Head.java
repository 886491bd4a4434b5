package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Looks at the start of a stream without consuming it. */
final class Head {
    private static final int LENGTH = 512;

    private Head() {}

    /** The first bytes, one character each. */
    static String of(BufferedInputStream in) throws IOException {
        in.mark(LENGTH);
        byte[] head = in.readNBytes(LENGTH);
        in.reset();
        return new String(head, StandardCharsets.ISO_8859_1);
    }
}
