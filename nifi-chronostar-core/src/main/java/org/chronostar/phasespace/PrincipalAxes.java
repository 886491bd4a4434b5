package org.chronostar.phasespace;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The eigenvectors of a covariance, the longest first. */
public final class PrincipalAxes {
    private PrincipalAxes() {}

    /** The three unit vectors of the position block; their velocities are zero. */
    public static List<PhaseVector> ofPositions(PhaseMatrix covariance) {
        return of(covariance, 3);
    }

    /** The six unit vectors of a matrix whose axes share a unit. */
    public static List<PhaseVector> of(PhaseMatrix covariance) {
        return of(covariance, Axis.COUNT);
    }

    private static List<PhaseVector> of(PhaseMatrix covariance, int size) {
        RealMatrix block = MatrixUtils.createRealMatrix(size, size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                block.setEntry(row, column, covariance.get(Math.min(row, column), Math.max(row, column)));
            }
        }
        EigenDecompositionSymmetric decomposition = new EigenDecompositionSymmetric(block);
        return IntStream.range(0, size)
                .mapToObj(rank -> PhaseVector.of(
                        axis -> axis < size ? decomposition.getEigenvector(rank).getEntry(axis) : 0))
                .toList();
    }
}
