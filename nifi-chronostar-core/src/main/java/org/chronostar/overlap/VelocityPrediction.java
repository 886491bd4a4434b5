package org.chronostar.overlap;

import org.chronostar.astrometry.RadialVelocity;
import org.chronostar.astrometry.Star;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseVector;

/**
 * What membership of a component says of a star's radial velocity.
 *
 * @param velocity the true velocity that the star's astrometry alone implies
 * @param discrepantProbability the chance that its measured velocity is far off; zero if it has none
 */
public record VelocityPrediction(RadialVelocity velocity, double discrepantProbability) {

    public static VelocityPrediction of(Star star, PhaseGaussian component, double discrepantShare) {
        PhaseVector timesSight = star.phaseSpace()
                .covariance()
                .plus(component.covariance())
                .inverse()
                .times(star.lineOfSight());
        double precision = timesSight.dot(star.lineOfSight());
        double pull = timesSight.dot(star.mean().minus(component.mean()));
        RadialVelocity used = star.velocityOrPlaceholder();
        double variance = Math.max(0, 1 / precision - used.errorKms() * used.errorKms());
        return new VelocityPrediction(
                new RadialVelocity(used.kms() - pull / precision, Math.sqrt(variance)),
                star.hasRadialVelocity() ? VelocityTail.probability(discrepantShare, precision, pull) : 0);
    }
}
