package org.chronostar.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chronostar.validation.SingleComponents.Residual;
import org.chronostar.validation.Svg.Point;
import org.chronostar.validation.Svg.Scale;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** The figures of the validation page, as SVG. */
final class Plots {
    private static final int BINS = 20;
    private static final int ROW_PIXELS = 115;
    private static final String GUIDE = "#999";

    private Plots() {}

    /** The paper's residual histograms: a row for each age, a curve for each error scale. */
    static String residuals(List<Residual> residuals) {
        int bottom = 30 + ROW_PIXELS * SingleComponents.AGES_MYR.size();
        Svg svg = new Svg(800, bottom + 25);
        Scale raw = new Scale(-3, 3, 1, 60, 390);
        Scale normalised = new Scale(-5, 5, 1, 450, 780);
        for (int row = 0; row < SingleComponents.AGES_MYR.size(); row++) {
            int ageMyr = SingleComponents.AGES_MYR.get(row);
            List<Residual> aged = SingleComponents.aged(residuals, ageMyr);
            int top = 35 + ROW_PIXELS * row;
            histograms(svg, raw, top, aged, Residual::myr);
            Scale y = histograms(svg, normalised, top, aged, Residual::normalised);
            double area = aged.size() * binWidth(normalised) / SingleComponents.ERROR_SCALES.size();
            NormalDistribution unit = new NormalDistribution();
            svg.line(
                    normalised,
                    y,
                    GUIDE,
                    IntStream.rangeClosed(-40, 40)
                            .mapToObj(step -> new Point(step / 10.0, area * unit.density(step / 10.0)))
                            .toList());
            svg.text(raw.highPixel(), top + 12, "end", "#222", ageMyr + " Myr");
            svg.text(normalised.highPixel(), top + 12, "end", "#222", ageMyr + " Myr");
        }
        for (int series = 0; series < SingleComponents.ERROR_SCALES.size(); series++) {
            svg.text(
                    250 + 70 * series,
                    18,
                    "start",
                    Svg.colour(series),
                    "η = " + SingleComponents.ERROR_SCALES.get(series));
        }
        svg.text(460, 18, "start", "#666", "unit Gaussian");
        svg.text(raw.pixel(0), bottom + 14, "middle", "#222", "Fitted age − true age (Myr)");
        svg.text(normalised.pixel(0), bottom + 14, "middle", "#222", "(Fitted age − true age) / error");
        svg.uprightText(18, bottom / 2.0, "Fits");
        return svg.finish();
    }

    /** Draws one panel, and returns its vertical scale. Values beyond the axis go in the outer bins. */
    private static Scale histograms(Svg svg, Scale x, int top, List<Residual> all, ToDoubleFunction<Residual> value) {
        int[][] counts = new int[SingleComponents.ERROR_SCALES.size()][BINS];
        for (Residual each : all) {
            int bin = (int) Math.clamp((value.applyAsDouble(each) - x.low()) / binWidth(x), 0, BINS - 1);
            counts[SingleComponents.ERROR_SCALES.indexOf(each.errorScale())][bin]++;
        }
        int most = Arrays.stream(counts).flatMapToInt(Arrays::stream).max().orElseThrow();
        int high = 10 * Math.max(2, Math.ceilDiv(most, 10));
        Scale y = new Scale(0, high, high / 2.0, top + ROW_PIXELS - 30, top);
        for (int series = 0; series < counts.length; series++) {
            List<Point> steps = new ArrayList<>();
            for (int bin = 0; bin < BINS; bin++) {
                steps.add(new Point(x.low() + bin * binWidth(x), counts[series][bin]));
                steps.add(new Point(x.low() + (bin + 1) * binWidth(x), counts[series][bin]));
            }
            svg.line(x, y, Svg.colour(series), steps);
        }
        svg.axes(x, y);
        return y;
    }

    private static double binWidth(Scale x) {
        return (x.high() - x.low()) / BINS;
    }

    /** The share that belong against the probability given, with binomial error bars. */
    static String calibration(List<Calibration> calibrations) {
        Svg svg = new Svg(450, 430);
        Scale x = new Scale(0, 1, 0.2, 60, 430);
        Scale y = new Scale(0, 1, 0.2, 385, 15);
        svg.axes(x, y);
        svg.line(x, y, GUIDE, List.of(new Point(0, 0), new Point(1, 1)));
        for (int series = 0; series < calibrations.size(); series++) {
            String colour = Svg.colour(series);
            for (Calibration.Bin bin : calibrations.get(series).bins()) {
                double error = Math.sqrt(bin.observed() * (1 - bin.observed()) / bin.claims());
                svg.dot(x, y, colour, new Point(bin.claimed(), bin.observed()));
                svg.line(
                        x,
                        y,
                        colour,
                        List.of(
                                new Point(bin.claimed(), bin.observed() - error),
                                new Point(bin.claimed(), bin.observed() + error)));
            }
            svg.text(
                    75,
                    30 + 18 * series,
                    "start",
                    colour,
                    calibrations.get(series).setup());
        }
        svg.text(x.pixel(0.5), 422, "middle", "#222", "Membership probability given");
        svg.uprightText(18, y.pixel(0.5), "Share that truly belong");
        return svg.finish();
    }
}
