package org.chronostar.synthetic;

import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.random.RandomGenerator;

/** The simple random draws that skies are made of. */
final class Draws {
    private Draws() {}

    static double between(double lower, double upper, RandomGenerator random) {
        return lower + (upper - lower) * random.nextDouble();
    }

    /** A displacement in a Gaussian cloud that is round in position and in velocity. */
    static PhaseVector round(double sigmaPc, double sigmaKms, RandomGenerator random) {
        return PhaseVector.of(axis -> (axis < 3 ? sigmaPc : sigmaKms) * random.nextGaussian());
    }
}
