package org.chronostar.overlap;

import org.chronostar.phasespace.Axis;

/** The inverse of one star's summed covariance, and its products with the star's offset and line of sight. */
final class StarPrecision {
    /** The upper triangle of the inverse, row by row. */
    final double[] inverse = new double[StarColumns.PAIRS];

    final double[] timesOffset = new double[Axis.COUNT];
    final double[] timesSight = new double[Axis.COUNT];
    double sightPrecision;
    double sightPull;

    void compute(StarColumns stars, int star, double[] component) {
        double[] data = stars.data;
        int stride = stars.stride;
        double xx = data[star + 6 * stride] + component[6];
        double xy = data[star + 7 * stride] + component[7];
        double xz = data[star + 8 * stride] + component[8];
        double xu = data[star + 9 * stride] + component[9];
        double xv = data[star + 10 * stride] + component[10];
        double xw = data[star + 11 * stride] + component[11];
        double yy = data[star + 12 * stride] + component[12];
        double yz = data[star + 13 * stride] + component[13];
        double yu = data[star + 14 * stride] + component[14];
        double yv = data[star + 15 * stride] + component[15];
        double yw = data[star + 16 * stride] + component[16];
        double zz = data[star + 17 * stride] + component[17];
        double zu = data[star + 18 * stride] + component[18];
        double zv = data[star + 19 * stride] + component[19];
        double zw = data[star + 20 * stride] + component[20];
        double uu = data[star + 21 * stride] + component[21];
        double uv = data[star + 22 * stride] + component[22];
        double uw = data[star + 23 * stride] + component[23];
        double vv = data[star + 24 * stride] + component[24];
        double vw = data[star + 25 * stride] + component[25];
        double ww = data[star + 26 * stride] + component[26];

        // Each pass sweeps the first axis and moves it to the back. Six passes leave minus the inverse, in order.
        for (int pass = 0; pass < Axis.COUNT; pass++) {
            double pivot = 1 / xx;
            double withY = xy;
            double withZ = xz;
            double withU = xu;
            double withV = xv;
            double withW = xw;
            double ratio = withY * pivot;
            xx = yy - ratio * withY;
            xy = yz - ratio * withZ;
            xz = yu - ratio * withU;
            xu = yv - ratio * withV;
            xv = yw - ratio * withW;
            xw = ratio;
            ratio = withZ * pivot;
            yy = zz - ratio * withZ;
            yz = zu - ratio * withU;
            yu = zv - ratio * withV;
            yv = zw - ratio * withW;
            yw = ratio;
            ratio = withU * pivot;
            zz = uu - ratio * withU;
            zu = uv - ratio * withV;
            zv = uw - ratio * withW;
            zw = ratio;
            ratio = withV * pivot;
            uu = vv - ratio * withV;
            uv = vw - ratio * withW;
            uw = ratio;
            ratio = withW * pivot;
            vv = ww - ratio * withW;
            vw = ratio;
            ww = -pivot;
        }
        inverse[0] = -xx;
        inverse[1] = -xy;
        inverse[2] = -xz;
        inverse[3] = -xu;
        inverse[4] = -xv;
        inverse[5] = -xw;
        inverse[6] = -yy;
        inverse[7] = -yz;
        inverse[8] = -yu;
        inverse[9] = -yv;
        inverse[10] = -yw;
        inverse[11] = -zz;
        inverse[12] = -zu;
        inverse[13] = -zv;
        inverse[14] = -zw;
        inverse[15] = -uu;
        inverse[16] = -uv;
        inverse[17] = -uw;
        inverse[18] = -vv;
        inverse[19] = -vw;
        inverse[20] = -ww;

        double x = component[0] - data[star + 0 * stride];
        double y = component[1] - data[star + 1 * stride];
        double z = component[2] - data[star + 2 * stride];
        double u = component[3] - data[star + 3 * stride];
        double v = component[4] - data[star + 4 * stride];
        double w = component[5] - data[star + 5 * stride];
        timesOffset[0] = xx * x + xy * y + xz * z + xu * u + xv * v + xw * w;
        timesOffset[1] = xy * x + yy * y + yz * z + yu * u + yv * v + yw * w;
        timesOffset[2] = xz * x + yz * y + zz * z + zu * u + zv * v + zw * w;
        timesOffset[3] = xu * x + yu * y + zu * z + uu * u + uv * v + uw * w;
        timesOffset[4] = xv * x + yv * y + zv * z + uv * u + vv * v + vw * w;
        timesOffset[5] = xw * x + yw * y + zw * z + uw * u + vw * v + ww * w;

        double sightU = data[star + 27 * stride];
        double sightV = data[star + 28 * stride];
        double sightW = data[star + 29 * stride];
        timesSight[0] = -(xu * sightU + xv * sightV + xw * sightW);
        timesSight[1] = -(yu * sightU + yv * sightV + yw * sightW);
        timesSight[2] = -(zu * sightU + zv * sightV + zw * sightW);
        timesSight[3] = -(uu * sightU + uv * sightV + uw * sightW);
        timesSight[4] = -(uv * sightU + vv * sightV + vw * sightW);
        timesSight[5] = -(uw * sightU + vw * sightV + ww * sightW);
        sightPrecision = sightU * timesSight[3] + sightV * timesSight[4] + sightW * timesSight[5];
        sightPull = sightU * timesOffset[3] + sightV * timesOffset[4] + sightW * timesOffset[5];
    }
}
