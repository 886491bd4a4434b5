package org.chronostar.launcher.nifi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A NiFi that serves one command. It and its folder go when the command ends or is interrupted. */
public final class TemporaryNifi implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("chronostar-");
    private @Nullable LocalNifi nifi;

    public TemporaryNifi() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "Remove NiFi"));
    }

    public Path folder() {
        return folder;
    }

    public synchronized LocalNifi launch(NifiOptions options) throws IOException, InterruptedException {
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
