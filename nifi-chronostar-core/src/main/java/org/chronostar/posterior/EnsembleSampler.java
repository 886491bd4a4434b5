package org.chronostar.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * An affine-invariant ensemble sampler. It mixes the stretch move of Goodman and Weare 2010 with the differential
 * evolution move of ter Braak 2006, which forgets its past about three times sooner in nine dimensions. Once
 * {@link #learnShape} has run, it also makes the independence move of Tierney 1994.
 */
final class EnsembleSampler {
    private static final double STRETCH_SHARE = 0.15;
    private static final double STRETCH_SCALE = 2;
    /** The other moves keep a share, since they reach what the fitted shape leaves out. */
    private static final double INDEPENDENT_SHARE = 0.5;

    private final ToDoubleFunction<double[]> logDensity;
    private final RandomGenerator random;
    private final double[][] walkers;
    private final double[] logDensities;
    private double[] best;
    private double bestLogDensity = Double.NEGATIVE_INFINITY;
    private @Nullable StudentProposal shape;

    /** Starts from walkers that span every dimension. Their arrays are never written to. */
    EnsembleSampler(ToDoubleFunction<double[]> logDensity, List<double[]> start, RandomGenerator random) {
        this.logDensity = logDensity;
        this.random = random;
        walkers = start.toArray(double[][]::new);
        logDensities = new double[walkers.length];
        best = walkers[0];
        for (int walker = 0; walker < walkers.length; walker++) {
            place(walker, walkers[walker], logDensity.applyAsDouble(walkers[walker]));
        }
    }

    /** Offers every walker the given number of moves, and returns where they then are. */
    double[][] advance(int steps) {
        for (int step = 0; step < steps; step++) {
            for (int walker = 0; walker < walkers.length; walker++) {
                if (shape != null && random.nextDouble() < INDEPENDENT_SHARE) {
                    offerIndependentMove(walker, shape);
                } else {
                    offerEnsembleMove(walker);
                }
            }
        }
        return walkers.clone();
    }

    /** The most probable point that a walker has been at. */
    double[] best() {
        return best;
    }

    /**
     * Moves walkers that are stranded far below the rest next to the others. This breaks detailed balance, so it is for
     * the burn-in only.
     */
    void resetStuckWalkers() {
        double[] sorted = logDensities.clone();
        Arrays.sort(sorted);
        double floor = sorted[sorted.length / 2] - 2 * best.length;
        for (int walker = 0; walker < walkers.length; walker++) {
            while (logDensities[walker] < floor) {
                int other = otherThan(walker);
                place(walker, walkers[other], logDensities[other]);
            }
        }
    }

    /** Fits the independence move to a chain. That chain must not count towards the samples. */
    void learnShape(List<double[][]> chain) {
        shape = StudentProposal.fittedTo(chain.stream().flatMap(Arrays::stream).toList())
                .orElse(null);
    }

    /** Goes back to the ensemble's moves alone. */
    void forgetShape() {
        shape = null;
    }

    private void offerIndependentMove(int walker, StudentProposal from) {
        double[] proposal = from.draw(random);
        offer(walker, proposal, from.logDensity(walkers[walker]) - from.logDensity(proposal));
    }

    private void offerEnsembleMove(int walker) {
        double[] here = walkers[walker];
        int dimensions = here.length;
        int first = otherThan(walker);
        int second = walker;
        double scale;
        double logVolumeRatio = 0;
        if (random.nextDouble() < STRETCH_SHARE) {
            double root = 1 + (STRETCH_SCALE - 1) * random.nextDouble();
            double stretch = root * root / STRETCH_SCALE;
            scale = 1 - stretch;
            logVolumeRatio = (dimensions - 1) * Math.log(stretch);
        } else {
            while (second == walker || second == first) {
                second = otherThan(walker);
            }
            scale = 2.38 / Math.sqrt(2.0 * dimensions) * (0.7 + 0.6 * random.nextDouble());
        }
        double[] proposal = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            proposal[axis] = here[axis] + scale * (walkers[first][axis] - walkers[second][axis]);
        }
        offer(walker, proposal, logVolumeRatio);
    }

    /** The Metropolis-Hastings rule. */
    private void offer(int walker, double[] proposal, double logHastingsRatio) {
        double proposed = logDensity.applyAsDouble(proposal);
        if (Math.log(random.nextDouble()) < logHastingsRatio + proposed - logDensities[walker]) {
            place(walker, proposal, proposed);
        }
    }

    private int otherThan(int walker) {
        return (walker + 1 + random.nextInt(walkers.length - 1)) % walkers.length;
    }

    private void place(int walker, double[] point, double pointLogDensity) {
        walkers[walker] = point;
        logDensities[walker] = pointLogDensity;
        if (pointLogDensity > bestLogDensity) {
            best = point;
            bestLogDensity = pointLogDensity;
        }
    }
}
