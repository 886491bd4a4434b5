package org.chronostar.field;

import java.util.Arrays;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseVector;
import org.jspecify.annotations.Nullable;

/**
 * Sums unit Gaussians at scaled points, in short loops that the JIT compiler turns into vector instructions. It reuses
 * its buffers, so each thread needs its own.
 */
final class KernelSum {
    /** exp(−x) is taken as (1 − x/4096)^4096, which is within 0.5% out to 3.5 widths. */
    private static final double POWER = 4096;
    /** Kernels are flat beyond 11 widths, which keeps the squarings clear of underflow. */
    private static final double FURTHEST_SQUARED = 121;

    private final double[][] centres;
    private final double[] terms;
    private final double[] alongSight;

    /** Takes the kernels' centres by axis. */
    KernelSum(double[][] centres) {
        this.centres = centres;
        terms = new double[centres[0].length];
        alongSight = new double[terms.length];
    }

    /**
     * The weighted sum at a point, leaving out one kernel unless that is −1.
     *
     * @param sight a unit vector along which distance is ignored, or null
     */
    double at(PhaseVector point, @Nullable PhaseVector sight, double[] weights, int leftOut) {
        Arrays.fill(terms, 0);
        for (int axis = 0; axis < Axis.COUNT; axis += 2) {
            addSquares(centres[axis], point.get(axis), centres[axis + 1], point.get(axis + 1));
        }
        if (sight != null) {
            removeSquareAlong(sight, sight.dot(point));
        }
        exponentiate(weights);
        if (leftOut >= 0) {
            terms[leftOut] = 0;
        }
        return total();
    }

    private void addSquares(double[] first, double firstAt, double[] second, double secondAt) {
        for (int kernel = 0; kernel < terms.length; kernel++) {
            double a = first[kernel] - firstAt;
            double b = second[kernel] - secondAt;
            terms[kernel] += a * a + b * b;
        }
    }

    private void removeSquareAlong(PhaseVector sight, double pointAlong) {
        Arrays.fill(alongSight, -pointAlong);
        for (int axis = 3; axis < Axis.COUNT; axis++) {
            double part = sight.get(axis);
            double[] centre = centres[axis];
            for (int kernel = 0; kernel < terms.length; kernel++) {
                alongSight[kernel] += part * centre[kernel];
            }
        }
        for (int kernel = 0; kernel < terms.length; kernel++) {
            terms[kernel] -= alongSight[kernel] * alongSight[kernel];
        }
    }

    private void exponentiate(double[] weights) {
        for (int kernel = 0; kernel < terms.length; kernel++) {
            terms[kernel] = sixtyFourthPower(1 - Math.min(terms[kernel], FURTHEST_SQUARED) * (0.5 / POWER));
        }
        for (int kernel = 0; kernel < terms.length; kernel++) {
            terms[kernel] = sixtyFourthPower(terms[kernel]) * weights[kernel];
        }
    }

    private static double sixtyFourthPower(double value) {
        double square = value * value;
        double fourth = square * square;
        double eighth = fourth * fourth;
        double sixteenth = eighth * eighth;
        double thirtySecond = sixteenth * sixteenth;
        return thirtySecond * thirtySecond;
    }

    /** Four running sums, since one would wait on each addition. */
    private double total() {
        double a = 0, b = 0, c = 0, d = 0;
        int kernel = 0;
        for (; kernel + 3 < terms.length; kernel += 4) {
            a += terms[kernel];
            b += terms[kernel + 1];
            c += terms[kernel + 2];
            d += terms[kernel + 3];
        }
        for (; kernel < terms.length; kernel++) {
            a += terms[kernel];
        }
        return a + b + c + d;
    }
}
