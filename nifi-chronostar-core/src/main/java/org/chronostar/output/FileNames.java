package org.chronostar.output;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Turns users' text into the name of one file or folder. */
final class FileNames {
    private static final int MOST_BYTES = 255;
    private static final Pattern UNSAFE = Pattern.compile("[/\\\\\\p{Cc}\\p{Cs}]");

    private FileNames() {}

    /** The name itself, unless it could lead to another folder, would be hidden, or is too long. */
    static String safe(String name) {
        String plain = UNSAFE.matcher(name).replaceAll("_");
        if (plain.isBlank() || plain.startsWith(".")) {
            plain = "_" + plain;
        }
        if (bytes(plain) <= MOST_BYTES) {
            return plain;
        }
        String distinction = "-" + Integer.toHexString(name.hashCode());
        int end = Math.min(plain.length(), MOST_BYTES);
        while (bytes(plain.substring(0, end) + distinction) > MOST_BYTES
                || Character.isHighSurrogate(plain.charAt(end - 1))) {
            end--;
        }
        return plain.substring(0, end) + distinction;
    }

    private static int bytes(String name) {
        return name.getBytes(StandardCharsets.UTF_8).length;
    }
}
