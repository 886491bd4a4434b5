package org.chronostar.survey;

import org.chronostar.astrometry.Star;
import org.chronostar.phasespace.PhaseBox;
import org.chronostar.search.Scope;

/**
 * One part of a survey. The cores of all tiles fill phase space without overlapping.
 *
 * @param number counts from 1
 * @param bounds the core with its overlap: a group centred in the core lies whole within them
 */
public record Tile(int number, PhaseBox core, PhaseBox bounds) {

    /** Stars without a radial velocity have no place in velocity, and are only scored when the tiles are merged. */
    public boolean holds(Star star) {
        return star.hasRadialVelocity() && bounds.contains(star.mean());
    }

    /** The scope of this tile's search, in a survey that has so many stars with radial velocities. */
    public Scope scope(long surveyStarCount) {
        return new Scope(number, surveyStarCount, core);
    }
}
