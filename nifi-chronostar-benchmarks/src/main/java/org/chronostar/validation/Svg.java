package org.chronostar.validation;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Just enough of a plotter for the two figures of the docs. It draws only our own labels, so escapes nothing. */
final class Svg {
    /** From Okabe and Ito's palette for colour-blind readers. */
    private static final List<String> COLOURS = List.of("#0072B2", "#D55E00", "#009E73");

    private final StringBuilder body = new StringBuilder();

    /** Maps values from low to high onto pixels, with a tick every step. */
    record Scale(double low, double high, double step, double lowPixel, double highPixel) {
        double pixel(double value) {
            return lowPixel + (highPixel - lowPixel) * (value - low) / (high - low);
        }
    }

    record Point(double x, double y) {}

    Svg(int width, int height) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='12'>",
                width, height);
        add("<rect width='%d' height='%d' fill='white'/>", width, height);
    }

    static String colour(int series) {
        return COLOURS.get(series);
    }

    void axes(Scale x, Scale y) {
        line(
                x,
                y,
                "#555",
                List.of(new Point(x.low(), y.high()), new Point(x.low(), y.low()), new Point(x.high(), y.low())));
        for (int tick = 0; x.low() + tick * x.step() <= x.high() + 1e-9; tick++) {
            double value = x.low() + tick * x.step();
            add("<path d='M%.1f %.1fv4' stroke='#555'/>", x.pixel(value), y.lowPixel());
            text(x.pixel(value), y.lowPixel() + 17, "middle", "#222", tickLabel(value));
        }
        for (int tick = 0; y.low() + tick * y.step() <= y.high() + 1e-9; tick++) {
            double value = y.low() + tick * y.step();
            add("<path d='M%.1f %.1fh-4' stroke='#555'/>", x.lowPixel(), y.pixel(value));
            text(x.lowPixel() - 7, y.pixel(value) + 4, "end", "#222", tickLabel(value));
        }
    }

    void line(Scale x, Scale y, String colour, List<Point> points) {
        String pixels = points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x.pixel(point.x()), y.pixel(point.y())))
                .collect(Collectors.joining(" "));
        add("<polyline points='%s' fill='none' stroke='%s' stroke-width='1.4'/>", pixels, colour);
    }

    void dot(Scale x, Scale y, String colour, Point point) {
        add("<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'/>", x.pixel(point.x()), y.pixel(point.y()), colour);
    }

    void text(double x, double y, String anchor, String colour, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>", x, y, anchor, colour, text);
    }

    void uprightText(double x, double y, String text) {
        add("<text transform='translate(%.1f %.1f) rotate(-90)' text-anchor='middle'>%s</text>", x, y, text);
    }

    String finish() {
        return body + "</svg>\n";
    }

    private static String tickLabel(double value) {
        return BigDecimal.valueOf(Math.round(100 * value), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    @FormatMethod
    private void add(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
