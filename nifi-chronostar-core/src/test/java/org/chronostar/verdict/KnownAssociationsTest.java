package org.chronostar.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.chronostar.astrometry.LocalFrame;
import org.chronostar.component.Component;
import org.chronostar.galaxy.Galaxy;
import org.chronostar.galaxy.Potential;
import org.chronostar.phasespace.PhaseVector;
import org.junit.jupiter.api.Test;

class KnownAssociationsTest {
    private static final Potential GALAXY = new Potential(Galaxy.MW_POTENTIAL_2014);
    private static final KnownAssociations STANDARD = KnownAssociations.standard(LocalFrame.SCHOENRICH_2010);
    /** Today's mean in Crundall et al. 2019. */
    private static final PhaseVector BETA_PIC = new PhaseVector(30, -5.5, 7.5, 1.5, -3.5, -1.6);

    private static Optional<String> code(KnownAssociations known, Component component) {
        return known.match(component.now(GALAXY)).map(KnownAssociation::code);
    }

    @Test
    void namesThePapersComponents() {
        assertThat(code(STANDARD, new Component(BETA_PIC, 12.8, 1, 17.8))).contains("BPMG");
        assertThat(code(STANDARD, new Component(new PhaseVector(12, -17.2, -11.8, 1.6, -8.6, 6.3), 4.8, 0.53, 36.3)))
                .contains("THA");
    }

    @Test
    void namesNeitherAStrangerNorABroadCloudInTheRightPlace() {
        assertThat(code(STANDARD, new Component(BETA_PIC.plus(new PhaseVector(0, 0, 0, 0, 10, 0)), 12.8, 1, 17.8)))
                .isEmpty();
        assertThat(code(STANDARD, new Component(BETA_PIC, 30, 5, 0))).isEmpty();
    }

    @Test
    void theListMovesWithTheFrame() {
        PhaseVector shift = new PhaseVector(0, 0, 0, 0, -7, 0);
        KnownAssociations moved = KnownAssociations.standard(
                new LocalFrame(LocalFrame.SCHOENRICH_2010.sun().plus(shift)));
        assertThat(code(moved, new Component(BETA_PIC.plus(shift), 12.8, 1, 17.8)))
                .contains("BPMG");
    }
}
