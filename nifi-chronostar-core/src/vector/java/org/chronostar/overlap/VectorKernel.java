package org.chronostar.overlap;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel} on several stars at once. It makes the same correctly rounded operations in the same order, with
 * no fused multiply-add and no vector logarithm, so that both give the same bits on any machine and at any JIT tier.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final DoubleVector ONE = DoubleVector.broadcast(SPECIES, 1.0);

    VectorKernel() {
        if (SPECIES.length() < 2 || StarColumns.PADDING % SPECIES.length() != 0) {
            throw new UnsupportedOperationException("this processor's vectors hold " + SPECIES.length() + " numbers");
        }
    }

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    public void factorise(StarColumns stars, double[] component, Terms terms) {
        double[] data = stars.data;
        int stride = stars.stride;
        for (int star = 0; star < stars.size(); star += SPECIES.length()) {
            DoubleVector x = load(data, star + 0 * stride).sub(component[0]);
            DoubleVector y = load(data, star + 1 * stride).sub(component[1]);
            DoubleVector z = load(data, star + 2 * stride).sub(component[2]);
            DoubleVector u = load(data, star + 3 * stride).sub(component[3]);
            DoubleVector v = load(data, star + 4 * stride).sub(component[4]);
            DoubleVector w = load(data, star + 5 * stride).sub(component[5]);
            DoubleVector xx = load(data, star + 6 * stride).add(component[6]);
            DoubleVector xy = load(data, star + 7 * stride).add(component[7]);
            DoubleVector xz = load(data, star + 8 * stride).add(component[8]);
            DoubleVector xu = load(data, star + 9 * stride).add(component[9]);
            DoubleVector xv = load(data, star + 10 * stride).add(component[10]);
            DoubleVector xw = load(data, star + 11 * stride).add(component[11]);
            DoubleVector yy = load(data, star + 12 * stride).add(component[12]);
            DoubleVector yz = load(data, star + 13 * stride).add(component[13]);
            DoubleVector yu = load(data, star + 14 * stride).add(component[14]);
            DoubleVector yv = load(data, star + 15 * stride).add(component[15]);
            DoubleVector yw = load(data, star + 16 * stride).add(component[16]);
            DoubleVector zz = load(data, star + 17 * stride).add(component[17]);
            DoubleVector zu = load(data, star + 18 * stride).add(component[18]);
            DoubleVector zv = load(data, star + 19 * stride).add(component[19]);
            DoubleVector zw = load(data, star + 20 * stride).add(component[20]);
            DoubleVector uu = load(data, star + 21 * stride).add(component[21]);
            DoubleVector uv = load(data, star + 22 * stride).add(component[22]);
            DoubleVector uw = load(data, star + 23 * stride).add(component[23]);
            DoubleVector vv = load(data, star + 24 * stride).add(component[24]);
            DoubleVector vw = load(data, star + 25 * stride).add(component[25]);
            DoubleVector ww = load(data, star + 26 * stride).add(component[26]);
            DoubleVector sightU = load(data, star + 27 * stride);
            DoubleVector sightV = load(data, star + 28 * stride);
            DoubleVector sightW = load(data, star + 29 * stride);

            DoubleVector pivotX = ONE.div(xx);
            DoubleVector chi2 = x.mul(x).mul(pivotX);
            DoubleVector ratio = xy.mul(pivotX);
            y = y.sub(ratio.mul(x));
            yy = yy.sub(ratio.mul(xy));
            yz = yz.sub(ratio.mul(xz));
            yu = yu.sub(ratio.mul(xu));
            yv = yv.sub(ratio.mul(xv));
            yw = yw.sub(ratio.mul(xw));
            ratio = xz.mul(pivotX);
            z = z.sub(ratio.mul(x));
            zz = zz.sub(ratio.mul(xz));
            zu = zu.sub(ratio.mul(xu));
            zv = zv.sub(ratio.mul(xv));
            zw = zw.sub(ratio.mul(xw));
            ratio = xu.mul(pivotX);
            u = u.sub(ratio.mul(x));
            uu = uu.sub(ratio.mul(xu));
            uv = uv.sub(ratio.mul(xv));
            uw = uw.sub(ratio.mul(xw));
            ratio = xv.mul(pivotX);
            v = v.sub(ratio.mul(x));
            vv = vv.sub(ratio.mul(xv));
            vw = vw.sub(ratio.mul(xw));
            ratio = xw.mul(pivotX);
            w = w.sub(ratio.mul(x));
            ww = ww.sub(ratio.mul(xw));

            DoubleVector pivotY = ONE.div(yy);
            chi2 = chi2.add(y.mul(y).mul(pivotY));
            ratio = yz.mul(pivotY);
            z = z.sub(ratio.mul(y));
            zz = zz.sub(ratio.mul(yz));
            zu = zu.sub(ratio.mul(yu));
            zv = zv.sub(ratio.mul(yv));
            zw = zw.sub(ratio.mul(yw));
            ratio = yu.mul(pivotY);
            u = u.sub(ratio.mul(y));
            uu = uu.sub(ratio.mul(yu));
            uv = uv.sub(ratio.mul(yv));
            uw = uw.sub(ratio.mul(yw));
            ratio = yv.mul(pivotY);
            v = v.sub(ratio.mul(y));
            vv = vv.sub(ratio.mul(yv));
            vw = vw.sub(ratio.mul(yw));
            ratio = yw.mul(pivotY);
            w = w.sub(ratio.mul(y));
            ww = ww.sub(ratio.mul(yw));

            DoubleVector pivotZ = ONE.div(zz);
            chi2 = chi2.add(z.mul(z).mul(pivotZ));
            ratio = zu.mul(pivotZ);
            u = u.sub(ratio.mul(z));
            uu = uu.sub(ratio.mul(zu));
            uv = uv.sub(ratio.mul(zv));
            uw = uw.sub(ratio.mul(zw));
            ratio = zv.mul(pivotZ);
            v = v.sub(ratio.mul(z));
            vv = vv.sub(ratio.mul(zv));
            vw = vw.sub(ratio.mul(zw));
            ratio = zw.mul(pivotZ);
            w = w.sub(ratio.mul(z));
            ww = ww.sub(ratio.mul(zw));

            DoubleVector pivotU = ONE.div(uu);
            chi2 = chi2.add(u.mul(u).mul(pivotU));
            DoubleVector precision = sightU.mul(sightU).mul(pivotU);
            DoubleVector pull = sightU.mul(u).mul(pivotU);
            ratio = uv.mul(pivotU);
            v = v.sub(ratio.mul(u));
            sightV = sightV.sub(ratio.mul(sightU));
            vv = vv.sub(ratio.mul(uv));
            vw = vw.sub(ratio.mul(uw));
            ratio = uw.mul(pivotU);
            w = w.sub(ratio.mul(u));
            sightW = sightW.sub(ratio.mul(sightU));
            ww = ww.sub(ratio.mul(uw));

            DoubleVector pivotV = ONE.div(vv);
            chi2 = chi2.add(v.mul(v).mul(pivotV));
            precision = precision.add(sightV.mul(sightV).mul(pivotV));
            pull = pull.add(sightV.mul(v).mul(pivotV));
            ratio = vw.mul(pivotV);
            w = w.sub(ratio.mul(v));
            sightW = sightW.sub(ratio.mul(sightV));
            ww = ww.sub(ratio.mul(vw));

            DoubleVector pivotW = ONE.div(ww);
            chi2 = chi2.add(w.mul(w).mul(pivotW));
            precision = precision.add(sightW.mul(sightW).mul(pivotW));
            pull = pull.add(sightW.mul(w).mul(pivotW));

            chi2.intoArray(terms.chiSquared, star);
            xx.mul(yy).mul(zz).mul(uu).mul(vv).mul(ww).intoArray(terms.determinant, star);
            precision.intoArray(terms.sightPrecision, star);
            pull.intoArray(terms.sightPull, star);
        }
    }

    private static DoubleVector load(double[] data, int at) {
        return DoubleVector.fromArray(SPECIES, data, at);
    }
}
