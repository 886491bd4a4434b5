package org.chronostar.overlap;

/** The kernel in plain Java: Gaussian elimination, unrolled, on one star at a time. */
final class ScalarKernel implements Kernel {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void factorise(StarColumns stars, double[] component, Terms terms) {
        double[] data = stars.data;
        int stride = stars.stride;
        for (int star = 0; star < stars.size(); star++) {
            double x = data[star + 0 * stride] - component[0];
            double y = data[star + 1 * stride] - component[1];
            double z = data[star + 2 * stride] - component[2];
            double u = data[star + 3 * stride] - component[3];
            double v = data[star + 4 * stride] - component[4];
            double w = data[star + 5 * stride] - component[5];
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
            double sightU = data[star + 27 * stride];
            double sightV = data[star + 28 * stride];
            double sightW = data[star + 29 * stride];

            double pivotX = 1 / xx;
            double chi2 = x * x * pivotX;
            double ratio = xy * pivotX;
            y -= ratio * x;
            yy -= ratio * xy;
            yz -= ratio * xz;
            yu -= ratio * xu;
            yv -= ratio * xv;
            yw -= ratio * xw;
            ratio = xz * pivotX;
            z -= ratio * x;
            zz -= ratio * xz;
            zu -= ratio * xu;
            zv -= ratio * xv;
            zw -= ratio * xw;
            ratio = xu * pivotX;
            u -= ratio * x;
            uu -= ratio * xu;
            uv -= ratio * xv;
            uw -= ratio * xw;
            ratio = xv * pivotX;
            v -= ratio * x;
            vv -= ratio * xv;
            vw -= ratio * xw;
            ratio = xw * pivotX;
            w -= ratio * x;
            ww -= ratio * xw;

            double pivotY = 1 / yy;
            chi2 += y * y * pivotY;
            ratio = yz * pivotY;
            z -= ratio * y;
            zz -= ratio * yz;
            zu -= ratio * yu;
            zv -= ratio * yv;
            zw -= ratio * yw;
            ratio = yu * pivotY;
            u -= ratio * y;
            uu -= ratio * yu;
            uv -= ratio * yv;
            uw -= ratio * yw;
            ratio = yv * pivotY;
            v -= ratio * y;
            vv -= ratio * yv;
            vw -= ratio * yw;
            ratio = yw * pivotY;
            w -= ratio * y;
            ww -= ratio * yw;

            double pivotZ = 1 / zz;
            chi2 += z * z * pivotZ;
            ratio = zu * pivotZ;
            u -= ratio * z;
            uu -= ratio * zu;
            uv -= ratio * zv;
            uw -= ratio * zw;
            ratio = zv * pivotZ;
            v -= ratio * z;
            vv -= ratio * zv;
            vw -= ratio * zw;
            ratio = zw * pivotZ;
            w -= ratio * z;
            ww -= ratio * zw;

            double pivotU = 1 / uu;
            chi2 += u * u * pivotU;
            double precision = sightU * sightU * pivotU;
            double pull = sightU * u * pivotU;
            ratio = uv * pivotU;
            v -= ratio * u;
            sightV -= ratio * sightU;
            vv -= ratio * uv;
            vw -= ratio * uw;
            ratio = uw * pivotU;
            w -= ratio * u;
            sightW -= ratio * sightU;
            ww -= ratio * uw;

            double pivotV = 1 / vv;
            chi2 += v * v * pivotV;
            precision += sightV * sightV * pivotV;
            pull += sightV * v * pivotV;
            ratio = vw * pivotV;
            w -= ratio * v;
            sightW -= ratio * sightV;
            ww -= ratio * vw;

            double pivotW = 1 / ww;
            chi2 += w * w * pivotW;
            precision += sightW * sightW * pivotW;
            pull += sightW * w * pivotW;

            terms.chiSquared[star] = chi2;
            terms.determinant[star] = xx * yy * zz * uu * vv * ww;
            terms.sightPrecision[star] = precision;
            terms.sightPull[star] = pull;
        }
    }
}
