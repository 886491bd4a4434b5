package org.chronostar.comparison;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chronostar.catalogue.CatalogueStar;
import org.chronostar.output.Member;
import org.chronostar.output.Source;
import org.chronostar.phasespace.PhaseGaussian;

/** How many stars each earlier component shares with each present one. */
final class SharedStars {
    /** χ² with six degrees of freedom that encloses 99% of a component. */
    private static final double INSIDE = 16.81;

    private final List<EarlierRun.Forerunner> forerunners;
    private final List<List<Present>> members;
    private final int[] seenAgain;
    private final int[][] counts;

    /** A present member, with the place of the earlier component that had a star of its id, or -1. */
    record Present(String id, int was, PhaseGaussian phaseSpace) {}

    SharedStars(EarlierRun earlier, List<String> names, Source<Member> stars) throws IOException {
        forerunners = earlier.components();
        members = names.stream().<List<Present>>map(name -> new ArrayList<>()).toList();
        seenAgain = new int[forerunners.size()];
        for (Member member = stars.read(); member != null; member = stars.read()) {
            int component = names.indexOf(member.membership().component());
            for (CatalogueStar.Identity identity : member.star().identities()) {
                int was = earlier.componentOf(identity, member.star());
                if (was >= 0) {
                    seenAgain[was]++;
                }
                if (component >= 0) {
                    members.get(component)
                            .add(new Present(
                                    identity.sourceId(),
                                    was,
                                    member.star().star().phaseSpace()));
                }
            }
        }
        counts = new int[forerunners.size()][names.size()];
        for (int now = 0; now < names.size(); now++) {
            for (Present star : members.get(now)) {
                int was = star.was() >= 0 ? star.was() : likeliestWithoutIds(star.phaseSpace());
                if (was >= 0) {
                    counts[was][now]++;
                }
            }
        }
    }

    int count(int before, int now) {
        return counts[before][now];
    }

    List<Present> members(int now) {
        return members.get(now);
    }

    /** Whether most of an earlier component's members are in this drop under the same ids. */
    boolean followedByIds(int before) {
        return 2 * seenAgain[before] > forerunners.get(before).memberIds().size();
    }

    private int likeliestWithoutIds(PhaseGaussian star) {
        int likeliest = -1;
        double best = Double.NEGATIVE_INFINITY;
        for (int before = 0; before < forerunners.size(); before++) {
            EarlierRun.Forerunner forerunner = forerunners.get(before);
            if (!followedByIds(before) && encloses(forerunner.today(), star)) {
                double score =
                        Math.log(forerunner.starCount()) + forerunner.today().logOverlap(star);
                if (score > best) {
                    best = score;
                    likeliest = before;
                }
            }
        }
        return likeliest;
    }

    private static boolean encloses(PhaseGaussian component, PhaseGaussian star) {
        PhaseGaussian blurred =
                new PhaseGaussian(component.mean(), component.covariance().plus(star.covariance()));
        // A survey has many pairs, and one axis rules most of them out without an inverse.
        double offsetPc = star.mean().x() - component.mean().x();
        return offsetPc * offsetPc < INSIDE * blurred.covariance().get(0, 0)
                && blurred.mahalanobisSquared(star.mean()) < INSIDE;
    }
}
