package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.input.ReaderInputStream;

/** Brings text in any Unicode encoding to UTF-8, and reads what is not Unicode as Windows-1252. */
final class Encodings {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

    private Encodings() {}

    /** The encoding of a {@link Head}, by its byte-order mark or the zero bytes of its Latin letters. */
    static Charset of(String head) {
        if (head.startsWith("\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        } else if (head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32BE");
        } else if (head.startsWith("\u00ff\u00fe") || head.matches("(?s)([^\0]\0){4}.*")) {
            return StandardCharsets.UTF_16LE;
        } else if (head.startsWith("\u00fe\u00ff") || head.matches("(?s)(\0[^\0]){4}.*")) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    static String decodeHead(String head) {
        return new String(head.getBytes(StandardCharsets.ISO_8859_1), of(head)).replace("\ufeff", "");
    }

    /** The stream without its byte-order mark, and in UTF-8 if it was in a wider encoding. */
    static BufferedInputStream narrow(BufferedInputStream in) throws IOException {
        Charset charset = of(Head.of(in));
        BufferedInputStream narrow = charset.equals(StandardCharsets.UTF_8)
                ? in
                : new BufferedInputStream(ReaderInputStream.builder()
                        .setReader(new InputStreamReader(in, charset))
                        .setCharset(StandardCharsets.UTF_8)
                        .get());
        while (Head.of(narrow).startsWith(UTF_8_MARK)) {
            narrow.skipNBytes(UTF_8_MARK.length());
        }
        return narrow;
    }

    /** Runs {@code onLegacy} if the bytes are not UTF-8. */
    static String decode(byte[] bytes, int from, int to, Runnable onLegacy) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf('\ufffd') < 0) {
            return text;
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            onLegacy.run();
            return new String(bytes, from, to - from, LEGACY);
        }
    }
}
