package org.chronostar.posterior;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.correlation.Covariance;

/** A multivariate Student's t with the mean and scale of some points. Its tails keep a walker from sticking in the posterior's. */
final class StudentProposal {
    private static final int DEGREES_OF_FREEDOM = 10;

    private final double[] mean;
    /** The lower-triangular square root of the scale matrix. */
    private final DMatrixRMaj root;

    private StudentProposal(double[] mean, DMatrixRMaj root) {
        this.mean = mean;
        this.root = root;
    }

    /** Empty unless the points span every dimension. */
    static Optional<StudentProposal> fittedTo(List<double[]> points) {
        double[][] rows = points.toArray(double[][]::new);
        DMatrixRMaj mean = CommonOps_DDRM.sumCols(new DMatrixRMaj(rows), null);
        CommonOps_DDRM.divide(mean, rows.length);
        var cholesky = DecompositionFactory_DDRM.chol(mean.numCols, true);
        return cholesky.decompose(new DMatrixRMaj(
                        new Covariance(rows).getCovarianceMatrix().getData()))
                ? Optional.of(new StudentProposal(mean.data, cholesky.getT(null)))
                : Optional.empty();
    }

    double[] draw(RandomGenerator random) {
        // With even degrees of freedom, χ² is a sum of half as many exponential variates.
        double product = 1;
        for (int term = 0; term < DEGREES_OF_FREEDOM / 2; term++) {
            product *= 1 - random.nextDouble();
        }
        double scale = Math.sqrt(DEGREES_OF_FREEDOM / (-2 * Math.log(product)));
        double[] point = mean.clone();
        for (int column = 0; column < point.length; column++) {
            double step = scale * random.nextGaussian();
            for (int row = column; row < point.length; row++) {
                point[row] += root.unsafe_get(row, column) * step;
            }
        }
        return point;
    }

    /** Up to a constant. */
    double logDensity(double[] point) {
        double[] whitened = new double[point.length];
        for (int axis = 0; axis < point.length; axis++) {
            whitened[axis] = point[axis] - mean[axis];
        }
        TriangularSolver_DDRM.solveL(root.data, whitened, point.length);
        double distanceSquared = 0;
        for (double each : whitened) {
            distanceSquared += each * each;
        }
        return -0.5 * (DEGREES_OF_FREEDOM + point.length) * Math.log(1 + distanceSquared / DEGREES_OF_FREEDOM);
    }
}
