package org.chronostar.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chronostar.component.Component;
import org.chronostar.compute.Seeds;
import org.chronostar.compute.Work;
import org.chronostar.phasespace.PhaseBox;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.result.Membership;
import org.chronostar.scorecard.Figure;
import org.chronostar.scorecard.Recovery;
import org.chronostar.scorecard.Statistics;
import org.chronostar.synthetic.Field;
import org.chronostar.synthetic.FieldVelocities;
import org.chronostar.synthetic.Instrument;
import org.chronostar.synthetic.PlantedGroup;
import org.chronostar.synthetic.Region;
import org.chronostar.synthetic.Sky;
import org.chronostar.synthetic.SyntheticStar;
import org.hipparchus.random.RandomGenerator;

/** Searches of skies with one to three whole young groups, with sound radial velocities and with one in six far off. */
final class PlantedGroups {
    static final Instrument ONE_IN_SIX_OFF = new Instrument(1, 0, 1.0 / 6);

    private static final int SKIES = 30;
    private static final double WANTED_PERCENT = 90;

    /** Groups are centred within 25 pc and 6 km/s of this, along each axis. */
    private static final PhaseVector MIDDLE = new PhaseVector(0, 0, 25, 0, -5, 0);

    private static final PhaseVector BOX_REACH = new PhaseVector(150, 180, 80, 12, 12, 10);
    private static final Region BOX = new Region.Box(new PhaseBox(MIDDLE.minus(BOX_REACH), MIDDLE.plus(BOX_REACH)));
    private static final List<Field> FIELDS = List.of(
            new Field(2000, Region.Sphere.aroundSun(150), FieldVelocities.DISC),
            new Field(2000, BOX, FieldVelocities.UNIFORM),
            Field.NONE,
            new Field(4000, Region.Sphere.aroundSun(150), FieldVelocities.LUMPY),
            new Field(4000, BOX, FieldVelocities.LUMPY));

    /** A group, and the component that shares most stars with it. */
    record Fate(PlantedGroup group, Optional<Recovery.Match> match) {
        boolean foundAndUnflagged() {
            return match.filter(each -> each.found() && each.component().sound())
                    .isPresent();
        }

        double agePull() {
            return match.orElseThrow().agePull(group.ageMyr());
        }

        double ageMissMyr() {
            return match.orElseThrow().component().ageMyr().p50() - group.ageMyr();
        }
    }

    /** A member with a bad velocity: whether it stayed in its group, and was marked. */
    record Faulty(boolean kept, boolean marked) {}

    private PlantedGroups() {}

    /** The first skies, with the seeds 1, 2, … Their stars are the same whatever the instrument. */
    static List<Attempt> search(int skies, Instrument instrument, Work work) {
        return work.map(skies, index -> {
            RandomGenerator random = Seeds.generator(index + 1L);
            List<PlantedGroup> groups = IntStream.rangeClosed(1, 1 + index % 3)
                    .mapToObj(number -> group("G" + number, random))
                    .toList();
            Sky sky = new Sky(groups, FIELDS.get(index % FIELDS.size()), false, instrument);
            return Attempt.of(sky, index + 1L, stars -> Fits.withDefaults(stars, work));
        });
    }

    private static PlantedGroup group(String name, RandomGenerator random) {
        PhaseVector today = MIDDLE.plus(PhaseVector.of(axis -> (axis < 3 ? 25 : 6) * (2 * random.nextDouble() - 1)));
        Component component = new Component(
                today, 3 + 4 * random.nextDouble(), 0.4 + 0.6 * random.nextDouble(), 8 + 37 * random.nextDouble());
        return new PlantedGroup.Gaussian(name, component, 50 + random.nextInt(51));
    }

    static List<Fate> fates(List<Attempt> attempts) {
        return attempts.stream()
                .flatMap(attempt -> attempt.sky().groups().stream()
                        .map(group -> new Fate(group, attempt.recovery().match(group.name()))))
                .toList();
    }

    static List<Faulty> faultyMembers(List<Attempt> attempts) {
        List<Faulty> faulty = new ArrayList<>();
        for (Attempt attempt : attempts) {
            for (int index = 0; index < attempt.stars().size(); index++) {
                SyntheticStar star = attempt.stars().get(index);
                Membership membership = attempt.discovery().memberships().get(index);
                if (star.group() != null && star.velocityOffsetKms() != 0) {
                    boolean kept = attempt.recovery()
                            .match(star.groupName())
                            .filter(match -> match.component().name().equals(membership.component()))
                            .isPresent();
                    faulty.add(new Faulty(kept, kept && membership.velocityDiscrepant()));
                }
            }
        }
        return faulty;
    }

    static List<Figure> run(Instrument instrument, Work work) {
        List<Attempt> attempts = search(SKIES, instrument, work);
        List<Fate> fates = fates(attempts);
        List<Fate> found = fates.stream().filter(Fate::foundAndUnflagged).toList();
        double foundPercent = Statistics.percent(fates, Fate::foundAndUnflagged);
        double agedPercent = Statistics.percent(found, fate -> Math.abs(fate.agePull()) <= 2.5);
        var misses = Statistics.of(found, Fate::ageMissMyr);
        int falseGroups = EmptyFields.falseGroups(attempts);
        List<Figure> figures = new ArrayList<>(List.of(
                Figure.of("Groups found and unflagged", "%d of %d", found.size(), fates.size())
                        .wanted("≥ 90%", foundPercent >= WANTED_PERCENT),
                Figure.of("Their ages within 2.5 error bars of the truth", "%.0f%%", agedPercent)
                        .wanted("≥ 90%", agedPercent >= WANTED_PERCENT),
                Figure.of(
                        "Mean and rms miss of those ages",
                        "%+.2f, %.2f Myr",
                        misses.getMean(),
                        misses.getQuadraticMean()),
                Figure.of("False unflagged groups in " + SKIES + " skies", "%d", falseGroups)
                        .wanted("≤ 1", falseGroups <= 1)));
        List<Faulty> faulty = faultyMembers(attempts);
        if (!faulty.isEmpty()) {
            double kept = Statistics.percent(faulty, Faulty::kept);
            figures.add(Figure.of("Members with a bad velocity that stay members", "%.0f%% of %d", kept, faulty.size())
                    .wanted("> 50%", kept > 50));
            figures.add(
                    Figure.of("Those that stay and are marked", "%.0f%%", Statistics.percent(faulty, Faulty::marked)));
        }
        return figures;
    }
}
