package org.chronostar.launcher.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chronostar.launcher.nifi.Installation;

/** The chronostar script, running in a folder as a user would run it. */
record Command(Process process, Path folder) implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    static Command start(Path folder, String... arguments) throws IOException {
        return start(Installation.current().home().resolve("chronostar"), folder, arguments);
    }

    static Command start(Path script, Path folder, String... arguments) throws IOException {
        List<String> line = new ArrayList<>(List.of(arguments));
        line.addFirst(script.toString());
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        builder.environment()
                .put("TMPDIR", Files.createDirectories(folder.resolve("tmp")).toString());
        return new Command(builder.start(), folder);
    }

    void assertExits(int status) throws IOException {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        assertThat(process.exitValue()).as(err()).isEqualTo(status);
    }

    void awaitOutput(String text) throws IOException {
        await().atMost(PATIENCE).until(() -> (out() + err()).contains(text) || !process.isAlive());
        assertThat(out() + err()).contains(text);
    }

    String out() throws IOException {
        return Files.readString(folder.resolve("stdout"));
    }

    String err() throws IOException {
        return Files.readString(folder.resolve("stderr"));
    }

    /** The process of the command's NiFi, once there is one. */
    ProcessHandle nifi() {
        return await().atMost(PATIENCE)
                .until(
                        () -> process.children()
                                .filter(child ->
                                        child.info().commandLine().orElse("").contains("LocalServer"))
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow();
    }

    Path temporaryFolder() {
        return folder.resolve("tmp");
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
