package org.chronostar.overlap;

import java.util.Arrays;
import java.util.List;
import org.chronostar.astrometry.Star;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseVector;

/** Stars laid out column by column: six means, the 21 covariances of the upper triangle, and the line of sight. */
public final class StarColumns {
    static final int PAIRS = 21;
    /** Columns are a multiple of this long, so that a vector loop needs no tail. */
    static final int PADDING = 8;

    private static final int SIGHT = Axis.COUNT + PAIRS;
    private static final int COLUMNS = SIGHT + 3;

    final double[] data;
    final int stride;
    private final boolean[] hasVelocity;

    private StarColumns(int size) {
        stride = Math.ceilDiv(size, PADDING) * PADDING;
        data = new double[Math.multiplyExact(COLUMNS, stride)];
        hasVelocity = new boolean[size];
    }

    public static StarColumns of(List<Star> stars) {
        StarColumns columns = new StarColumns(stars.size());
        for (int index = 0; index < stars.size(); index++) {
            Star star = stars.get(index);
            double[] packed = pack(star.phaseSpace());
            for (int column = 0; column < COLUMNS; column++) {
                columns.data[index + column * columns.stride] =
                        column < SIGHT ? packed[column] : star.lineOfSight().get(column - SIGHT + 3);
            }
            columns.hasVelocity[index] = star.hasRadialVelocity();
        }
        return columns;
    }

    /** The stars at the given places, in that order. */
    public StarColumns select(int[] rows) {
        StarColumns selected = new StarColumns(rows.length);
        for (int column = 0; column < COLUMNS; column++) {
            for (int index = 0; index < rows.length; index++) {
                selected.data[index + column * selected.stride] = data[rows[index] + column * stride];
            }
        }
        for (int index = 0; index < rows.length; index++) {
            selected.hasVelocity[index] = hasVelocity[rows[index]];
        }
        return selected;
    }

    public int size() {
        return hasVelocity.length;
    }

    public boolean hasVelocity(int star) {
        return hasVelocity[star];
    }

    public PhaseVector mean(int star) {
        return PhaseVector.of(axis -> data[star + axis * stride]);
    }

    /** The mean and the covariance in the order of the columns. */
    static double[] pack(PhaseGaussian gaussian) {
        double[] packed = Arrays.copyOf(gaussian.mean().toArray(), SIGHT);
        int at = Axis.COUNT;
        for (int row = 0; row < Axis.COUNT; row++) {
            for (int column = row; column < Axis.COUNT; column++) {
                packed[at++] = gaussian.covariance().get(row, column);
            }
        }
        return packed;
    }
}
