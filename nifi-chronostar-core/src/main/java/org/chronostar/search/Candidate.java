package org.chronostar.search;

import org.chronostar.mixture.Group;
import org.jspecify.annotations.Nullable;

/**
 * One model to fit: a move on the best model so far.
 *
 * @param index its place in the generation, from 0
 * @param target the place of the group that the move acts on; for a birth, the rank of its seed
 * @param newborn the group that a birth adds
 * @param logLikelihoodToBeat what it must reach to lower the BIC, where the BIC's form tells
 */
public record Candidate(
        int index,
        Move move,
        int target,
        @Nullable Group newborn,
        @Nullable Double logLikelihoodToBeat) {
    static final Candidate START = new Candidate(0, Move.START, 0, null, null);
}
