package org.chronostar.reading;

import org.chronostar.astrometry.RadialVelocity;
import org.jspecify.annotations.Nullable;

/**
 * What is done to every measured radial velocity.
 *
 * @param offsetKms subtracted from the velocity
 * @param errorFloorKms a smaller error is raised to this
 * @param maxErrorKms a velocity with a larger error is not used
 */
public record VelocityCorrection(double offsetKms, double errorFloorKms, double maxErrorKms) {
    public static final VelocityCorrection NONE = new VelocityCorrection(0, 0, Double.POSITIVE_INFINITY);

    /** Catalogues write values such as -999.9 and 9999 where they have none. */
    private static final double PLACEHOLDER_KMS = 999;

    /** Gives null for a velocity that is missing, a placeholder or too uncertain. */
    public @Nullable RadialVelocity apply(double kms, double errorKms) {
        boolean measured = Math.abs(kms) < PLACEHOLDER_KMS && errorKms > 0 && errorKms < PLACEHOLDER_KMS;
        return measured && errorKms <= maxErrorKms
                ? new RadialVelocity(kms - offsetKms, Math.max(errorKms, errorFloorKms))
                : null;
    }
}
