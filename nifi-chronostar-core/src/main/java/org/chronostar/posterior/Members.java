package org.chronostar.posterior;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chronostar.component.Component;
import org.chronostar.component.Priors;
import org.chronostar.component.Scatter;
import org.chronostar.galaxy.Potential;
import org.chronostar.overlap.Deconvolution;
import org.chronostar.overlap.Overlaps;
import org.chronostar.overlap.StarColumns;
import org.chronostar.phasespace.PhaseGaussian;

/**
 * The stars of one component, each weighted by its membership.
 */
public final class Members {
    /** Stars of less weight add under a thousandth to any dispersion, and would only slow the sampler. */
    private static final double LEAST_WEIGHT = 1e-4;

    private final StarColumns stars;
    private final double[] weights;
    private final double count;
    private final double discrepantShare;

    /** Takes those of the stars that have any weight to speak of. */
    public Members(StarColumns candidates, double[] candidateWeights, double discrepantShare) {
        double least =
                LEAST_WEIGHT * Math.min(1, Arrays.stream(candidateWeights).max().orElse(0));
        int[] rows = IntStream.range(0, candidates.size())
                .filter(star -> candidateWeights[star] > least)
                .toArray();
        stars = candidates.select(rows);
        weights =
                Arrays.stream(rows).mapToDouble(star -> candidateWeights[star]).toArray();
        count = Arrays.stream(weights).sum();
        this.discrepantShare = discrepantShare;
    }

    public StarColumns stars() {
        return stars;
    }

    public double[] weights() {
        return weights.clone();
    }

    /** The summed weight. */
    public double count() {
        return count;
    }

    /** Their moments without their errors, if they came from the given distribution. */
    public Scatter scatter(PhaseGaussian component) {
        return Deconvolution.of(stars, weights, component, discrepantShare).scatter();
    }

    /** The log posterior of a component for these stars, up to a constant. Each thread needs its own function. */
    public ToDoubleFunction<Component> logPosterior(Potential potential, Priors priors) {
        Overlaps overlaps = new Overlaps(stars);
        double[] logOverlaps = new double[stars.size()];
        return component -> {
            overlaps.logOverlaps(component.now(potential), discrepantShare, logOverlaps);
            double sum = priors.logDensity(component, count);
            for (int star = 0; star < logOverlaps.length; star++) {
                sum += weights[star] * logOverlaps[star];
            }
            return sum;
        };
    }
}
