package org.chronostar.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chronostar.astrometry.Star;
import org.chronostar.component.Component;
import org.chronostar.compute.Work;
import org.chronostar.field.DropField;
import org.chronostar.galaxy.Galaxy;
import org.chronostar.galaxy.Potential;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.synthetic.PlantedGroup;
import org.chronostar.synthetic.Skies;
import org.chronostar.synthetic.Sky;
import org.chronostar.synthetic.SyntheticStar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixtureFitterTest {
    private static final Potential GALAXY = new Potential(Galaxy.MW_POTENTIAL_2014);
    private static final FitSettings SETTINGS = FitSettings.DEFAULT;
    private static final Sky SKY = Skies.twoInUniformField();
    private static final List<Star> STARS =
            SKY.draw(1).stream().map(SyntheticStar::star).toList();
    private static final FitStars FITTED =
            FitStars.fitted(new Sample(STARS, DropField.estimate(STARS, Work.ALL_CORES)), SETTINGS);
    /** The true groups with wrong ages, sizes and counts. */
    private static final Mixture ROUGH = new Mixture(
            SKY.groups().stream()
                    .map(group -> ((PlantedGroup.Gaussian) group).component())
                    .map(truth -> Group.of(new Component(truth.today(), 20, 2, 3), 20))
                    .toList(),
            1);

    private static Fitted fit(FitPlan plan, Mixture start) {
        return new MixtureFitter(plan, Work.ONE_THREAD).fit(FITTED, start);
    }

    @Test
    void theObjectiveDoesNotFall() {
        EmSteps steps = new EmSteps(FITTED, FitPlan.of(SETTINGS), GALAXY, Work.ONE_THREAD);
        Expectation current = steps.expect(new Mixture(
                ROUGH.groups().stream()
                        .map(group -> EmSteps.conform(group, SETTINGS))
                        .toList(),
                1));
        double start = steps.objective(current);
        for (int iteration = 0; iteration < 60; iteration++) {
            Expectation next = steps.expect(steps.maximise(current, Double.POSITIVE_INFINITY));
            // Moving a mean bends its orbit, which the step leaves out; the fit undoes a step that loses.
            assertThat(steps.objective(next)).isGreaterThan(steps.objective(current) - 1e-3);
            current = next;
        }
        assertThat(steps.objective(current)).isGreaterThan(start + 100);
    }

    @Test
    void endsAtAMaximumOfThePosterior() {
        Fitted fitted = fit(FitPlan.of(SETTINGS).precisely(), ROUGH);
        assertThat(fitted.outcome()).isEqualTo(Outcome.CONVERGED);
        EmSteps steps = new EmSteps(FITTED, FitPlan.of(SETTINGS), GALAXY, Work.ONE_THREAD);
        Group group = fitted.mixture().groups().getFirst();
        Component best = group.component();
        for (double factor : new double[] {0.98, 1.02}) {
            for (Group nudged : List.of(
                    group.with(best, factor * group.starCount()),
                    group.with(best.withAge(factor * best.ageMyr()), group.starCount()),
                    group.with(
                            new Component(best.today(), factor * best.sigmaXyzPc(), best.sigmaUvwKms(), best.ageMyr()),
                            group.starCount()),
                    group.with(
                            new Component(best.today(), best.sigmaXyzPc(), factor * best.sigmaUvwKms(), best.ageMyr()),
                            group.starCount()),
                    group.with(
                            new Component(
                                    best.today().times(factor), best.sigmaXyzPc(), best.sigmaUvwKms(), best.ageMyr()),
                            group.starCount()))) {
                assertThat(steps.objective(steps.expect(fitted.mixture().replacing(0, nudged))))
                        .isLessThan(steps.objective(fitted.expectation()));
            }
        }
    }

    @Test
    void aFixedGroupKeepsItsShapeAndFindsItsCount() {
        Component truth = ((PlantedGroup.Gaussian) SKY.groups().getFirst()).component();
        Group held = fit(FitPlan.of(SETTINGS), ROUGH.replacing(0, new Group(truth, 5, 0, "held", true)))
                .mixture()
                .groups()
                .getFirst();
        assertThat(held.component()).isEqualTo(truth);
        assertThat(held.name()).isEqualTo("held");
        assertThat(held.starCount()).isCloseTo(40, within(6.0));
    }

    @Test
    void aGroupWithoutStarsIsDropped() {
        Mixture withEmpty = ROUGH.plus(Group.of(new Component(new PhaseVector(900, 900, 0, 50, 50, 50), 3, 1, 10), 30));
        assertThat(fit(FitPlan.of(SETTINGS), withEmpty).mixture().groups()).hasSize(2);
    }

    @Test
    void saysWhenItRanOutOfIterations() {
        assertThat(fit(FitPlan.of(SETTINGS).within(1e-6, 2), ROUGH).outcome()).isEqualTo(Outcome.NOT_CONVERGED);
    }

    @Test
    void givesUpOnAGoalOutOfReach() {
        assertThat(fit(FitPlan.of(SETTINGS).precisely().toBeat(0), ROUGH).outcome())
                .isEqualTo(Outcome.ABANDONED);
    }

    @ParameterizedTest
    @CsvSource({"SAMPLER, PERCENTILES", "SAMPLER, OBJECTIVE", "DIRECT, PERCENTILES"})
    void thePapersChoicesReachTheSameAges(Algorithm.Maximiser maximiser, Algorithm.Convergence convergence) {
        Algorithm algorithm = new Algorithm(
                maximiser, convergence, Algorithm.FirstGuess.FIELD_ONLY, Algorithm.AgeSplit.WIDE, false, 100, true);
        Mixture direct = fit(FitPlan.of(SETTINGS), ROUGH).mixture();
        Fitted sampled = fit(FitPlan.of(SETTINGS.with(algorithm)), ROUGH);
        assertThat(sampled.outcome()).isEqualTo(Outcome.CONVERGED);
        for (int group = 0; group < 2; group++) {
            // The paper's errors on these ages are 1 to 2 Myr, and its rule stops within one of them.
            assertThat(sampled.mixture().groups().get(group).component().ageMyr())
                    .isCloseTo(direct.groups().get(group).component().ageMyr(), within(2.0));
        }
    }
}
