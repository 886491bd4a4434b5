package org.chronostar.astrometry;

/**
 * Gaia's five ICRS parameters. As in Gaia's tables, the proper motion in right ascension includes cos(dec).
 */
public record Astrometry(double raDeg, double decDeg, double parallaxMas, double pmraMasYr, double pmdecMasYr) {}
