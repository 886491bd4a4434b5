package org.chronostar.velocities;

import org.chronostar.astrometry.Astrometry;
import org.chronostar.astrometry.LocalFrame;
import org.chronostar.catalogue.CatalogueStar;
import org.chronostar.catalogue.Measurement;

/** A star's path across the sky, as a straight line in the plane that touches the sky at its position. */
record SkyTrack(Astrometry astrometry, double epochYear) {
    /** Surveys take their positions from 2MASS or from Gaia, and seldom say which. */
    private static final double EARLIEST_YEAR = 1997;

    private static final double GAIA_YEAR = 2016;
    private static final double ARCSEC_PER_RADIAN = Math.toDegrees(3600);

    static SkyTrack of(CatalogueStar star, LocalFrame frame) {
        Measurement measured = star.measurement();
        if (measured == null) {
            return new SkyTrack(frame.observe(star.star().mean()).astrometry(), GAIA_YEAR);
        }
        return new SkyTrack(measured.astrometry(), measured.epochYear() == null ? GAIA_YEAR : measured.epochYear());
    }

    /** How far the star strays from its position at any epoch in the given range or in the usual one. */
    double reachDeg(double firstYear, double lastYear) {
        double first = Math.min(firstYear, EARLIEST_YEAR);
        double last = Math.max(lastYear, GAIA_YEAR);
        double years = Math.max(Math.abs(first - epochYear), Math.abs(last - epochYear));
        return years * Math.hypot(astrometry.pmraMasYr(), astrometry.pmdecMasYr()) / 3.6e6;
    }

    /** The distance from the star at the spectrum's epoch or, if that is not known, at its closest in the usual range. */
    double separationArcsec(Spectrum spectrum) {
        double dec = Math.toRadians(astrometry.decDeg());
        double otherDec = Math.toRadians(spectrum.decDeg());
        double ra = Math.toRadians(spectrum.raDeg() - astrometry.raDeg());
        double outward = Math.sin(dec) * Math.sin(otherDec) + Math.cos(dec) * Math.cos(otherDec) * Math.cos(ra);
        if (outward <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double east = ARCSEC_PER_RADIAN * Math.cos(otherDec) * Math.sin(ra) / outward;
        double north = ARCSEC_PER_RADIAN
                * (Math.cos(dec) * Math.sin(otherDec) - Math.sin(dec) * Math.cos(otherDec) * Math.cos(ra))
                / outward;
        double eastRate = astrometry.pmraMasYr() / 1000;
        double northRate = astrometry.pmdecMasYr() / 1000;
        double years = spectrum.epochYear() - epochYear;
        if (Double.isNaN(years)) {
            double rateSquared = eastRate * eastRate + northRate * northRate;
            double closest = rateSquared == 0 ? 0 : (east * eastRate + north * northRate) / rateSquared;
            years = Math.clamp(closest, EARLIEST_YEAR - epochYear, GAIA_YEAR - epochYear);
        }
        return Math.hypot(east - years * eastRate, north - years * northRate);
    }
}
