package org.chronostar.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chronostar.compute.Seeds;
import org.hipparchus.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class EnsembleSamplerTest {
    /** A ridge a thousand times longer than it is wide, which only an affine-invariant sampler crosses easily. */
    @Test
    void findsThePercentilesOfANarrowRidge() {
        RandomGenerator random = Seeds.generator(1);
        List<double[]> start = Stream.generate(
                        () -> new double[] {random.nextGaussian(), random.nextGaussian(), random.nextDouble()})
                .limit(24)
                .toList();
        EnsembleSampler sampler = new EnsembleSampler(
                point -> point[2] < 0
                        ? Double.NEGATIVE_INFINITY
                        : -0.5 * (Math.pow((point[0] - 5) / 10, 2) + Math.pow((point[1] - point[0]) / 0.01, 2))
                                - point[2],
                start,
                random);
        sampler.advance(500);
        List<double[]> samples = Stream.generate(() -> sampler.advance(10))
                .limit(2000)
                .flatMap(Arrays::stream)
                .toList();

        Percentiles normal =
                Percentiles.of(samples.stream().mapToDouble(point -> point[1]).toArray());
        assertThat(normal.p50()).isCloseTo(5, within(0.3));
        assertThat(normal.halfWidth()).isCloseTo(9.945, within(0.25));
        Percentiles exponential =
                Percentiles.of(samples.stream().mapToDouble(point -> point[2]).toArray());
        assertThat(exponential.p16()).isCloseTo(-Math.log(0.84), within(0.015));
        assertThat(exponential.p84()).isCloseTo(-Math.log(0.16), within(0.08));
    }

    /** A process that keeps ρ of its last value has a time of (1 + ρ) / (1 − ρ). */
    @Test
    void measuresAKnownAutocorrelationTime() {
        RandomGenerator random = Seeds.generator(2);
        List<double[][]> chain = Stream.iterate(
                        new double[24][1],
                        last -> Arrays.stream(last)
                                .map(walker -> new double[] {0.9 * walker[0] + random.nextGaussian()})
                                .toArray(double[][]::new))
                .limit(5000)
                .toList();
        assertThat(Autocorrelation.longestTime(chain)).isCloseTo(19, withinPercentage(15));
    }

    @Test
    void walkersThatNeverMeetHaveATimeAsLongAsTheChain() {
        RandomGenerator random = Seeds.generator(3);
        List<double[][]> chain = Stream.generate(() ->
                        new double[][] {{random.nextGaussian()}, {20 + random.nextGaussian()}})
                .limit(200)
                .toList();
        assertThat(Autocorrelation.longestTime(chain)).isGreaterThan(100);
    }
}
