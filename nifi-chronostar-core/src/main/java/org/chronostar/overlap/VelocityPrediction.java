package org.chronostar.overlap;

import org.chronostar.astrometry.RadialVelocity;
import org.chronostar.astrometry.Star;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseMatrix;
import org.chronostar.phasespace.PhaseVector;

/**
 * What membership of a component says of a star's radial velocity.
 *
 * @param velocity the true velocity that the star's astrometry alone implies
 * @param discrepantProbability the chance that its measured velocity is far off; zero if it has none
 * @param astrometricChiSquared the star's misfit in the five dimensions that astrometry measures
 */
public record VelocityPrediction(RadialVelocity velocity, double discrepantProbability, double astrometricChiSquared) {

    public static VelocityPrediction of(Star star, PhaseGaussian component, double discrepantShare) {
        PhaseMatrix inverse =
                star.phaseSpace().covariance().plus(component.covariance()).inverse();
        PhaseVector offset = star.mean().minus(component.mean());
        PhaseVector timesSight = inverse.times(star.lineOfSight());
        double precision = timesSight.dot(star.lineOfSight());
        double pull = timesSight.dot(offset);
        RadialVelocity used = star.velocityOrPlaceholder();
        double variance = Math.max(0, 1 / precision - used.errorKms() * used.errorKms());
        return new VelocityPrediction(
                new RadialVelocity(used.kms() - pull / precision, Math.sqrt(variance)),
                star.hasRadialVelocity() ? VelocityTail.probability(discrepantShare, precision, pull) : 0,
                offset.dot(inverse.times(offset)) - pull * pull / precision);
    }
}
