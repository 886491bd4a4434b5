package org.chronostar.component;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseMatrix;
import org.chronostar.phasespace.PhaseVector;

/**
 * All that a component's fit needs to know of its stars: how many, their mean, and their covariance about it.
 */
public record Scatter(double starCount, PhaseVector mean, PhaseMatrix covariance) {

    /** The moments of weighted points. The weights must not all be zero. */
    public static Scatter of(List<PhaseVector> points, IntToDoubleFunction weight) {
        double count = 0;
        PhaseVector sum = PhaseVector.ZERO;
        for (int i = 0; i < points.size(); i++) {
            count += weight.applyAsDouble(i);
            sum = sum.plus(points.get(i).times(weight.applyAsDouble(i)));
        }
        PhaseVector mean = sum.times(1 / count);
        double[][] products = new double[Axis.COUNT][Axis.COUNT];
        for (int i = 0; i < points.size(); i++) {
            double share = weight.applyAsDouble(i) / count;
            double[] offset = points.get(i).minus(mean).toArray();
            for (int row = 0; row < Axis.COUNT; row++) {
                for (int column = row; column < Axis.COUNT; column++) {
                    products[row][column] += share * offset[row] * offset[column];
                }
            }
        }
        return new Scatter(count, mean, PhaseMatrix.symmetric((row, column) -> products[row][column]));
    }

    /** The moments of both sets of stars together. */
    public Scatter plus(Scatter other) {
        double share = other.starCount / (starCount + other.starCount);
        PhaseVector gap = other.mean.minus(mean);
        return new Scatter(
                starCount + other.starCount,
                mean.plus(gap.times(share)),
                covariance
                        .times(1 - share)
                        .plus(other.covariance.times(share))
                        .plus(PhaseMatrix.outer(gap).times(share * (1 - share))));
    }
}
