package org.chronostar.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Integrated autocorrelation times, summed over Sokal's self-consistent window. */
final class Autocorrelation {
    private static final double WINDOW_IN_TIMES = 5;

    private Autocorrelation() {}

    /** The longest time among the dimensions, in links of a chain that is indexed by link, walker and dimension. */
    static double longestTime(List<double[][]> chain) {
        return IntStream.range(0, chain.getFirst()[0].length)
                .mapToDouble(dimension -> time(chain, dimension))
                .max()
                .orElseThrow();
    }

    private static double time(List<double[][]> chain, int dimension) {
        int walkers = chain.getFirst().length;
        double[] series = new double[chain.size() * walkers];
        Arrays.setAll(series, at -> chain.get(at / walkers)[at % walkers][dimension]);
        // One mean for all walkers, so that walkers which never mix show as a long time.
        double mean = Arrays.stream(series).average().orElseThrow();
        Arrays.setAll(series, at -> series[at] - mean);
        double variance = product(series, 0);
        if (variance == 0) {
            return chain.size();
        }
        double time = 1;
        for (int lag = 1; lag < chain.size() && lag < WINDOW_IN_TIMES * time; lag++) {
            time += 2 * product(series, lag * walkers) / variance;
        }
        return Math.max(1, time);
    }

    private static double product(double[] series, int shift) {
        double sum = 0;
        for (int at = shift; at < series.length; at++) {
            sum += series[at] * series[at - shift];
        }
        return sum;
    }
}
