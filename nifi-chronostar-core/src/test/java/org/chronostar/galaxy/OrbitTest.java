package org.chronostar.galaxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseMatrix;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.phasespace.Units;
import org.chronostar.testing.CsvRow;
import org.ejml.dense.row.NormOps_DDRM;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OrbitTest {
    static List<CsvRow> galpy() {
        return CsvRow.reference("orbits.csv");
    }

    private static Orbit follow(CsvRow row) {
        Potential potential = new Potential(new Galaxy(8000, 220, row.number("disc_height_scale")));
        return new Orbit(potential, row.vector("", "0")).advance(row.number("myr"));
    }

    @ParameterizedTest(name = "orbit {index}")
    @MethodSource("galpy")
    void endsWhereGalpyDoes(CsvRow row) {
        PhaseVector miss = follow(row).point().minus(row.vector("", ""));
        assertThat(miss.positionLengthPc()).isLessThan(0.01);
        assertThat(miss.speedKms()).isLessThan(0.001);
    }

    @ParameterizedTest(name = "orbit {index}")
    @MethodSource("galpy")
    void hasGalpysJacobian(CsvRow row) {
        PhaseMatrix want = PhaseMatrix.of((i, j) -> row.number(
                "d" + Axis.ALL.get(i).column() + "_d" + Axis.ALL.get(j).column() + "0"));
        assertThat(norm(follow(row).displacements().plus(want.times(-1)))).isLessThan(1e-4 * norm(want));
    }

    @ParameterizedTest(name = "orbit {index}")
    @MethodSource("galpy")
    void carriesARoundCloudBackToItsStart(CsvRow row) {
        Orbit orbit = follow(row);
        PhaseMatrix round = orbit.displacements().propagate(orbit.covarianceAtStart(3, 0.5));
        assertThat(norm(round.plus(PhaseMatrix.uncorrelated(new PhaseVector(3, 3, 3, 0.5, 0.5, 0.5))
                        .times(-1))))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"60, -120, 90", "-150, -190, 20", "0, 80, -200"})
    void followsHaloOrbitsAsAnAdaptiveSolverDoes(double u, double v, double w) {
        Potential potential = new Potential(Galaxy.MW_POTENTIAL_2014);
        OrdinaryDifferentialEquation motion = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 6;
            }

            @Override
            public double[] computeDerivatives(double time, double[] state) {
                Potential.Force force = new Potential.Force();
                potential.evaluate(state[0], state[1], state[2], force);
                return new double[] {state[3], state[4], state[5], force.x, force.y, force.z};
            }
        };
        double[] want = new DormandPrince853Integrator(1e-6, 1, 1e-9, 1e-11)
                .integrate(
                        motion,
                        new ODEState(0, new double[] {-8000, 0, 20, u, v + 220, w}),
                        60 * Units.PC_PER_MYR_PER_KMS)
                .getPrimaryState();
        PhaseVector got = potential.move(new PhaseVector(0, 0, 20, u, v, w), 60);
        assertThat(Math.hypot(got.x() - 8000, got.y())).isCloseTo(Math.hypot(want[0], want[1]), within(0.01));
        assertThat(got.z()).isCloseTo(want[2], within(0.01));
    }

    @Test
    void theStandardOfRestStaysPutInAnyGalaxy() {
        PhaseVector end = new Potential(new Galaxy(8178, 236, 1.5)).move(PhaseVector.ZERO, 100);
        assertThat(end.positionLengthPc()).isLessThan(0.01);
    }

    private static double norm(PhaseMatrix matrix) {
        return NormOps_DDRM.normF(matrix.toEjml());
    }
}
