package org.chronostar.verdict;

import java.util.Comparator;
import java.util.stream.Stream;
import org.chronostar.astrometry.LocalFrame;
import org.chronostar.astrometry.RadialVelocity;
import org.chronostar.astrometry.Star;
import org.chronostar.galaxy.Potential;
import org.chronostar.mixture.Group;
import org.chronostar.overlap.VelocityPrediction;

/** Finds groups that are a richer group with its radial velocities shifted. */
final class Ghosts {
    /** χ² in the five dimensions that astrometry measures, within which one group's centre lies inside the other. */
    private static final double SAME_ASTROMETRY = 6;

    /**
     * A group's velocity along the line of sight, against what a richer group has there.
     *
     * @param sigmas the same in units of the two groups' spreads
     */
    record Offset(double kms, double sigmas) {}

    private Ghosts() {}

    /** The offset from the richest of the other groups that shares this one's place and proper motion. */
    static Offset offset(Group group, Stream<Group> others, Potential potential, LocalFrame frame) {
        Star centre = frame.toStar(group.component().now(potential));
        RadialVelocity own = centre.velocityOrPlaceholder();
        return others.filter(other -> other.starCount() > group.starCount())
                .sorted(Comparator.comparingDouble(other -> -other.starCount()))
                .map(other -> VelocityPrediction.of(centre, other.component().now(potential), 0))
                .filter(prediction -> prediction.astrometricChiSquared() < SAME_ASTROMETRY)
                .map(VelocityPrediction::velocity)
                .map(there -> new Offset(
                        own.kms() - there.kms(),
                        Math.abs(own.kms() - there.kms()) / Math.hypot(own.errorKms(), there.errorKms())))
                .findFirst()
                .orElse(new Offset(0, 0));
    }
}
