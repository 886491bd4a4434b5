package org.chronostar.overlap;

/**
 * Logarithms and exponentials of whole arrays, in loops short enough for the JIT compiler to vectorise. The library's
 * take as long as the rest of an overlap, and the Vector API's give different bits before and after compilation.
 */
final class ArrayMath {
    private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
    private static final long TO_BINADE_EDGE = Double.doubleToRawLongBits(1) - SQRT_HALF_BITS;
    private static final long FRACTION_MASK = (1L << 52) - 1;
    private static final long TWO_TO_52_BITS = Double.doubleToRawLongBits(0x1p52);
    private static final double LOG_TWO = Math.log(2);
    private static final double LEAST_EXPONENT = -40;

    private ArrayMath() {}

    /** Writes the logarithms of positive, normal numbers, to 1e-13. Anything else gives a meaningless value. */
    static void log(double[] values, double[] into, double[] scratch) {
        // A value is 2^e m with m within √2 of one, and ln m is 2 artanh((m − 1) / (m + 1)).
        for (int at = 0; at < values.length; at++) {
            long bits = Double.doubleToRawLongBits(values[at]) + TO_BINADE_EDGE;
            scratch[at] = (Double.longBitsToDouble((bits >>> 52) | TWO_TO_52_BITS) - (0x1p52 + 1023)) * LOG_TWO;
            double fraction = Double.longBitsToDouble((bits & FRACTION_MASK) + SQRT_HALF_BITS);
            into[at] = (fraction - 1) / (fraction + 1);
        }
        for (int at = 0; at < values.length; at++) {
            double s = into[at];
            double z = s * s;
            into[at] = scratch[at]
                    + s
                            * (2
                                    + z
                                            * (2. / 3
                                                    + z
                                                            * (2. / 5
                                                                    + z
                                                                            * (2. / 7
                                                                                    + z
                                                                                            * (2. / 9
                                                                                                    + z
                                                                                                            * (2. / 11
                                                                                                                    + z
                                                                                                                            * (2.
                                                                                                                                            / 13
                                                                                                                                    + z
                                                                                                                                            * (2.
                                                                                                                                                    / 15))))))));
        }
    }

    /** Writes the exponentials of numbers up to zero, to an absolute 1e-13. Those below −40 count as −40. */
    static void exp(double[] values, double[] into) {
        for (int at = 0; at < values.length; at++) {
            double y = Math.max(values[at], LEAST_EXPONENT) * (1. / 128);
            into[at] = 1
                    + y
                            * (1
                                    + y
                                            * (1. / 2
                                                    + y
                                                            * (1. / 6
                                                                    + y
                                                                            * (1. / 24
                                                                                    + y
                                                                                            * (1. / 120
                                                                                                    + y
                                                                                                            * (1. / 720
                                                                                                                    + y
                                                                                                                            * (1.
                                                                                                                                    / 5040)))))));
        }
        for (int at = 0; at < values.length; at++) {
            double root = into[at];
            root *= root;
            root *= root;
            root *= root;
            root *= root;
            root *= root;
            root *= root;
            into[at] = root * root;
        }
    }
}
