package org.chronostar.astrometry;

import org.chronostar.phasespace.PhaseVector;

/** The unit vectors east, north and outward at an ICRS position, in Galactic axes. */
final class SkyTriad {
    /** The rotation from ICRS to Galactic axes that Hipparcos defined and Gaia keeps. */
    private static final double[][] ICRS_TO_GALACTIC = {
        {-0.0548755604162154, -0.873437090234885, -0.4838350155487132},
        {0.4941094278755837, -0.4448296299600112, 0.746982244497219},
        {-0.8676661490190047, -0.1980763734312015, 0.4559837761750669}
    };

    private final double raDeg;
    private final double decDeg;
    private final double[] east;
    private final double[] north;
    private final double[] outward;

    private SkyTriad(double raDeg, double decDeg) {
        this.raDeg = raDeg;
        this.decDeg = decDeg;
        double sinRa = Math.sin(Math.toRadians(raDeg));
        double cosRa = Math.cos(Math.toRadians(raDeg));
        double sinDec = Math.sin(Math.toRadians(decDeg));
        double cosDec = Math.cos(Math.toRadians(decDeg));
        east = toGalactic(-sinRa, cosRa, 0);
        north = toGalactic(-sinDec * cosRa, -sinDec * sinRa, cosDec);
        outward = toGalactic(cosDec * cosRa, cosDec * sinRa, sinDec);
    }

    static SkyTriad at(double raDeg, double decDeg) {
        return new SkyTriad(raDeg, decDeg);
    }

    /** The triad in the direction of a heliocentric position. */
    static SkyTriad towards(PhaseVector heliocentric) {
        double[] icrs = new double[3];
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                icrs[column] += ICRS_TO_GALACTIC[row][column] * heliocentric.get(row);
            }
        }
        double raDeg = Math.toDegrees(Math.atan2(icrs[1], icrs[0]));
        return new SkyTriad(
                raDeg < 0 ? raDeg + 360 : raDeg, Math.toDegrees(Math.atan2(icrs[2], Math.hypot(icrs[0], icrs[1]))));
    }

    double raDeg() {
        return raDeg;
    }

    double decDeg() {
        return decDeg;
    }

    /** The Galactic vector that has the given parts along this triad. */
    PhaseVector vector(
            double eastPc, double northPc, double outwardPc, double eastKms, double northKms, double outwardKms) {
        return new PhaseVector(
                part(0, eastPc, northPc, outwardPc),
                part(1, eastPc, northPc, outwardPc),
                part(2, eastPc, northPc, outwardPc),
                part(0, eastKms, northKms, outwardKms),
                part(1, eastKms, northKms, outwardKms),
                part(2, eastKms, northKms, outwardKms));
    }

    private double part(int axis, double alongEast, double alongNorth, double alongOutward) {
        return alongEast * east[axis] + alongNorth * north[axis] + alongOutward * outward[axis];
    }

    private static double[] toGalactic(double x, double y, double z) {
        double[] galactic = new double[3];
        for (int row = 0; row < 3; row++) {
            galactic[row] = ICRS_TO_GALACTIC[row][0] * x + ICRS_TO_GALACTIC[row][1] * y + ICRS_TO_GALACTIC[row][2] * z;
        }
        return galactic;
    }
}
