package org.chronostar.mixture;

/** How a fit ended. */
public enum Outcome {
    CONVERGED,
    /** Stopped early, because it could not win. */
    ABANDONED,
    NOT_CONVERGED
}
