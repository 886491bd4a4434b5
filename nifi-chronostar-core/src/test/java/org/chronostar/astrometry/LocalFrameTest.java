package org.chronostar.astrometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseMatrix;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.testing.CsvRow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LocalFrameTest {
    static List<CsvRow> astropy() {
        return CsvRow.reference("conversion.csv");
    }

    @ParameterizedTest(name = "star {index}")
    @MethodSource("astropy")
    void convertsAsAstropyDoes(CsvRow row) {
        PhaseVector want = row.vector("want_", "");
        PhaseVector miss = row.star().mean().minus(want);
        assertThat(miss.positionLengthPc()).isLessThan(1e-6 * want.positionLengthPc());
        assertThat(miss.speedKms()).isLessThan(1e-6 * want.speedKms());
    }

    @ParameterizedTest(name = "star {index}")
    @MethodSource("astropy")
    void carriesAllTenCorrelations(CsvRow row) {
        PhaseMatrix want = row.covariance("want_cov_");
        PhaseVector sigma = want.sigma();
        PhaseMatrix got = row.star().phaseSpace().covariance();
        for (Axis first : Axis.ALL) {
            for (Axis second : Axis.ALL) {
                double tolerance =
                        1e-6 * (sigma.get(first) * length(sigma, second) + sigma.get(second) * length(sigma, first));
                assertThat(got.get(first, second)).isCloseTo(want.get(first, second), within(tolerance));
            }
        }
    }

    @ParameterizedTest(name = "star {index}")
    @MethodSource("astropy")
    void observingUndoesTheConversion(CsvRow row) {
        Observation seen = LocalFrame.SCHOENRICH_2010.observe(row.star().mean());
        assertThat(Math.IEEEremainder(seen.astrometry().raDeg() - row.number("ra"), 360))
                .isCloseTo(0, within(1e-9));
        assertThat(seen.astrometry().decDeg()).isCloseTo(row.number("dec"), within(1e-9));
        assertThat(seen.astrometry().parallaxMas()).isCloseTo(row.number("parallax"), within(1e-9));
        assertThat(seen.astrometry().pmraMasYr()).isCloseTo(row.number("pmra"), within(1e-6));
        assertThat(seen.astrometry().pmdecMasYr()).isCloseTo(row.number("pmdec"), within(1e-6));
        assertThat(seen.radialVelocityKms()).isCloseTo(row.number("radial_velocity"), within(1e-6));
    }

    /** astropy's axes are turned 1e-7 rad from Gaia's, which moves each error by that part of the error vector's length. */
    private static double length(PhaseVector sigma, Axis axis) {
        return axis.isVelocity() ? sigma.speedKms() : sigma.positionLengthPc();
    }
}
