package org.chronostar.processors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.nifi.util.MockFlowFile;
import org.apache.nifi.util.TestRunner;
import org.apache.nifi.util.TestRunners;
import org.chronostar.testing.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynthesizeCatalogueTest {
    private final TestRunner runner = TestRunners.newTestRunner(SynthesizeCatalogue.class);

    @Test
    void writesTheDemoByDefaultAndTheSameBytesEachTime() {
        runner.run(2);

        List<MockFlowFile> catalogues = runner.getFlowFilesForRelationship(SynthesizeCatalogue.SUCCESS);
        catalogues.getFirst().assertAttributeEquals("record.count", "1190");
        catalogues.getFirst().assertAttributeEquals("filename", "synthetic-1.csv");
        assertThat(CsvRow.parse(catalogues.getFirst().getContent())).hasSize(1190);
        assertThat(catalogues.get(1).getContent())
                .isEqualTo(catalogues.getFirst().getContent());
    }

    @Test
    void followsItsProperties() {
        runner.setProperty(SynthesizeCatalogue.SKY, "births name=Pair age=0\n10,0,0,1,2,3\n20,0,0,1,2,3");
        runner.setProperty(SynthesizeCatalogue.ERROR_SCALE, "2");
        runner.setProperty(SynthesizeCatalogue.MISSING_VELOCITIES, "1");
        runner.run();

        List<CsvRow> rows = CsvRow.parse(runner.getFlowFilesForRelationship(SynthesizeCatalogue.SUCCESS)
                .getFirst()
                .getContent());
        assertThat(rows).extracting(row -> row.number("true_x")).containsExactlyInAnyOrder(10.0, 20.0);
        assertThat(rows).allSatisfy(row -> {
            assertThat(row.text("true_component")).isEqualTo("Pair");
            assertThat(row.number("parallax_error")).isEqualTo(0.07);
            assertThat(row.text("radial_velocity")).isEmpty();
        });
    }

    @Test
    void aStoppedProcessorPassesOnNoPartOfACatalogue() {
        runner.run(1, true, false);

        runner.assertTransferCount(SynthesizeCatalogue.SUCCESS, 0);
    }

    @ParameterizedTest
    @CsvSource({"Sky,field stars=many", "Sky Seed,1.5", "Error Scale,0", "Error Scale,much", "Bad Velocities,1.1"})
    void isInvalidWith(String property, String value) {
        runner.setProperty(property, value);

        runner.assertNotValid();
    }
}
