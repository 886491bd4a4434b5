package org.chronostar.processors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.nifi.util.MockFlowFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentifyRunTest {
    private final Stage stage = new Stage(IdentifyRun.class);

    @TempDir
    Path folder;

    @Test
    void givesTheSameDropTheSameRunButItsOwnDropId() {
        MockFlowFile first = identify("abc");
        MockFlowFile second = identify("abc");

        // The first example of FIPS 180-2.
        first.assertAttributeEquals(
                Attributes.INPUT_DIGEST, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
        first.assertContentEquals("abc");
        first.assertAttributeEquals(Attributes.INPUT_NAME, first.getAttribute("filename"));
        assertThat(second.getAttribute(Attributes.RUN_ID))
                .matches("[0-9a-f]{16}")
                .isEqualTo(first.getAttribute(Attributes.RUN_ID))
                .isNotEqualTo(identify("abd").getAttribute(Attributes.RUN_ID));
        assertThat(second.getAttribute(Attributes.DROP_ID)).isNotEqualTo(first.getAttribute(Attributes.DROP_ID));
    }

    @Test
    void countsOnlySettingsThatCanChangeAResult() {
        String seedOne = runIdWith("seed", "1");

        assertThat(List.of(runIdWith("results-folder", "/data"), runIdWith("Threads", "2"), runIdWith("weights", "")))
                .containsOnly(seedOne);
        assertThat(runIdWith("seed", "2")).isNotEqualTo(seedOne);
        identify("abc").assertAttributeEquals(Attributes.SETTINGS, "{\"seed\":\"2\"}");
    }

    @Test
    void countsFilesByContentWhereverTheyLie() throws Exception {
        Path here = Files.writeString(folder.resolve("galah.csv"), "one");
        Path there =
                Files.writeString(Files.createDirectory(folder.resolve("other")).resolve("galah.csv"), "one");
        Path second = Files.writeString(folder.resolve("rave.csv"), "two");
        String before = runIdWith("radial-velocities", here + "," + second);

        assertThat(runIdWith("radial-velocities", there + ", " + second)).isEqualTo(before);
        Files.writeString(second, "three");
        assertThat(runIdWith("radial-velocities", there + ", " + second)).isNotEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"components.avro", "members.avro"})
    void countsAnEarlierRunByItsTables(String table) throws Exception {
        Files.writeString(folder.resolve("components.avro"), "model");
        Files.writeString(folder.resolve("members.avro"), "stars");
        String before = runIdWith("previous", folder.toString());

        Files.writeString(folder.resolve(table), "something else");

        assertThat(runIdWith("previous", folder.toString())).isNotEqualTo(before);
    }

    private String runIdWith(String setting, String value) {
        stage.runner.setProperty(setting, value);
        return identify("abc").getAttribute(Attributes.RUN_ID);
    }

    private MockFlowFile identify(String content) {
        return stage.send(content.getBytes(UTF_8)).result();
    }
}
