package org.chronostar.overlap;

import org.chronostar.phasespace.PhaseGaussian;

/** Computes the overlap integrals of a set of stars. It reuses its buffers, so each thread needs its own. */
public final class Overlaps {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);
    /** For a star whose errors are no covariance: finite, so that it spoils no sum. */
    private static final double LOG_NO_OVERLAP = -1e6;
    /** Below this log ratio a term is lost in the rounding of a sum. */
    private static final double LOG_NEGLIGIBLE = -40;

    private final StarColumns stars;
    private final Kernel kernel;
    private final Terms terms;

    public Overlaps(StarColumns stars) {
        this(stars, Kernels.CHOSEN);
    }

    Overlaps(StarColumns stars, Kernel kernel) {
        this.stars = stars;
        this.kernel = kernel;
        terms = new Terms(stars);
    }

    /**
     * Writes each star's log overlap with the component, per (pc km/s)³. For a star without a radial velocity it is
     * integrated exactly over that velocity.
     *
     * @param discrepantShare the prior chance that a velocity is far off; zero for Gaussian errors
     */
    public double[] logOverlaps(PhaseGaussian component, double discrepantShare, double[] into) {
        kernel.factorise(stars, StarColumns.pack(component), terms);
        for (int star = 0; star < stars.size(); star++) {
            double chiSquared = terms.chiSquared[star];
            double determinant = terms.determinant[star];
            double precision = terms.sightPrecision[star];
            double pull = terms.sightPull[star];
            if (!(determinant > 0 && chiSquared >= 0 && precision > 0)) {
                into[star] = LOG_NO_OVERLAP;
            } else if (!stars.hasVelocity(star)) {
                into[star] = -0.5
                        * (chiSquared - pull * pull / precision + Math.log(determinant * precision) + 5 * LOG_TWO_PI);
            } else if (discrepantShare == 0) {
                into[star] = -0.5 * (chiSquared + Math.log(determinant) + 6 * LOG_TWO_PI);
            } else {
                double logCore = -0.5 * VelocityTail.relief(precision) * pull * pull;
                double core = logCore < LOG_NEGLIGIBLE ? 0 : (1 - discrepantShare) * Math.exp(logCore);
                double both = core + discrepantShare / Math.sqrt(VelocityTail.inflation(precision));
                into[star] = -0.5 * (chiSquared + Math.log(determinant / (both * both)) + 6 * LOG_TWO_PI) - logCore;
            }
        }
        return into;
    }
}
