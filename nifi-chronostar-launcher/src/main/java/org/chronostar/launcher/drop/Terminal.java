package org.chronostar.launcher.drop;

/** Keeps text from a user's file from acting on the terminal. */
public final class Terminal {
    private Terminal() {}

    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
    }
}
