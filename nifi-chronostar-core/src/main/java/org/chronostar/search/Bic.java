package org.chronostar.search;

/** The forms of the Bayesian information criterion. Lower is better. */
public enum Bic {
    /** The mixture's likelihood, ten parameters a component (eleven with heavy tails), and all the stars. */
    MIXTURE,
    /** The likelihood weighted by membership, nine parameters a component, and the expected members. */
    PAPER;

    public double of(Score score, int components, Scope scope) {
        return components * costPerComponent(score, scope)
                - 2 * (this == MIXTURE ? score.logLikelihood() : score.membershipLogLikelihood());
    }

    double costPerComponent(Score score, Scope scope) {
        return switch (this) {
            case MIXTURE ->
                (score.heavyTails() ? 11 : 10)
                        * Math.log(Math.max(1, Math.max(score.starCount(), (double) scope.surveyStarCount())));
            case PAPER -> 9 * Math.log(Math.max(1, score.memberCount()));
        };
    }
}
