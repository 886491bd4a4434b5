package org.chronostar.synthetic;

import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.random.RandomGenerator;

/** Stars of no association, which fill a region evenly. There may be none, to give a region alone. */
public record Field(int stars, Region region, FieldVelocities velocities) {
    public static final Field NONE = new Field(0, Region.Sphere.aroundSun(100), FieldVelocities.DISC);

    public Field {
        if (stars < 0) {
            throw new IllegalArgumentException("A field cannot have " + stars + " stars");
        }
        if (velocities instanceof FieldVelocities.Uniform
                && !(region instanceof Region.Box box && box.bounds().span().allFinite())) {
            throw new IllegalArgumentException("Uniform velocities need a box that is finite on all six axes");
        }
    }

    /** A point that may lie beyond the velocity faces of a box. */
    PhaseVector draw(RandomGenerator random) {
        return region.drawPosition(random).plus(velocities.draw(region, random));
    }
}
