package org.chronostar.reading;

/**
 * The least that a star's astrometry must meet. A star with no RUWE passes that cut.
 *
 * @param minParallaxSnr the parallax over its error, after the zero point
 */
public record QualityCuts(double minParallaxSnr, double maxParallaxErrorMas, double maxRuwe) {
    /** Below five times its error, the inverse of a parallax is too far from a Gaussian distance. */
    public static final QualityCuts DEFAULT = new QualityCuts(5, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
}
