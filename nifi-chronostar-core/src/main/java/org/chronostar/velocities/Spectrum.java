package org.chronostar.velocities;

import java.util.Set;
import org.chronostar.astrometry.RadialVelocity;

/**
 * One usable row of a table of velocities.
 *
 * @param row its place in the table, from 1
 * @param raDeg NaN if the table has no position
 * @param epochYear NaN if the table does not say
 * @param releases those in which it has an id
 */
record Spectrum(
        long row,
        RadialVelocity velocity,
        boolean binary,
        double raDeg,
        double decDeg,
        double epochYear,
        Set<GaiaRelease> releases) {

    boolean hasPosition() {
        return !Double.isNaN(raDeg + decDeg);
    }

    /** If it does, the ids alone say whether this is the star. */
    boolean sharesReleaseWith(Set<GaiaRelease> starReleases) {
        return starReleases.stream().anyMatch(release -> release != GaiaRelease.UNKNOWN && releases.contains(release));
    }
}
