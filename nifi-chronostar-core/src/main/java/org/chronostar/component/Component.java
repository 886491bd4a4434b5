package org.chronostar.component;

import org.chronostar.galaxy.Orbit;
import org.chronostar.galaxy.Potential;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.phasespace.Units;

/**
 * A group of stars born as a round Gaussian cloud, with no correlation between position and velocity.
 *
 * @param today its mean now, which with the age fixes the mean at birth
 * @param sigmaXyzPc the dispersion along each axis of position at birth
 * @param sigmaUvwKms the dispersion along each axis of velocity at birth
 */
public record Component(PhaseVector today, double sigmaXyzPc, double sigmaUvwKms, double ageMyr) {
    public Component {
        if (!today.allFinite()) {
            throw new IllegalArgumentException("A component's mean must be finite, not " + today);
        }
        if (!(sigmaXyzPc > 0 && sigmaUvwKms > 0 && ageMyr >= 0 && Double.isFinite(sigmaXyzPc + sigmaUvwKms + ageMyr))) {
            throw new IllegalArgumentException(
                    "A component needs positive dispersions and an age of at least zero, not %s pc, %s km/s and %s Myr"
                            .formatted(sigmaXyzPc, sigmaUvwKms, ageMyr));
        }
    }

    /** The component that was born at the given mean, as papers tabulate it. */
    public static Component bornAt(
            PhaseVector origin, double sigmaXyzPc, double sigmaUvwKms, double ageMyr, Potential potential) {
        return new Component(potential.move(origin, ageMyr), sigmaXyzPc, sigmaUvwKms, ageMyr);
    }

    public Component withAge(double newAgeMyr) {
        return new Component(today, sigmaXyzPc, sigmaUvwKms, newAgeMyr);
    }

    public PhaseVector origin(Potential potential) {
        return potential.move(today, -ageMyr);
    }

    /** The distribution of its stars now, to first order in the distance from the mean. */
    public PhaseGaussian now(Potential potential) {
        return new PhaseGaussian(
                today, new Orbit(potential, today).advance(-ageMyr).covarianceAtStart(sigmaXyzPc, sigmaUvwKms));
    }

    /**
     * The potential that its stars have felt on average. Those far from the plane oscillate more slowly than the mean does,
     * and a fit that ignored this would read a hot group as up to 0.5% too young.
     */
    public Potential felt(Potential potential) {
        double frequency = potential.verticalFrequency();
        double phase = Math.max(1e-6, 2 * frequency * ageMyr * Units.PC_PER_MYR_PER_KMS);
        double meanCosSquared = (1 + Math.sin(phase) / phase) / 2;
        double swingPc = sigmaUvwKms / frequency;
        return potential.averagedOver(
                meanCosSquared * sigmaXyzPc * sigmaXyzPc + (1 - meanCosSquared) * swingPc * swingPc);
    }

    /** The distribution at a time counted from today: negative in the past, and minus the age at birth. */
    public PhaseGaussian at(double myrFromToday, Potential potential) {
        Orbit orbit = new Orbit(potential, today).advance(myrFromToday);
        return new PhaseGaussian(
                orbit.point(), orbit.displacements().propagate(now(potential).covariance()));
    }
}
