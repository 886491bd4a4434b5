package org.chronostar.mixture;

import java.util.List;
import java.util.stream.IntStream;
import org.chronostar.component.AgeScan;
import org.chronostar.compute.Work;
import org.chronostar.galaxy.Potential;
import org.chronostar.overlap.Deconvolution;
import org.chronostar.overlap.Overlaps;

/** The two steps of expectation-maximisation on one set of stars, and the objective that they raise. */
final class EmSteps {
    /** Before any data, one velocity in ten is taken to be far off, with the weight of ten stars. */
    private static final double PRIOR_DISCREPANT_STARS = 1;

    private static final double PRIOR_SOUND_STARS = 9;
    /** Beyond this a component would hardly be held to radial velocities at all. */
    static final double MOST_DISCREPANT_SHARE = 0.5;
    /** A group with fewer stars than this has no shape to fit. */
    static final double FEWEST_STARS = 1.5;

    private static final double LEAST_COUNT = 1e-6;

    private final FitStars stars;
    private final FitPlan plan;
    private final Potential potential;
    private final Work work;
    private final Overlaps overlaps;
    private int iterations;

    EmSteps(FitStars stars, FitPlan plan, Potential potential, Work work) {
        this.stars = stars;
        this.plan = plan;
        this.potential = potential;
        this.work = work;
        overlaps = new Overlaps(stars.columns);
    }

    /** The group with the kind of velocity error that the settings ask for. */
    static Group conform(Group group, FitSettings settings) {
        double usual = PRIOR_DISCREPANT_STARS / (PRIOR_DISCREPANT_STARS + PRIOR_SOUND_STARS);
        double share = group.discrepantShare() > 0 ? group.discrepantShare() : usual;
        return group.with(group.component(), group.starCount(), settings.heavyTails() ? share : 0);
    }

    int iterations() {
        return iterations;
    }

    Expectation expect(Mixture mixture) {
        return new Expectation(stars, mixture, potential, overlaps, null);
    }

    /** The log posterior, up to a constant. */
    double objective(Expectation expectation) {
        double sum = expectation.logLikelihood();
        for (Group group : expectation.mixture().groups()) {
            if (!group.fixed()) {
                sum += plan.settings().priors().logDensity(group.component(), group.starCount());
            }
            if (group.discrepantShare() > 0) {
                sum += PRIOR_DISCREPANT_STARS * Math.log(group.discrepantShare())
                        + PRIOR_SOUND_STARS * Math.log1p(-group.discrepantShare());
            }
        }
        return sum;
    }

    /** The best mixture for these memberships, with each age at most the given distance from where it is. */
    Mixture maximise(Expectation expectation, double ageReachMyr) {
        iterations++;
        work.iterated();
        List<Group> groups = IntStream.range(0, expectation.mixture().groups().size())
                .mapToObj(group -> maximise(expectation, group, ageReachMyr))
                .toList();
        double level = stars.fieldScale == 0
                ? expectation.mixture().fieldLevel()
                : Math.max(LEAST_COUNT, expectation.fieldCount()) / stars.fieldScale;
        return new Mixture(groups, level);
    }

    private Group maximise(Expectation expectation, int index, double ageReachMyr) {
        Group group = expectation.mixture().groups().get(index);
        double count = expectation.memberCount(index);
        if (count < FEWEST_STARS) {
            return group.with(group.component(), Math.max(LEAST_COUNT, count));
        }
        Deconvolution moments = Deconvolution.of(
                stars.columns, expectation.memberWeights(index), expectation.today(index), group.discrepantShare());
        double share = group.discrepantShare() == 0
                ? 0
                : Math.min(
                        MOST_DISCREPANT_SHARE,
                        (moments.discrepantCount() + PRIOR_DISCREPANT_STARS)
                                / (moments.measuredCount() + PRIOR_DISCREPANT_STARS + PRIOR_SOUND_STARS));
        if (group.fixed()) {
            return group.with(group.component(), count, share);
        }
        AgeScan.Peak best = AgeScan.best(
                moments.scatter(),
                group.component().felt(potential),
                plan.settings().priors(),
                plan.ages().near(group.component().ageMyr(), ageReachMyr));
        return group.with(best.component(), best.starCount(), share);
    }
}
