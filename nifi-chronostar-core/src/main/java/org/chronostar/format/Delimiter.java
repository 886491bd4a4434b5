package org.chronostar.format;

import java.io.ByteArrayOutputStream;
import org.chronostar.table.TableException;

/** What separates the cells of a line. A cell may be in double quotes, within which a quote is doubled. */
enum Delimiter {
    COMMA(','),
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    BLANKS(' '),
    /** Two blanks or more, for aligned columns whose names or cells have single blanks in them. */
    GAPS(' '),
    /** For a table of one column. */
    NONE('\r');

    private final byte mark;

    Delimiter(char mark) {
        this.mark = (byte) mark;
    }

    /** Replaces the cells by those of the line, and gives false if the line ends within quotes. */
    boolean split(byte[] line, Cells cells) throws TableException {
        cells.clear();
        int at = 0;
        while (true) {
            while (at < line.length && (line[at] == ' ' || (line[at] == '\t' && this != TAB))) {
                at++;
            }
            if (isBlank() && (at == line.length || startsRemark(line, at))) {
                return true;
            }
            at = at < line.length && line[at] == '"' ? quoted(line, at, cells) : plain(line, at, cells);
            if (at < 0 || at == line.length) {
                return at >= 0;
            }
            at++;
        }
    }

    boolean isBlank() {
        return mark == ' ';
    }

    private static boolean startsRemark(byte[] line, int at) {
        return at > 0 && line[at] == '#' && (at + 1 == line.length || line[at + 1] == ' ');
    }

    private int plain(byte[] line, int from, Cells cells) throws TableException {
        int end = endOfCell(line, from);
        cells.add(line, from, end);
        return end;
    }

    private int endOfCell(byte[] line, int from) {
        int end = ByteScan.find(line, from, line.length, mark, isBlank() ? (byte) '\t' : mark);
        while (this == GAPS && end + 1 < line.length && line[end] == ' ' && line[end + 1] != ' ') {
            end = ByteScan.find(line, end + 1, line.length, mark, (byte) '\t');
        }
        return end;
    }

    private int quoted(byte[] line, int opening, Cells cells) throws TableException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        int from = opening + 1;
        for (int at = from; at < line.length; at++) {
            if (line[at] == '"') {
                text.write(line, from, at - from);
                from = ++at;
                if (at == line.length || line[at] != '"') {
                    int end = endOfCell(line, at);
                    text.write(line, at, end - at);
                    cells.add(text.toByteArray(), 0, text.size());
                    return end;
                }
            }
        }
        return -1;
    }
}
