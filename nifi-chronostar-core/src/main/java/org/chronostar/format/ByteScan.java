package org.chronostar.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The searches that every byte of a text table goes through, done eight bytes at a time. */
final class ByteScan {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long HIGH_BITS = EACH_BYTE << 7;

    private ByteScan() {}

    /** The place of the first byte that is either of two, or {@code to}. */
    static int find(byte[] bytes, int from, int to, byte first, byte second) {
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            long hits = zeroBytes(word ^ (first * EACH_BYTE)) | zeroBytes(word ^ (second * EACH_BYTE));
            if (hits != 0) {
                return at + Long.numberOfTrailingZeros(hits) / Byte.SIZE;
            }
        }
        while (at < to && bytes[at] != first && bytes[at] != second) {
            at++;
        }
        return at;
    }

    /** The place of the first byte that is no digit, or {@code to}. */
    static int skipDigits(byte[] bytes, int from, int to) {
        int at = from;
        for (; at < to && at + Long.BYTES <= bytes.length; at += Long.BYTES) {
            // Digits become 0 to 9, and adding 118 sets the high bit of anything larger.
            long word = (long) WORDS.get(bytes, at) ^ ('0' * EACH_BYTE);
            long others = (word | (word + 118 * EACH_BYTE)) & HIGH_BITS;
            if (others != 0) {
                return Math.min(to, at + Long.numberOfTrailingZeros(others) / Byte.SIZE);
            }
        }
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return Math.min(to, at);
    }

    /** Sets the high bit of the lowest zero byte, and of no byte below it. */
    private static long zeroBytes(long word) {
        return (word - EACH_BYTE) & ~word & HIGH_BITS;
    }
}
