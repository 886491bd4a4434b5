package org.chronostar.mixture;

import org.chronostar.component.Component;
import org.jspecify.annotations.Nullable;

/**
 * A component as part of a mixture.
 *
 * @param starCount the amplitude: the expected number of its stars
 * @param discrepantShare the part of its stars whose radial velocity is far off; zero under Gaussian errors
 * @param name the name that the user gave it, if any
 * @param fixed whether a fit must leave the component as it is. Its star count is fitted all the same
 */
public record Group(
        Component component,
        double starCount,
        double discrepantShare,
        @Nullable String name,
        boolean fixed) {
    public Group {
        if (!(starCount > 0 && Double.isFinite(starCount) && discrepantShare >= 0 && discrepantShare < 1)) {
            throw new IllegalArgumentException(
                    "A component needs a positive star count and a share of discrepant velocities below one, not %s and %s"
                            .formatted(starCount, discrepantShare));
        }
    }

    /** A free group without a name. */
    public static Group of(Component component, double starCount) {
        return new Group(component, starCount, 0, null, false);
    }

    /** The same group with other fitted values. */
    public Group with(Component newComponent, double newStarCount, double newDiscrepantShare) {
        return new Group(newComponent, newStarCount, newDiscrepantShare, name, fixed);
    }

    public Group with(Component newComponent, double newStarCount) {
        return with(newComponent, newStarCount, discrepantShare);
    }
}
