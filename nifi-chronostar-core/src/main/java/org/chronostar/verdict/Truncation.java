package org.chronostar.verdict;

import java.util.List;
import org.chronostar.component.AgeRange;
import org.chronostar.component.AgeScan;
import org.chronostar.component.Component;
import org.chronostar.component.Priors;
import org.chronostar.component.Scatter;
import org.chronostar.compute.NormalPoints;
import org.chronostar.field.Footprint;
import org.chronostar.galaxy.Potential;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseMatrix;
import org.chronostar.phasespace.PhaseVector;

/**
 * Estimates how much of a group lies outside the sample. A fit to the stars inside shrinks the group to suit, so its
 * own share outside says little. Here the missing stars are filled in and the group is fitted again, until it stops
 * growing: expectation-maximisation for truncated data.
 */
final class Truncation {
    private static final List<PhaseVector> PROBES = NormalPoints.of(512);
    private static final int MOST_ITERATIONS = 40;
    /** A group that is cut on all sides would grow without end. */
    private static final double MOST_OUTSIDE = 0.9;

    private Truncation() {}

    static double outsideShare(
            Scatter seen, Component fitted, Footprint footprint, Potential potential, Priors priors) {
        Component component = fitted;
        double share = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && share < MOST_OUTSIDE; iteration++) {
            PhaseGaussian today = component.now(potential);
            PhaseMatrix root = today.covariance().cholesky();
            List<PhaseVector> outside = PROBES.stream()
                    .map(probe -> today.mean().plus(root.times(probe)))
                    .filter(point -> !footprint.contains(point))
                    .toList();
            double previous = share;
            share = Math.min(MOST_OUTSIDE, outside.size() / (double) PROBES.size());
            if (outside.isEmpty() || share == previous) {
                break;
            }
            double weight = seen.starCount() * share / (1 - share) / outside.size();
            component = AgeScan.best(
                            seen.plus(Scatter.of(outside, point -> weight)),
                            potential,
                            priors,
                            AgeRange.allowedBy(priors).near(component.ageMyr(), 5))
                    .component();
        }
        return share;
    }
}
