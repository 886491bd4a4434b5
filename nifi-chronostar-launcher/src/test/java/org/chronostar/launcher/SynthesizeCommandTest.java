package org.chronostar.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chronostar.testing.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SynthesizeCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void printsTheDemoByDefault() {
        assertThat(run("synthesize")).isZero();
        assertThat(CsvRow.parse(out.toString())).hasSize(1190);
    }

    @Test
    void readsBirthsFromAFile() throws IOException {
        Path births = Files.writeString(folder.resolve("births.csv"), "x,y,z,u,v,w\n10,0,0,1,2,3\n20,0,0,1,2,3\n");
        Path file = folder.resolve("sky.csv");

        assertThat(run("synthesize", "births age=0", "--file=" + births, "--error-scale=2", "--out=" + file))
                .isZero();
        assertThat(CsvRow.read(file))
                .allMatch(row -> row.number("radial_velocity_error") == 2)
                .extracting(row -> row.number("true_x"))
                .containsExactlyInAnyOrder(10.0, 20.0);
    }

    @Test
    void aWrongDescriptionIsWrongUsageAndWritesNothing() {
        assertThat(run("synthesize", "field stars=-1", "--out=" + folder.resolve("sky.csv")))
                .isEqualTo(2);
        assertThat(err.toString()).contains("whole number", "field stars=-1");
        assertThat(folder).isEmptyDirectory();
    }

    private int run(String... arguments) {
        return Chronostar.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
    }
}
