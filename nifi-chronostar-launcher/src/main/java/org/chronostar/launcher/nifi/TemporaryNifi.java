package org.chronostar.launcher.nifi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A NiFi that serves one command. It and its folder go when the command ends or is interrupted. */
public final class TemporaryNifi implements AutoCloseable {
    /** Nobody could look at the provenance afterwards, so none is indexed or archived. */
    private static final Map<String, String> KEEP_NO_HISTORY = Map.of(
            "nifi.provenance.repository.implementation", "org.apache.nifi.provenance.VolatileProvenanceRepository",
            "nifi.provenance.repository.buffer.size", "100",
            "nifi.content.repository.archive.enabled", "false");

    private final Path folder = Files.createTempDirectory("chronostar-");
    private @Nullable LocalNifi nifi;

    public TemporaryNifi() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "Remove NiFi"));
    }

    public Path folder() {
        return folder;
    }

    public synchronized LocalNifi launch(long heapMegabytes) throws IOException, InterruptedException {
        NifiOptions options = new NifiOptions(NifiOptions.freePort(), heapMegabytes, KEEP_NO_HISTORY);
        nifi = LocalNifi.launch(Installation.current(), StateFolder.open(folder.resolve("nifi")), options);
        return nifi;
    }

    @Override
    public synchronized void close() {
        if (nifi != null) {
            nifi.kill();
        }
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                paths.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
