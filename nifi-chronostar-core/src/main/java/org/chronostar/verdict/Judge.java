package org.chronostar.verdict;

import java.util.Arrays;
import java.util.List;
import org.chronostar.astrometry.LocalFrame;
import org.chronostar.component.AgeRange;
import org.chronostar.component.AgeScan;
import org.chronostar.component.Component;
import org.chronostar.compute.Work;
import org.chronostar.field.Footprint;
import org.chronostar.galaxy.Potential;
import org.chronostar.mixture.Expectation;
import org.chronostar.mixture.FitPlan;
import org.chronostar.mixture.FitSettings;
import org.chronostar.mixture.FitStars;
import org.chronostar.mixture.Fitted;
import org.chronostar.mixture.Group;
import org.chronostar.mixture.Mixture;
import org.chronostar.mixture.MixtureFitter;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.posterior.Members;

/** Decides which components of a fitted model have an age that means something. */
public final class Judge {
    /** Very strong evidence on the scale of Kass and Raftery 1995. */
    private static final double LEAST_EXPANSION_EVIDENCE = 10;
    /** Star-forming complexes are smaller and colder than this. */
    private static final double BROADEST_BIRTH_PC = 25;

    private static final double BROADEST_BIRTH_KMS = 2.5;
    /** A broad group counts as expanding once it has grown by this factor. */
    private static final double LEAST_GROWTH = 1.5;

    private static final double MOST_OUTSIDE_SHARE = 1.0 / 3;
    /** Two groups may well differ by a few km/s along the line of sight alone. */
    private static final double LEAST_GHOST_KMS = 5;

    private static final double LEAST_GHOST_SIGMAS = 2;

    private final Expectation model;
    private final Footprint footprint;
    private final FitSettings settings;
    private final LocalFrame frame;
    private final Potential potential;

    public Judge(Expectation model, Footprint footprint, FitSettings settings, LocalFrame frame) {
        this.model = model;
        this.footprint = footprint;
        this.settings = settings;
        this.frame = frame;
        potential = new Potential(settings.galaxy());
    }

    public Verdict judge(int index, Work work) {
        Component component = model.mixture().groups().get(index).component();
        PhaseGaussian today = model.today(index);
        Members members = model.members(index);
        boolean hasStars = members.count() >= 2;
        double evidence = hasStars ? expansionEvidence(index, work) : 0;
        double breadth =
                Math.max(component.sigmaXyzPc() / BROADEST_BIRTH_PC, component.sigmaUvwKms() / BROADEST_BIRTH_KMS);
        double growth = today.covariance().sigma().positionLengthPc() / (Math.sqrt(3) * component.sigmaXyzPc());
        double outside = hasStars
                ? Truncation.outsideShare(members.scatter(today), component, footprint, potential, settings.priors())
                : 0;
        Ghosts.Offset offset = Ghosts.offset(model, index, frame);

        boolean expands = evidence >= LEAST_EXPANSION_EVIDENCE;
        List<Flag> flags = Arrays.stream(Flag.values())
                .filter(flag -> switch (flag) {
                    case NO_EXPANSION -> !expands;
                    case FIELD_LIKE -> breadth > 1 && (growth < LEAST_GROWTH || !expands);
                    case TRUNCATED -> outside > MOST_OUTSIDE_SHARE;
                    case SUSPECT_VELOCITIES ->
                        Math.abs(offset.kms()) > LEAST_GHOST_KMS && offset.sigmas() > LEAST_GHOST_SIGMAS;
                })
                .toList();
        return new Verdict(flags, evidence, breadth, growth, outside, offset.kms());
    }

    /** Memberships are free in the fit at age zero, or stars chosen for suiting an age would vouch for it. */
    private double expansionEvidence(int index, Work work) {
        Group group = model.mixture().groups().get(index);
        Group freed = new Group(group.component(), group.starCount(), group.discrepantShare(), null, false);
        FitStars rest = model.moveTo(model.mixture().without(index)).holdingAll();
        Mixture alone = new Mixture(List.of(group), model.mixture().fieldLevel());
        Component newborn = AgeScan.best(
                        model.members(index).scatter(model.today(index)),
                        potential,
                        settings.priors(),
                        AgeRange.NEWBORN)
                .component();
        Fitted ageless = new MixtureFitter(FitPlan.direct(settings).among(AgeRange.NEWBORN), work)
                .fit(rest, alone.replacing(0, freed.with(newborn, group.starCount())));
        return Math.max(0, 2 * (Expectation.of(rest, alone, potential).logLikelihood() - ageless.logLikelihood()));
    }
}
