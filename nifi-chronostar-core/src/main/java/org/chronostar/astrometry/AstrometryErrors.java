package org.chronostar.astrometry;

import java.util.Collections;
import java.util.List;
import org.chronostar.phasespace.PhaseMatrix;

/**
 * The standard errors of {@link Astrometry} and their correlations. The error in right ascension includes cos(dec).
 *
 * @param correlations the ten values in the order of {@link #CORRELATION_NAMES}
 */
public record AstrometryErrors(
        double raMas,
        double decMas,
        double parallaxMas,
        double pmraMasYr,
        double pmdecMasYr,
        List<Double> correlations) {

    public static final List<String> CORRELATION_NAMES = List.of(
            "ra_dec_corr",
            "ra_parallax_corr",
            "ra_pmra_corr",
            "ra_pmdec_corr",
            "dec_parallax_corr",
            "dec_pmra_corr",
            "dec_pmdec_corr",
            "parallax_pmra_corr",
            "parallax_pmdec_corr",
            "pmra_pmdec_corr");
    public static final List<Double> UNCORRELATED = List.copyOf(Collections.nCopies(CORRELATION_NAMES.size(), 0.0));

    public AstrometryErrors {
        if (correlations.size() != CORRELATION_NAMES.size()) {
            throw new IllegalArgumentException("Expected ten correlations, not " + correlations.size());
        }
        correlations = List.copyOf(correlations);
    }

    /** The covariance of the five parameters, in mas and mas/yr, and of a radial velocity that is independent of them. */
    PhaseMatrix covariance(double radialVelocityErrorKms) {
        double[] sigma = {raMas, decMas, parallaxMas, pmraMasYr, pmdecMasYr, radialVelocityErrorKms};
        return PhaseMatrix.symmetric((row, column) -> sigma[row] * sigma[column] * correlation(row, column));
    }

    private double correlation(int row, int column) {
        if (row == column) {
            return 1;
        }
        return column == 5 ? 0 : correlations.get(row * (7 - row) / 2 + column - 1);
    }
}
