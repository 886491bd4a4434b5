package org.chronostar.overlap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Asks fresh JVMs, since the choice is made once in each. */
class KernelsTest {
    public static void main(String[] arguments) {
        System.out.println("kernel=" + Kernels.name());
    }

    private static String startedWith(String option) throws IOException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        option,
                        "-cp",
                        System.getProperty("java.class.path"),
                        KernelsTest.class.getName())
                .redirectErrorStream(true)
                .start();
        return new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void takesTheVectorKernelWhereItsModuleIsThere() throws IOException {
        assertThat(startedWith("--add-modules=jdk.incubator.vector")).contains("kernel=vector-");
    }

    @Test
    void fallsBackAndSaysWhyWhereItIsNot() throws IOException {
        assertThat(startedWith("-Xmx64m"))
                .contains("kernel=scalar", "started without --add-modules=jdk.incubator.vector");
    }
}
