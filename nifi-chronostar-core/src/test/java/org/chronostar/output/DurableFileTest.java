package org.chronostar.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DurableFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileIsWholeWhereDirectWritingIsMissingOrRefused(boolean opens) throws IOException {
        byte[] content = new byte[4 * DurableFile.CHUNK_BYTES + 17];
        new Random(1).nextBytes(content);
        Path file = folder.resolve("large");
        FileChannel refusing =
                FileChannel.open(folder.resolve("other"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        refusing.close();

        DurableFile.write(file, out -> out.write(content), () -> opens ? refusing : null);

        assertThat(Arrays.mismatch(Files.readAllBytes(file), content)).isNegative();
    }

    @Test
    void singleBytesCrossTheEdgesOfChunks() throws IOException {
        byte[] content = new byte[3 * DurableFile.CHUNK_BYTES + 17];
        new Random(2).nextBytes(content);
        Path file = folder.resolve("large");

        DurableFile.write(file, out -> {
            for (byte each : content) {
                out.write(each);
            }
        });

        assertThat(Arrays.mismatch(Files.readAllBytes(file), content)).isNegative();
    }
}
