package org.chronostar.launcher.system;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chronostar.table.Row;
import org.chronostar.testing.CsvRow;
import org.chronostar.testing.RealData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job as a user does it: the archive unpacked outside the checkout, and the paper's stars with no hints. */
class ArchiveIT {
    @TempDir
    private static Path folder;

    private static Command run;
    private static ProcessHandle nifi;
    private static Path result;

    @BeforeAll
    static void searchThePapersSample() throws IOException, InterruptedException {
        Path stars = RealData.file("beta-pic/stars.csv");
        Path place = folder.resolve("a folder with spaces");
        Process unzip = new ProcessBuilder(
                        "unzip", "-q", System.getProperty("chronostar.archive"), "-d", place.toString())
                .start();
        assertThat(unzip.waitFor()).isZero();
        Files.writeString(folder.resolve("prices.csv"), "fruit,price\napple,3\n");
        run = Command.start(place.resolve("chronostar/chronostar"), folder, "run", "prices.csv", stars.toString());
        nifi = run.nifi();
        run.assertExits(1);
        result = Results.onlyRun(folder.resolve("results"), "stars.csv");
    }

    @Test
    void findsBetaPictoris() throws IOException {
        Row component = recovered("p_A", 61, 40);

        assertThat(component.number("age")).isBetween(16.5, 22.5);
        assertThat(component.text("known_as")).containsIgnoringCase("Pic");
    }

    @Test
    void findsTucanaHorologium() throws IOException {
        Row component = recovered("p_D", 46, 42);

        assertThat(component.number("age")).isBetween(34.9, 37.7);
        assertThat(component.text("known_as")).containsIgnoringCase("Tuc");
    }

    @Test
    void printsTheAssociationsAndWritesEveryResultFile() throws IOException {
        assertThat(run.out()).contains("age (Myr)", "Pic", "Tuc").doesNotContain("Starting NiFi");
        assertThat(Results.names(result))
                .contains("components.csv", "members.csv", "rejected.csv", "search.csv", "run.json", "report.html")
                .contains("components.avro", "members.avro");
    }

    @Test
    void explainsTheBadFileThatCameFirst() throws IOException {
        assertThat(Results.onlyRun(folder.resolve("results"), "prices.csv").resolve("error.txt"))
                .content()
                .contains("parallax", "fruit");
        assertThat(run.err()).contains("prices.csv failed", "parallax");
    }

    @Test
    void leavesNothingBehind() {
        assertThat(nifi.isAlive()).isFalse();
        assertThat(run.temporaryFolder()).isEmptyDirectory();
    }

    /** The component that holds most of a published group, once it is seen to be complete, pure and unflagged. */
    private static Row recovered(String probability, int published, int needed) throws IOException {
        Set<String> group = CsvRow.read(RealData.file("beta-pic/published.csv")).stream()
                .filter(star -> star.number(probability) > 0.5)
                .map(star -> star.text("source_id"))
                .collect(toSet());
        assertThat(group).hasSize(published);
        List<Row> members = Results.table(result, "members.csv");
        Map<String, Long> shared = members.stream()
                .filter(star -> group.contains(star.text("source_id")))
                .filter(star -> !star.text("component").equals("field"))
                .collect(groupingBy(star -> star.text("component"), counting()));
        Map.Entry<String, Long> best = Collections.max(shared.entrySet(), Map.Entry.comparingByValue());
        long size = members.stream()
                .filter(star -> star.text("component").equals(best.getKey()))
                .count();

        assertThat(best.getValue()).isGreaterThanOrEqualTo(needed);
        assertThat((double) best.getValue() / size).as("purity").isGreaterThanOrEqualTo(0.85);
        Row component = Results.table(result, "components.csv").stream()
                .filter(row -> row.text("component").equals(best.getKey()))
                .findAny()
                .orElseThrow();
        assertThat(component.text("flags")).isEmpty();
        return component;
    }
}
