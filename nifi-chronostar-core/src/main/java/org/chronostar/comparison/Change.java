package org.chronostar.comparison;

import java.util.List;
import org.chronostar.posterior.Percentiles;
import org.jspecify.annotations.Nullable;

/**
 * What became of one component.
 *
 * @param now the component in this run; null if it is gone
 * @param before the earlier components that it continues, the one that gave it the most stars first
 * @param byIds whether stars could be followed by their ids. If not, the match rests on phase space, and the lists of
 *     stars are empty
 * @param gained the ids of its members that were in none of those earlier components
 * @param lost the ids of their members that are not in it
 */
public record Change(
        Kind kind, @Nullable State now, List<State> before, boolean byIds, List<String> gained, List<String> lost) {

    public enum Kind {
        /** It continues one earlier component, and nothing else does. */
        KEPT,
        NEW,
        GONE,
        /** It is one of several that continue an earlier component. */
        SPLIT,
        /** It continues several earlier components. */
        MERGED
    }

    /**
     * A component in one run.
     *
     * @param members the stars whose likeliest component it is
     * @param flags as in the components table: empty when the age is sound
     */
    public record State(String name, int members, Percentiles ageMyr, String flags) {}

    public Change {
        before = List.copyOf(before);
        gained = List.copyOf(gained);
        lost = List.copyOf(lost);
    }

    public String name() {
        return now != null ? now.name() : before.getFirst().name();
    }

    /** Its age less that of its main forerunner, or NaN unless both ages are measurements. */
    public double ageShiftMyr() {
        if (now == null || before.isEmpty()) {
            return Double.NaN;
        }
        State earlier = before.getFirst();
        return now.flags().isEmpty() && earlier.flags().isEmpty()
                ? now.ageMyr().p50() - earlier.ageMyr().p50()
                : Double.NaN;
    }
}
