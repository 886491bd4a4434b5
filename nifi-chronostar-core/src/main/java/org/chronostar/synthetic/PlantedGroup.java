package org.chronostar.synthetic;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chronostar.component.Component;
import org.chronostar.galaxy.Orbit;
import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.random.RandomGenerator;

/** Stars that were born together. Each has followed its own orbit since. */
public sealed interface PlantedGroup {
    String name();

    double ageMyr();

    int stars();

    /** Where the stars were at birth, and how they moved. */
    List<PhaseVector> drawBirths(RandomGenerator random);

    /** Stars drawn from a component at its birth. */
    record Gaussian(String name, Component component, int stars) implements PlantedGroup {
        public Gaussian {
            check(name, component.ageMyr(), stars);
        }

        @Override
        public double ageMyr() {
            return component.ageMyr();
        }

        @Override
        public List<PhaseVector> drawBirths(RandomGenerator random) {
            PhaseVector origin = component.origin(Sky.POTENTIAL);
            return Stream.generate(
                            () -> origin.plus(Draws.round(component.sigmaXyzPc(), component.sigmaUvwKms(), random)))
                    .limit(stars)
                    .toList();
        }
    }

    /** Stars with given birth positions and velocities, such as those of a simulation. */
    record Listed(String name, double ageMyr, List<PhaseVector> births) implements PlantedGroup {
        public Listed {
            check(name, ageMyr, births.size());
            if (!births.stream().allMatch(PhaseVector::allFinite)) {
                throw new IllegalArgumentException("The births of group " + name + " must be finite");
            }
            births = List.copyOf(births);
        }

        /** The same cloud, shifted at birth so that its centroid's orbit ends at the given point. */
        public Listed arrivingAt(PhaseVector today) {
            PhaseVector centroid =
                    births.stream().reduce(PhaseVector.ZERO, PhaseVector::plus).times(1.0 / births.size());
            PhaseVector shift = Sky.POTENTIAL.move(today, -ageMyr).minus(centroid);
            return new Listed(name, ageMyr, births.stream().map(shift::plus).toList());
        }

        @Override
        public int stars() {
            return births.size();
        }

        @Override
        public List<PhaseVector> drawBirths(RandomGenerator random) {
            return births;
        }
    }

    private static void check(String name, double ageMyr, int stars) {
        // Such a name needs no quoting in CSV, and is no formula to a spreadsheet.
        if (!Pattern.matches("\\p{L}[\\p{L}\\p{N}_.-]{0,63}", name) || name.equals(SyntheticStar.FIELD)) {
            throw new IllegalArgumentException("'" + name + "' cannot name a group: use a letter, then up to 63"
                    + " letters, digits, dots, hyphens or underscores, and not '" + SyntheticStar.FIELD + "'");
        }
        if (!(ageMyr >= 0 && ageMyr <= Orbit.LONGEST_MYR)) {
            throw new IllegalArgumentException(
                    "Group %s needs an age of 0 to %.0f Myr, not %s".formatted(name, Orbit.LONGEST_MYR, ageMyr));
        }
        if (stars < 1) {
            throw new IllegalArgumentException("Group " + name + " needs at least one star");
        }
    }
}
