package org.chronostar.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chronostar.galaxy.Galaxy;
import org.chronostar.output.CsvWriter;
import org.chronostar.processors.ProjectComponent;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "project",
        description = "Prints components' means and covariances at other times as CSV, without NiFi.")
final class ProjectCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            description = "A run's folder, its components.csv, or a table with the columns component, age, sigma_xyz, "
                    + "sigma_uvw, and x to w (today) or x0 to w0 (at birth).")
    private Path components = Path.of("");

    @Option(
            names = "--times",
            paramLabel = "LIST",
            description = "Myr from today, negative in the past, with commas between them; birth; or FROM:TO:STEP. "
                    + "Default: ${DEFAULT-VALUE}.")
    private String times = "birth:0:1";

    @Option(names = "--r0", paramLabel = "PC", description = "The distance to the Galactic centre, for a typed table.")
    private double r0Pc = Galaxy.MW_POTENTIAL_2014.r0Pc();

    @Option(names = "--v0", paramLabel = "KM/S", description = "The circular speed at the Sun, for a typed table.")
    private double v0Kms = Galaxy.MW_POTENTIAL_2014.v0Kms();

    @Option(
            names = "--disc-height",
            paramLabel = "FACTOR",
            description = "The disc's height as a multiple of the usual, for a typed table.")
    private double discHeightScale = Galaxy.MW_POTENTIAL_2014.discHeightScale();

    @Override
    public Integer call() throws IOException {
        try {
            CsvWriter.write(
                    ProjectComponent.tracks(components, times, new Galaxy(r0Pc, v0Kms, discHeightScale)), System.out);
        } catch (NumberFormatException e) {
            throw new ParameterException(spec.commandLine(), "--times takes numbers and birth, not " + times, e);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        System.out.flush();
        return ExitCode.OK;
    }
}
