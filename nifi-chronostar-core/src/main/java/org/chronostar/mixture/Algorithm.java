package org.chronostar.mixture;

/**
 * How a model is fitted. Each of the paper's choices can be taken alone.
 *
 * @param mergeTwins whether a move that leaves two groups of one centre and one age is refitted with them as one
 * @param maxIterations the iterations after which a fit is given up as not converged
 * @param shortcuts whether to skip stars far from a component, components that a move leaves alone, and the rest of a
 *     fit that cannot win
 */
public record Algorithm(
        Maximiser maximiser,
        Convergence convergence,
        FirstGuess firstGuess,
        AgeSplit ageSplit,
        boolean mergeTwins,
        int maxIterations,
        boolean shortcuts) {
    public static final Algorithm DIRECT = new Algorithm(
            Maximiser.DIRECT, Convergence.OBJECTIVE, FirstGuess.FIELD_ONLY, AgeSplit.WIDE, true, 2000, true);
    public static final Algorithm PAPER = new Algorithm(
            Maximiser.SAMPLER, Convergence.PERCENTILES, FirstGuess.PAPER, AgeSplit.PERCENTILES, false, 2000, true);

    public Algorithm {
        if (maxIterations < 1) {
            throw new IllegalArgumentException("A fit needs at least one iteration, not " + maxIterations);
        }
    }

    public Algorithm withShortcuts(boolean replacement) {
        return new Algorithm(maximiser, convergence, firstGuess, ageSplit, mergeTwins, maxIterations, replacement);
    }

    /** Whether every iteration runs the sampler. */
    public boolean samples() {
        return maximiser == Maximiser.SAMPLER || convergence == Convergence.PERCENTILES;
    }

    /** What finds each component's best parameters in the maximisation step. */
    public enum Maximiser {
        /** A scan over all ages. */
        DIRECT,
        /** The best sample of an ensemble sampler. */
        SAMPLER
    }

    /** When expectation-maximisation ends. */
    public enum Convergence {
        /** When the log posterior stops rising. */
        OBJECTIVE,
        /** When the last best fit lies in the central 70% of the new posterior, in every parameter. */
        PERCENTILES
    }

    /** Where a search starts if the user gives no start. */
    public enum FirstGuess {
        /** No component; or, where there is no field, one that spans the stars. */
        FIELD_ONLY,
        /** One component at the stars' mean, of 20 pc, 7 km/s and 3 Myr. */
        PAPER
    }

    /** The ages at which the halves of a component start when it is split by age. */
    public enum AgeSplit {
        /** A good way either side of its age, which needs no sampling. */
        WIDE,
        /** The 16th and 84th percentiles of its age. */
        PERCENTILES
    }
}
