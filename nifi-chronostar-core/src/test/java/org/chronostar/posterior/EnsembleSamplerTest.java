package org.chronostar.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chronostar.compute.Seeds;
import org.hipparchus.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleSamplerTest {
    /** A ridge a thousand times longer than it is wide, which only an affine-invariant sampler crosses easily. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void findsThePercentilesOfANarrowRidge(boolean withIndependenceMove) {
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
        if (withIndependenceMove) {
            sampler.learnShape(chain(sampler, 20, 10));
        }
        List<double[]> samples =
                chain(sampler, 2000, 10).stream().flatMap(Arrays::stream).toList();

        Percentiles normal =
                Percentiles.of(samples.stream().mapToDouble(point -> point[1]).toArray());
        assertThat(normal.p50()).isCloseTo(5, within(0.3));
        assertThat(normal.halfWidth()).isCloseTo(9.945, within(0.25));
        Percentiles exponential =
                Percentiles.of(samples.stream().mapToDouble(point -> point[2]).toArray());
        assertThat(exponential.p16()).isCloseTo(-Math.log(0.84), within(0.015));
        assertThat(exponential.p84()).isCloseTo(-Math.log(0.16), within(0.08));
    }

    @Test
    void theIndependenceMoveShortensTheChainOfAGaussianAndKeepsItsWidth() {
        EnsembleSampler sampler = onUnitGaussian(9);
        List<double[][]> plain = chain(sampler, 2000, 1);
        sampler.learnShape(plain);
        List<double[][]> learnt = chain(sampler, 2000, 1);

        assertThat(Autocorrelation.longestTime(learnt)).isLessThan(Autocorrelation.longestTime(plain) / 3);
        assertThat(meanSquare(learnt)).isCloseTo(1, within(0.03));
    }

    @Test
    void aWrongShapeBiasesNothingAndCostsNothingOnceForgotten() {
        EnsembleSampler sampler = onUnitGaussian(9);
        List<double[][]> plain = chain(sampler, 2000, 2);
        List<double[][]> shifted = plain.stream()
                .map(link -> Arrays.stream(link)
                        .map(point -> Arrays.stream(point).map(x -> 2 * x + 3).toArray())
                        .toArray(double[][]::new))
                .toList();
        sampler.learnShape(shifted);
        assertThat(meanSquare(chain(sampler, 2000, 4))).isCloseTo(1, within(0.05));

        sampler.forgetShape();
        assertThat(Autocorrelation.longestTime(chain(sampler, 2000, 2)))
                .isLessThan(1.5 * Autocorrelation.longestTime(plain));
    }

    @Test
    void pointsOnALineGiveNoShape() {
        assertThat(StudentProposal.fittedTo(List.of(new double[] {1, 7}, new double[] {2, 7}, new double[] {3, 7})))
                .isEmpty();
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

    private static EnsembleSampler onUnitGaussian(int dimensions) {
        RandomGenerator random = Seeds.generator(4);
        return new EnsembleSampler(
                point -> -0.5 * Arrays.stream(point).map(x -> x * x).sum(),
                Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                                .limit(dimensions)
                                .toArray())
                        .limit(24)
                        .toList(),
                random);
    }

    private static List<double[][]> chain(EnsembleSampler sampler, int links, int stepsPerLink) {
        return Stream.generate(() -> sampler.advance(stepsPerLink)).limit(links).toList();
    }

    private static double meanSquare(List<double[][]> chain) {
        return chain.stream()
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .map(x -> x * x)
                .average()
                .orElseThrow();
    }
}
