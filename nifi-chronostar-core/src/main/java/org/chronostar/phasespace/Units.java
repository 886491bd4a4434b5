package org.chronostar.phasespace;

/** Conversions between the units used throughout: pc, km/s and Myr. */
public final class Units {
    /** One km/s in pc/Myr, with the Julian year. */
    public static final double PC_PER_MYR_PER_KMS = 1.0227121650537077;
    /** One au/yr in km/s: the speed of a star whose proper motion equals its parallax. */
    public static final double KMS_PER_AU_PER_YEAR = 4.740470463533348;
    /** The gravitational constant in pc (km/s)² per solar mass. */
    public static final double GRAVITATIONAL_CONSTANT = 0.0043009;

    public static final double MAS_PER_DEGREE = 3.6e6;

    private Units() {}
}
