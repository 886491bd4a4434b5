package org.chronostar.mixture;

import org.chronostar.component.AgeRange;

/**
 * How far one fit goes.
 *
 * @param tolerance the gain in log posterior below which a fit has converged
 * @param ages the ages open to every group that the fit moves
 * @param logLikelihoodToBeat a fit that cannot reach this is abandoned; negative infinity if any result is wanted
 */
public record FitPlan(
        FitSettings settings, double tolerance, int maxIterations, AgeRange ages, double logLikelihoodToBeat) {
    /** Leaves each parameter within a few hundredths of its error. */
    private static final double SEARCH_TOLERANCE = 1e-3;

    private static final double FINAL_TOLERANCE = 1e-6;

    public static FitPlan of(FitSettings settings) {
        return new FitPlan(
                settings,
                SEARCH_TOLERANCE,
                settings.algorithm().maxIterations(),
                AgeRange.allowedBy(settings.priors()),
                Double.NEGATIVE_INFINITY);
    }

    /** For the fits that support a search or a verdict, which gain nothing from the paper's slower algorithm. */
    public static FitPlan direct(FitSettings settings) {
        return of(settings.with(
                Algorithm.DIRECT.withShortcuts(settings.algorithm().shortcuts())));
    }

    public FitPlan precisely() {
        return within(FINAL_TOLERANCE, maxIterations);
    }

    public FitPlan within(double newTolerance, int newMaxIterations) {
        return new FitPlan(settings, newTolerance, newMaxIterations, ages, logLikelihoodToBeat);
    }

    public FitPlan among(AgeRange newAges) {
        return new FitPlan(settings, tolerance, maxIterations, newAges, logLikelihoodToBeat);
    }

    public FitPlan toBeat(double logLikelihood) {
        return new FitPlan(settings, tolerance, maxIterations, ages, logLikelihood);
    }
}
