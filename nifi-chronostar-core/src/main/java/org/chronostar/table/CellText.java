package org.chronostar.table;

/** Numbers as text. */
final class CellText {
    private CellText() {}

    static double toNumber(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
