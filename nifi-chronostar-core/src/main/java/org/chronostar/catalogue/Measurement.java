package org.chronostar.catalogue;

import org.chronostar.astrometry.Astrometry;
import org.chronostar.astrometry.AstrometryErrors;
import org.jspecify.annotations.Nullable;

/**
 * The astrometry that a star was converted from, in Gaia's units and after any parallax zero point.
 *
 * @param epochYear the Julian year of the position, or null if the catalogue does not say
 */
public record Measurement(
        Astrometry astrometry,
        AstrometryErrors errors,
        @Nullable Double epochYear) {}
