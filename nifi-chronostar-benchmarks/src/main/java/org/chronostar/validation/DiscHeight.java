package org.chronostar.validation;

import java.util.ArrayList;
import java.util.List;
import org.chronostar.compute.Work;
import org.chronostar.galaxy.Galaxy;
import org.chronostar.scorecard.Figure;
import org.chronostar.scorecard.Statistics;
import org.chronostar.synthetic.PlantedGroup;

/** Appendix B of the paper: the shared trajectory, searched in a Galaxy with the wrong disc. */
final class DiscHeight {
    private static final Galaxy STANDARD = Galaxy.MW_POTENTIAL_2014;

    private DiscHeight() {}

    static List<Attempt> search(double heightScale, int draws, Work work) {
        return Scenario.SHARED_TRAJECTORY.asInPaper(
                draws, new Galaxy(STANDARD.r0Pc(), STANDARD.v0Kms(), heightScale), work);
    }

    /** How far each age moved, in the draws where both searches found the two components. */
    static List<Double> shiftsMyr(List<Attempt> standard, List<Attempt> changed) {
        List<Double> shifts = new ArrayList<>();
        for (int draw = 0; draw < standard.size(); draw++) {
            Attempt before = standard.get(draw);
            Attempt after = changed.get(draw);
            if (before.rightCount() && after.rightCount()) {
                before.sky().groups().forEach(group -> shifts.add(Math.abs(age(after, group) - age(before, group))));
            }
        }
        return shifts;
    }

    private static double age(Attempt attempt, PlantedGroup group) {
        return attempt.recovery()
                .match(group.name())
                .orElseThrow()
                .component()
                .ageMyr()
                .p50();
    }

    static List<Figure> run(Work work) {
        List<Attempt> standard = search(1, Scenario.DRAWS, work);
        List<Figure> figures = new ArrayList<>();
        for (double scale : new double[] {0.5, 2}) {
            List<Double> shifts = shiftsMyr(standard, search(scale, Scenario.DRAWS, work));
            double largest = Statistics.of(shifts, shift -> shift).getMax();
            figures.add(Figure.of(
                            "Shift of " + shifts.size() + " ages with the disc " + (scale < 1 ? "halved" : "doubled"),
                            "median %.2f, largest %.2f Myr",
                            Statistics.median(shifts, shift -> shift),
                            largest)
                    .beside("under 0.1 Myr")
                    .wanted("all < 0.5", largest < 0.5));
        }
        return figures;
    }
}
