package org.chronostar.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chronostar.testing.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
    /** Both stars lie towards the Galactic centre, at 100 pc. */
    private static final String CATALOGUE = """
            source_id,ra,dec,plx,pmra,pmdec,e_plx,e_pmra,e_pmdec,rv,e_rv
            5000000000000000001,266.404988,-28.936178,10,0,0,0.1,0.1,0.1,10,1
            5000000000000000002,10,10,,0,0,0.1,0.1,0.1,,
            5000000000000000003,266.404988,-28.936178,10,0,0,0.1,0.1,0.1,,
            """;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    private Path folder;

    @Test
    void printsTheStarsAndReportsTheRest() throws IOException {
        assertThat(convert(CATALOGUE)).isZero();

        List<CsvRow> stars = CsvRow.parse(out.toString());
        assertThat(out.toString())
                .startsWith("source_id,x,y,z,u,v,w,x_error,y_error,z_error,u_error,v_error,w_error,has_rv\n");
        assertThat(stars)
                .extracting(star -> star.text("source_id") + " " + star.text("has_rv"))
                .containsExactly("5000000000000000001 true", "5000000000000000003 false");
        assertThat(stars.getFirst().vector("", "").toArray())
                .containsExactly(new double[] {100, 0, 25, 21.1, 12.24, 7.25}, within(1e-4));
        assertThat(stars.getLast().text("u") + stars.getLast().text("w_error")).isEmpty();
        assertThat(err.toString())
                .contains("parallax=plx", "row 2 (5000000000000000002): missing parallax", "3 rows: 2 stars");
    }

    @Test
    void joinsVelocitiesUnderTheFlowsSettings() throws IOException {
        Path galah = Files.writeString(
                folder.resolve("galah.csv"), "gaiadr3_source_id,rv_comp_1,e_rv_comp_1\n5000000000000000003,5,0.2\n");

        assertThat(convert(CATALOGUE, "--radial-velocities=" + galah, "--set=velocity-offset=1", "--set=box=u=:16"))
                .isZero();
        assertThat(CsvRow.parse(out.toString()))
                .singleElement()
                .satisfies(star -> assertThat(star.number("u")).isCloseTo(15.1, within(1e-4)));
    }

    @Test
    void aLateFaultPrintsNoStar() throws IOException {
        assertThat(convert(CATALOGUE + "4,1,1,9,0,0,1,1,1,,\n".repeat(300) + "5,1"))
                .isEqualTo(1);
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).contains("cut off");
    }

    @Test
    void aWrongSettingIsWrongUsage() throws IOException {
        assertThat(convert(CATALOGUE, "--set=max-ruwe=low")).isEqualTo(2);
        assertThat(convert(CATALOGUE, "--set=seed=1")).isEqualTo(2);
        assertThat(err.toString()).contains("will not do for max-ruwe", "no setting 'seed'");
    }

    private int convert(String catalogue, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("stars.csv"), catalogue);
        return Chronostar.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of("convert", file.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }
}
