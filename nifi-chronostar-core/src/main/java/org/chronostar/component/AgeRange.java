package org.chronostar.component;

/** The ages that a fit may choose from. */
public record AgeRange(double fromMyr, double toMyr) {
    public static final AgeRange NEWBORN = new AgeRange(0, 0);

    public static AgeRange allowedBy(Priors priors) {
        return new AgeRange(0, priors.maxAgeMyr());
    }

    public double clamp(double ageMyr) {
        return Math.clamp(ageMyr, fromMyr, toMyr);
    }

    /** The part of this range within a distance of an age. */
    public AgeRange near(double ageMyr, double distanceMyr) {
        return new AgeRange(clamp(ageMyr - distanceMyr), clamp(ageMyr + distanceMyr));
    }
}
