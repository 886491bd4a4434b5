package org.chronostar.scorecard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

class ScorecardTest {
    private static final Figure AGE = Figure.of("Age", "%.1f Myr", 17.76).beside("17.8");
    private static final Map<String, Scorecard.Study> STUDIES = Map.of(
            "good", () -> List.of(AGE.wanted("< 20", true)),
            "bad", () -> List.of(AGE.wanted("< 10", false)),
            "absent",
                    () -> {
                        throw new Scorecard.Skipped("Needs data");
                    });

    private final StringWriter out = new StringWriter();

    @Test
    void passesAndSkipsExitWithZero() throws Exception {
        assertThat(run("good", "absent")).isZero();
        assertThat(out.toString().lines())
                .hasSize(4)
                .contains("| good | Age | 17.8 | < 20 | 17.8 Myr | pass |", "| absent | Needs data | | | | skipped |");
    }

    @Test
    void aMissExitsWithOne() throws Exception {
        assertThat(run("good", "bad")).isEqualTo(1);
        assertThat(out.toString()).contains("| < 10 | 17.8 Myr | **fail** |");
    }

    @Test
    void anUnknownNameIsRefusedBeforeAnythingRuns() {
        assertThatExceptionOfType(ParameterException.class).isThrownBy(() -> run("good", "god"));
        assertThat(out.toString()).isEmpty();
    }

    private int run(String... names) throws Exception {
        CommandLine command = new CommandLine(CommandSpec.create())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(Writer.nullWriter()));
        return Scorecard.run(STUDIES, List.of(names), "Paper", command);
    }
}
