package org.chronostar.astrometry;

/** A heliocentric velocity along the line of sight, positive when receding. */
public record RadialVelocity(double kms, double errorKms) {}
