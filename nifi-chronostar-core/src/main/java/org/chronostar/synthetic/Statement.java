package org.chronostar.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseVector;

/** One statement of a sky's description: a word, then settings written as name=value. */
final class Statement {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");

    private final String word;
    private final Map<String, String> unread = new LinkedHashMap<>();
    private final List<String> known = new ArrayList<>();

    /** Takes text with single spaces, and none beside a comma or an equals sign. */
    Statement(String text) {
        String[] words = text.split(" ", -1);
        word = words[0].toLowerCase(Locale.ROOT);
        for (String setting : Arrays.asList(words).subList(1, words.length)) {
            String[] sides = setting.split("=", 2);
            if (sides.length < 2) {
                throw new IllegalArgumentException("Expected name=value, not '" + setting + "'");
            }
            if (unread.put(sides[0].toLowerCase(Locale.ROOT), sides[1]) != null) {
                throw new IllegalArgumentException(sides[0] + " is given twice");
            }
        }
    }

    String word() {
        return word;
    }

    boolean has(String name) {
        if (!known.contains(name)) {
            known.add(name);
        }
        return unread.containsKey(name);
    }

    String text(String name) {
        String value = has(name) ? unread.remove(name) : null;
        if (value == null) {
            throw new IllegalArgumentException("'" + word + "' needs " + name + "=");
        }
        return value;
    }

    String text(String name, String fallback) {
        return has(name) ? text(name) : fallback;
    }

    double[] numbers(String name, int count) {
        return parseNumbers(name, text(name), count);
    }

    double number(String name) {
        return numbers(name, 1)[0];
    }

    double number(String name, double fallback) {
        return has(name) ? number(name) : fallback;
    }

    int count(String name) {
        double value = number(name);
        if (value < 0 || value != (int) value) {
            throw new IllegalArgumentException(
                    "%s must be a whole number from 0 to %d, not %s".formatted(name, Integer.MAX_VALUE, value));
        }
        return (int) value;
    }

    PhaseVector point(String name) {
        return parsePoint(name, text(name));
    }

    /** Refuses the settings that nothing has asked for. */
    void finish() {
        if (!unread.isEmpty()) {
            throw new IllegalArgumentException("'%s' does not take %s here; it takes %s"
                    .formatted(
                            word,
                            String.join(", ", unread.keySet()),
                            known.isEmpty() ? "nothing" : String.join(", ", known)));
        }
    }

    static PhaseVector parsePoint(String name, String text) {
        double[] values = parseNumbers(name, text, Axis.COUNT);
        return PhaseVector.of(axis -> values[axis]);
    }

    private static double[] parseNumbers(String name, String text, int count) {
        double[] values = Arrays.stream(text.split(",", -1))
                .mapToDouble(part -> DECIMAL.matcher(part).matches() ? Double.parseDouble(part) : Double.NaN)
                .toArray();
        if (values.length != count || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("%s must be %s, not '%s'"
                    .formatted(name, count == 1 ? "a number" : count + " numbers joined by commas", text));
        }
        return values;
    }
}
