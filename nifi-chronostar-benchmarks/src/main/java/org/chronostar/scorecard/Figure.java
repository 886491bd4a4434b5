package org.chronostar.scorecard;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.Locale;

/**
 * One measured value.
 *
 * @param baseline what the paper or another program has, or empty
 * @param target what it must meet, or empty if it is only recorded
 */
public record Figure(String what, String measured, String baseline, String target, boolean met) {

    /** A figure that has no target yet. */
    @FormatMethod
    public static Figure of(String what, @FormatString String format, Object... values) {
        return new Figure(what, String.format(Locale.ROOT, format, values), "", "", true);
    }

    public Figure beside(String newBaseline) {
        return new Figure(what, measured, newBaseline, target, met);
    }

    public Figure wanted(String newTarget, boolean isMet) {
        return new Figure(what, measured, baseline, newTarget, isMet);
    }
}
