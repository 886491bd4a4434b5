package org.chronostar.search;

import java.util.List;
import org.chronostar.mixture.Mixture;
import org.chronostar.mixture.Outcome;

/**
 * A fitted candidate.
 *
 * @param candidate its {@link Candidate#index()}
 * @param seeds where births look promising; only the fit that opens a round looks
 */
public record CandidateFit(
        int candidate, Mixture model, Score score, int iterations, Outcome outcome, List<BirthSeed> seeds) {
    public CandidateFit {
        seeds = List.copyOf(seeds);
    }
}
