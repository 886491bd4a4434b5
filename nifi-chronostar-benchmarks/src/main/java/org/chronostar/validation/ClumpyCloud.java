package org.chronostar.validation;

import java.util.ArrayList;
import java.util.List;
import org.chronostar.compute.Seeds;
import org.chronostar.compute.Work;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.scorecard.Figure;
import org.chronostar.scorecard.Statistics;
import org.chronostar.synthetic.PlantedGroup;
import org.chronostar.synthetic.Skies;
import org.chronostar.synthetic.Sky;
import org.hipparchus.random.RandomGenerator;

/**
 * A stand-in for the star-formation simulation of the paper's section 3.2, which is not public: unequal clumps along a
 * filament 2 pc long, each with its own motion, and a tail of fast stars.
 */
final class ClumpyCloud {
    private static final double AGE_MYR = 20;
    private static final int DRAWS = 20;
    private static final int WANTED_DRAWS = 17;

    private static final int[] CLUMP_STARS = {16, 10, 7, 4, 3};
    private static final PhaseVector FILAMENT_PC = new PhaseVector(1.6, 1.1, 0.5, 0, 0, 0);
    private static final double CLUMP_SIGMA_PC = 0.08;
    private static final double BETWEEN_CLUMPS_KMS = 0.5;
    private static final double WITHIN_CLUMP_KMS = 0.7;
    /** Each star's speed within its clump is scaled by a log-normal factor of this width. */
    private static final double LOG_SPEED_SIGMA = 0.4;

    private ClumpyCloud() {}

    static Sky sky(long seed) {
        RandomGenerator random = Seeds.generator(seed);
        List<PhaseVector> births = new ArrayList<>();
        for (int stars : CLUMP_STARS) {
            PhaseVector clump = FILAMENT_PC
                    .times(random.nextDouble())
                    .plus(PhaseVector.of(axis -> axis < 3 ? 0 : BETWEEN_CLUMPS_KMS * random.nextGaussian()));
            for (int star = 0; star < stars; star++) {
                double kms = WITHIN_CLUMP_KMS * Math.exp(LOG_SPEED_SIGMA * random.nextGaussian());
                births.add(
                        clump.plus(PhaseVector.of(axis -> (axis < 3 ? CLUMP_SIGMA_PC : kms) * random.nextGaussian())));
            }
        }
        return Sky.of(new PlantedGroup.Listed("A", AGE_MYR, births).arrivingAt(Skies.LOWER_CENTAURUS_CRUX));
    }

    static List<Attempt> search(int draws, Work work) {
        return work.map(draws, draw -> Attempt.of(sky(draw + 1L), draw + 1L, stars -> Fits.withDefaults(stars, work)));
    }

    static boolean recovered(Attempt attempt) {
        return attempt.rightCount() && Math.abs(ageMyr(attempt) - AGE_MYR) <= 1;
    }

    private static double ageMyr(Attempt attempt) {
        return attempt.discovery().associations().getFirst().ageMyr().p50();
    }

    static List<Figure> run(Work work) {
        List<Attempt> attempts = search(DRAWS, work);
        int recovered = Statistics.count(attempts, ClumpyCloud::recovered);
        var ages = Statistics.of(attempts.stream().filter(Attempt::rightCount).toList(), ClumpyCloud::ageMyr);
        return List.of(
                Figure.of("One component, within 1 Myr of 20", "%d of %d", recovered, DRAWS)
                        .beside("1 of 1")
                        .wanted("≥ " + WANTED_DRAWS, recovered >= WANTED_DRAWS),
                Figure.of("Mean and spread of the ages", "%.1f ± %.1f Myr", ages.getMean(), ages.getStandardDeviation())
                        .beside("20.1 ± 0.2 Myr"));
    }
}
