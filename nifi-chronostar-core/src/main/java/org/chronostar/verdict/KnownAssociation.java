package org.chronostar.verdict;

import org.chronostar.phasespace.PhaseVector;
import org.jspecify.annotations.Nullable;

/**
 * An association from the literature.
 *
 * @param ageMyr the literature's age, if it gives one
 * @param centre its mean today, in the same frame as the stars
 * @param sigma its spread today along each axis
 */
public record KnownAssociation(
        String code, String name, @Nullable Double ageMyr, String ageSource, PhaseVector centre, PhaseVector sigma) {}
