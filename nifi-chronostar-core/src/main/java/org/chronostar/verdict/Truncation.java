package org.chronostar.verdict;

import java.util.List;
import org.chronostar.component.Component;
import org.chronostar.component.Scatter;
import org.chronostar.compute.NormalPoints;
import org.chronostar.field.Footprint;
import org.chronostar.galaxy.Potential;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseMatrix;
import org.chronostar.phasespace.PhaseVector;

/** Estimates how much of a group lies outside the sample. */
final class Truncation {
    private static final List<PhaseVector> PROBES = NormalPoints.of(1024);
    private static final int MOST_ITERATIONS = 30;
    /** A group that is cut on all sides would grow without end. */
    private static final double MOST_OUTSIDE = 0.9;
    /** About the coldest birth known among whole associations: that of Tucana-Horologium. */
    private static final double COLDEST_USUAL_KMS = 0.5;

    private Truncation() {}

    /**
     * A fit to the stars inside shrinks the group to suit, so its own share outside says little. Here the missing stars
     * are filled in and a Gaussian of free shape is fitted again until it stops growing: EM for truncated data.
     */
    static double filledInShare(Scatter seen, Footprint footprint) {
        Scatter whole = seen;
        double share = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && share < MOST_OUTSIDE; iteration++) {
            List<PhaseVector> outside = outside(whole.mean(), whole.covariance(), footprint);
            double previous = share;
            share = Math.min(MOST_OUTSIDE, outside.size() / (double) PROBES.size());
            if (share <= previous) {
                return previous;
            }
            double weight = seen.starCount() * share / (1 - share) / outside.size();
            whole = seen.plus(Scatter.of(outside, point -> weight));
        }
        return share;
    }

    /**
     * The share of an ordinary group of this age that would have left. A small window on a large group keeps only its
     * slowest stars, which then look like a whole, very cold group.
     */
    static double escapedShare(Component component, Footprint footprint, Potential potential) {
        PhaseGaussian usual = new Component(
                        component.today(),
                        component.sigmaXyzPc(),
                        Math.max(COLDEST_USUAL_KMS, component.sigmaUvwKms()),
                        component.ageMyr())
                .now(potential);
        return outside(usual.mean(), usual.covariance(), footprint).size() / (double) PROBES.size();
    }

    private static List<PhaseVector> outside(PhaseVector mean, PhaseMatrix covariance, Footprint footprint) {
        PhaseMatrix root = covariance.plus(Scatter.JITTER).cholesky();
        return PROBES.stream()
                .map(probe -> mean.plus(root.times(probe)))
                .filter(point -> !footprint.contains(point))
                .toList();
    }
}
