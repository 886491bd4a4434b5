package org.chronostar.search;

import org.chronostar.phasespace.PhaseBox;
import org.chronostar.phasespace.PhaseVector;
import org.jspecify.annotations.Nullable;

/**
 * The place of a sample in a larger survey.
 *
 * @param surveyStarCount the stars of the whole survey. The BIC counts these, since a survey has more chances of a
 *     false group than one tile of it; zero for a sample that stands alone
 * @param core where births are seeded, or null for everywhere
 */
public record Scope(long surveyStarCount, @Nullable PhaseBox core) {
    public static final Scope WHOLE_DROP = new Scope(0, null);

    boolean seeds(PhaseVector point) {
        return core == null || core.contains(point);
    }
}
