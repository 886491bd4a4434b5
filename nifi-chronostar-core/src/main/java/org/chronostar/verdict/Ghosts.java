package org.chronostar.verdict;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chronostar.astrometry.LocalFrame;
import org.chronostar.astrometry.Star;
import org.chronostar.mixture.Expectation;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseMatrix;
import org.chronostar.phasespace.PhaseVector;

/** Finds groups that are a richer group with its radial velocities shifted. */
final class Ghosts {
    /** χ² in the five dimensions that astrometry measures, within which one group's centre lies inside the other. */
    private static final double SAME_ASTROMETRY = 6;

    /**
     * A group's velocity along the line of sight, against what a richer group has there.
     *
     * @param sigmas the same in units of the two groups' spreads
     */
    record Offset(double kms, double sigmas) {}

    private Ghosts() {}

    /** The offset from the richest group that shares this one's place and proper motion. */
    static Offset offset(Expectation model, int index, IntPredicate mayBeTheOriginal, LocalFrame frame) {
        PhaseGaussian own = model.today(index);
        Star centre = frame.toStar(own);
        return IntStream.range(0, model.mixture().groups().size())
                .filter(other -> model.memberCount(other) > model.memberCount(index) && mayBeTheOriginal.test(other))
                .boxed()
                .sorted(Comparator.comparingDouble(other -> -model.memberCount(other)))
                .flatMap(other -> alongSight(centre, model.today(other)).stream())
                .findFirst()
                .orElse(new Offset(0, 0));
    }

    private static Optional<Offset> alongSight(Star centre, PhaseGaussian other) {
        PhaseMatrix inverse =
                centre.phaseSpace().covariance().plus(other.covariance()).inverse();
        PhaseVector gap = centre.mean().minus(other.mean());
        double precision = centre.lineOfSight().dot(inverse.times(centre.lineOfSight()));
        double kms = centre.lineOfSight().dot(inverse.times(gap)) / precision;
        double acrossSquared = gap.dot(inverse.times(gap)) - kms * kms * precision;
        return acrossSquared < SAME_ASTROMETRY
                ? Optional.of(new Offset(kms, Math.abs(kms) * Math.sqrt(precision)))
                : Optional.empty();
    }
}
