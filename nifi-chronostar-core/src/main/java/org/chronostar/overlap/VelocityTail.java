package org.chronostar.overlap;

/**
 * The wide part of a radial velocity's error. It adds a variance along the line of sight, which changes the factorised
 * covariance by rank one and so costs no second factorisation. A missing velocity is the limit of infinite variance.
 */
final class VelocityTail {
    /** Unseen companions and the spectra of active stars put velocities off by up to a few tens of km/s. */
    private static final double VARIANCE_KMS2 = 20 * 20;

    private VelocityTail() {}

    /** The factor on the determinant. */
    static double inflation(double sightPrecision) {
        return 1 + VARIANCE_KMS2 * sightPrecision;
    }

    /** The κ for which the inverse loses κ S⁻¹ℓ ℓᵀS⁻¹, and χ² loses κ times the squared pull. */
    static double relief(double sightPrecision) {
        return VARIANCE_KMS2 / inflation(sightPrecision);
    }

    /** The chance that this star's velocity came from the tail. */
    static double probability(double share, double sightPrecision, double sightPull) {
        if (share == 0) {
            return 0;
        }
        double core = (1 - share)
                * Math.exp(-0.5 * relief(sightPrecision) * sightPull * sightPull)
                * Math.sqrt(inflation(sightPrecision));
        return share / (share + core);
    }
}
