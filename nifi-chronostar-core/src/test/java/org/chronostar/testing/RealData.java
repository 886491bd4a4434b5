package org.chronostar.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the real catalogues, which the project may not hold. */
public final class RealData {
    private RealData() {}

    /** The file under the data folder. Where it is absent the test is skipped, or fails in CI. */
    public static Path file(String name) {
        Path file = Path.of(System.getProperty("chronostar.data", "../../shared/data"), name)
                .toAbsolutePath()
                .normalize();
        if (Files.exists(file)) {
            return file;
        }
        String message = "The real catalogue " + file + " is absent; set -Dchronostar.data to its folder";
        return Boolean.parseBoolean(System.getenv("CI")) ? fail(message) : abort(message);
    }
}
