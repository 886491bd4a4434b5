package org.chronostar.mixture;

/** The end of a fit. */
public record Fitted(Expectation expectation, int iterations, Outcome outcome) {
    public Mixture mixture() {
        return expectation.mixture();
    }

    public double logLikelihood() {
        return expectation.logLikelihood();
    }
}
