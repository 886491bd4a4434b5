package org.chronostar.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.chronostar.table.TableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsFolderTest {
    @TempDir
    Path root;

    @Test
    void aRunGetsItsFolderAndNothingElseIsLeft() throws IOException {
        ResultsFolder.Published published = publish(result("stars.csv", "first"));

        assertThat(published).isEqualTo(new ResultsFolder.Published(root.resolve("stars.csv/run1"), false));
        assertThat(files())
                .containsExactly(
                        "stars.csv/run1/components.csv", "stars.csv/run1/members.csv", "stars.csv/run1/run.json");
    }

    @ParameterizedTest
    @ValueSource(ints = {4 << 20, 8 << 20, 21_000_001})
    void aLargeFileArrivesWhole(int bytes) throws IOException {
        byte[] large = new byte[bytes];
        new Random(1).nextBytes(large);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Bundle bundle = new Bundle(out, "stars.csv", "run1")) {
            bundle.add("run.json", stream -> stream.write(large));
        }

        Path file = publish(out.toByteArray()).folder().resolve("run.json");

        assertThat(Arrays.mismatch(Files.readAllBytes(file), large)).isNegative();
    }

    @Test
    void aRerunKeepsWhatIsThereAndRestoresWhatIsMissing() throws IOException {
        Path folder = publish(result("stars.csv", "first")).folder();
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.delete(folder.resolve("run.json"));

        assertThat(publish(result("stars.csv", "first")).folder()).isEqualTo(folder);
        assertThat(folder.resolve("notes.txt")).hasContent("mine");
        assertThat(folder.resolve("run.json")).exists();
    }

    @Test
    void aDifferentResultOrAnErrorUnderTheSameIdGoesBesideIt() throws IOException {
        Path first = publish(result("stars.csv", "first")).folder();

        assertThat(publish(result("stars.csv", "second")).folder()).hasFileName("run1-2");
        assertThat(publish(error()).folder()).hasFileName("run1-3");
        assertThat(first.resolve("members.csv")).hasContent("first");
    }

    @Test
    void aResultReplacesTheErrorOfAnEarlierTry() throws IOException {
        assertThat(publish(error()).failed()).isTrue();

        assertThat(publish(result("stars.csv", "first")).folder()).hasFileName("run1");
        assertThat(files()).hasSize(3).noneMatch(file -> file.endsWith("error.txt"));
    }

    @Test
    void aRetryClearsWhatACrashLeft() throws IOException {
        Files.writeString(Files.createDirectory(root.resolve(".partial-try")).resolve("members.csv"), "half");

        publish(result("stars.csv", "first"));

        assertThat(files()).hasSize(3).allMatch(file -> file.startsWith("stars.csv/run1/"));
    }

    @Test
    void anInputInTheResultsFolderIsLeftAlone() throws IOException {
        Files.writeString(root.resolve("stars.csv"), "the input");

        assertThat(publish(result("stars.csv", "first")).folder()).isEqualTo(root.resolve("stars.csv.results/run1"));
        assertThat(root.resolve("stars.csv")).hasContent("the input");
    }

    static Stream<String> awkwardNames() {
        return Stream.of(
                "..",
                ".",
                "",
                " ",
                "../up",
                "/top",
                "a\\..\\b",
                "nul\0\n",
                "β Pic.csv",
                "x".repeat(999),
                "🌟".repeat(99));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("awkwardNames")
    void anyInputNameGivesOneFolderInside(String name) throws IOException {
        Path folder = publish(result(name, "first")).folder().toRealPath();

        assertThat(folder.getParent().getParent()).isEqualTo(root.toRealPath());
    }

    @Test
    void aBundleThatIsCutOffAnywherePublishesNothing() throws IOException {
        byte[] whole = result("stars.csv", "first");
        int lastEntry = new String(whole, ISO_8859_1).lastIndexOf("PK\3\4");
        for (int length = 0; length < lastEntry + 60; length += 3) {
            byte[] part = Arrays.copyOf(whole, length);

            assertThatThrownBy(() -> publish(part)).isInstanceOf(TableException.class);
            assertThat(root).isEmptyDirectory();
        }
    }

    @Test
    void anEntryThatLeadsOutsideIsRefused() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry("stars.csv/../run.json"));
        }

        assertThatThrownBy(() -> publish(out.toByteArray())).hasMessageContaining("stars.csv/../run.json");
        assertThat(root).isEmptyDirectory();
    }

    private ResultsFolder.Published publish(byte[] bundle) throws IOException {
        return new ResultsFolder(root).publish(new ByteArrayInputStream(bundle), "try");
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    private static byte[] result(String inputName, String content) throws IOException {
        return bundle(inputName, content, "components.csv", "members.csv", "run.json");
    }

    private static byte[] error() throws IOException {
        return bundle("stars.csv", "Too large", "error.txt");
    }

    private static byte[] bundle(String inputName, String content, String... files) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Bundle bundle = new Bundle(out, inputName, "run1")) {
            for (String file : files) {
                bundle.add(file, stream -> stream.write(content.getBytes(UTF_8)));
            }
        }
        return out.toByteArray();
    }
}
