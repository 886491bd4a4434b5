package org.chronostar.scorecard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chronostar.posterior.Percentiles;
import org.chronostar.scorecard.Recovery.Fitted;
import org.chronostar.scorecard.Recovery.Label;
import org.chronostar.scorecard.Recovery.Match;
import org.junit.jupiter.api.Test;

class RecoveryTest {
    private static final Percentiles AGE = new Percentiles(19, 20, 22);
    private static final Fitted A = new Fitted("A", AGE, true);
    private static final Fitted B = new Fitted("B", AGE, true);

    private final List<Label> stars = new ArrayList<>();

    @Test
    void countsAsThePaperDoesForItsUniformField() {
        add(85, "G", "A");
        add(5, "G", "field");
        add(3, "field", "A");
        add(807, "field", "field");
        Recovery recovery = new Recovery(stars, List.of(A));

        assertThat(recovery.assignmentRate()).isEqualTo(85.0 / 93);
        assertThat(recovery.match("G")).contains(new Match(A, 85, 90, 88));
        assertThat(recovery.falseGroups()).isZero();
    }

    @Test
    void oneComponentCannotFindTwoGroups() {
        add(60, "G", "A");
        add(40, "H", "A");
        Recovery recovery = new Recovery(stars, List.of(A));

        assertThat(recovery.match("G").orElseThrow().found()).isFalse();
        assertThat(recovery.match("H")).isEmpty();
        assertThat(recovery.assignmentRate()).isEqualTo(0.6);
    }

    @Test
    void aSplinterOrAFieldClumpIsFalseUnlessFlagged() {
        add(80, "G", "A");
        add(20, "G", "B");
        add(30, "field", "C");
        add(1, "H", "C");

        assertThat(new Recovery(stars, List.of(A, B, new Fitted("C", AGE, true))).falseGroups())
                .isEqualTo(2);
        assertThat(new Recovery(stars, List.of(A, B, new Fitted("C", AGE, false))).falseGroups())
                .isEqualTo(1);
    }

    @Test
    void aPullUsesTheErrorBarOnTheSideOfTheTruth() {
        Match match = new Match(A, 1, 1, 1);

        assertThat(match.agePull(18)).isEqualTo(2);
        assertThat(match.agePull(22)).isEqualTo(-1);
    }

    private void add(int count, String group, String component) {
        stars.addAll(Collections.nCopies(count, new Label(group, component)));
    }
}
