package org.chronostar.astrometry;

/** What an observer at the Sun would measure of a point in phase space, without error. */
public record Observation(Astrometry astrometry, double radialVelocityKms) {}
