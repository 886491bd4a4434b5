package org.chronostar.overlap;

import java.util.Arrays;
import java.util.List;
import org.chronostar.astrometry.Star;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseVector;

/**
 * Stars laid out column by column: six means, the 21 covariances of the upper triangle, and the line of sight. The
 * columns are cut into blocks, so that a kernel reads memory in order and at constant offsets.
 */
public final class StarColumns {
    static final int PAIRS = 21;
    /** The stars in a block: as many as the widest vector holds. The last is padded, so a vector loop needs no tail. */
    static final int BLOCK = 8;

    private static final int SIGHT = Axis.COUNT + PAIRS;
    private static final int COLUMNS = SIGHT + 3;

    final double[] data;
    private final boolean[] hasVelocity;
    private boolean allHaveVelocity = true;

    private StarColumns(int size) {
        hasVelocity = new boolean[size];
        data = new double[Math.multiplyExact(COLUMNS * BLOCK, Math.ceilDiv(size, BLOCK))];
    }

    public static StarColumns of(List<Star> stars) {
        StarColumns columns = new StarColumns(stars.size());
        for (int index = 0; index < stars.size(); index++) {
            Star star = stars.get(index);
            double[] packed = pack(star.phaseSpace());
            for (int column = 0; column < COLUMNS; column++) {
                columns.data[start(index) + column * BLOCK] =
                        column < SIGHT ? packed[column] : star.lineOfSight().get(column - SIGHT + 3);
            }
            columns.setHasVelocity(index, star.hasRadialVelocity());
        }
        return columns;
    }

    /** The stars at the given places, in that order. */
    public StarColumns select(int[] rows) {
        StarColumns selected = new StarColumns(rows.length);
        for (int index = 0; index < rows.length; index++) {
            int from = start(rows[index]);
            int to = start(index);
            for (int column = 0; column < COLUMNS; column++) {
                selected.data[to + column * BLOCK] = data[from + column * BLOCK];
            }
            selected.setHasVelocity(index, hasVelocity[rows[index]]);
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
        return PhaseVector.of(axis -> data[start(star) + axis * BLOCK]);
    }

    private void setHasVelocity(int star, boolean has) {
        hasVelocity[star] = has;
        allHaveVelocity &= has;
    }

    boolean allHaveVelocity() {
        return allHaveVelocity;
    }

    int paddedSize() {
        return data.length / COLUMNS;
    }

    /** Where a star's first column is. Each further one is {@link #BLOCK} on. */
    static int start(int star) {
        return (star & -BLOCK) * COLUMNS + (star & (BLOCK - 1));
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
