package org.chronostar.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chronostar.component.AgeRange;
import org.chronostar.component.Component;
import org.chronostar.component.Priors;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.util.MathArrays;

/** The squared extrapolation of Varadhan and Roland 2008 (SQUAREM), which guesses where three EM iterates are heading. */
final class Extrapolation {
    private static final int PER_GROUP = 11;
    /** No parameter jumps further than this many of its natural units. */
    private static final double LONGEST_JUMP = 2;

    private final Mixture last;
    private final List<PhaseVector> sigmas;
    private final double[] start;
    private final double[] step;
    private final double[] bend;

    Extrapolation(Expectation first, Mixture second, Mixture third) {
        last = third;
        sigmas = IntStream.range(0, third.groups().size())
                .mapToObj(group -> first.today(group).covariance().sigma())
                .toList();
        start = pack(first.mixture());
        step = pack(second);
        bend = pack(third);
        for (int at = 0; at < start.length; at++) {
            bend[at] += start[at] - 2 * step[at];
            step[at] -= start[at];
        }
    }

    /** The step length that the iterates suggest; one gives the third iterate itself. */
    double length() {
        double bent = MathArrays.safeNorm(bend);
        return bent > 0 ? Math.max(1, MathArrays.safeNorm(step) / bent) : 1;
    }

    Mixture at(double length, AgeRange ages) {
        double[] point = new double[start.length];
        Arrays.setAll(
                point,
                at -> start[at]
                        + Math.clamp(2 * length * step[at] + length * length * bend[at], -LONGEST_JUMP, LONGEST_JUMP));
        List<Group> groups = new ArrayList<>();
        for (Group group : last.groups()) {
            int at = PER_GROUP * groups.size();
            PhaseVector sigma = sigmas.get(groups.size());
            Component component = group.fixed()
                    ? group.component()
                    : new Component(
                            PhaseVector.of(axis -> point[at + axis] * sigma.get(axis)),
                            Math.max(Priors.MIN_SIGMA_PC, Math.exp(point[at + 6])),
                            Math.max(Priors.MIN_SIGMA_KMS, Math.exp(point[at + 7])),
                            ages.clamp(point[at + 8] * crossingMyr(group)));
            double share = group.discrepantShare() == 0
                    ? 0
                    : Math.min(EmSteps.MOST_DISCREPANT_SHARE, Math.exp(point[at + 10]));
            groups.add(group.with(component, Math.exp(point[at + 9]), share));
        }
        return new Mixture(groups, Math.exp(point[point.length - 1]));
    }

    /** Parameters in units over which each changes the model about equally. */
    private double[] pack(Mixture mixture) {
        double[] point = new double[PER_GROUP * mixture.groups().size() + 1];
        for (int index = 0; index < mixture.groups().size(); index++) {
            Group group = mixture.groups().get(index);
            int at = PER_GROUP * index;
            for (int axis = 0; axis < Axis.COUNT; axis++) {
                point[at + axis] =
                        group.component().today().get(axis) / sigmas.get(index).get(axis);
            }
            point[at + 6] = Math.log(group.component().sigmaXyzPc());
            point[at + 7] = Math.log(group.component().sigmaUvwKms());
            point[at + 8] =
                    group.component().ageMyr() / crossingMyr(last.groups().get(index));
            point[at + 9] = Math.log(group.starCount());
            point[at + 10] = group.discrepantShare() == 0 ? 0 : Math.log(group.discrepantShare());
        }
        point[point.length - 1] = Math.log(mixture.fieldLevel());
        return point;
    }

    private static double crossingMyr(Group group) {
        return Math.min(20, group.component().sigmaXyzPc() / group.component().sigmaUvwKms());
    }
}
