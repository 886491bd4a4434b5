package org.chronostar.scorecard;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;

/** Runs named studies, and prints their figures as the rows of a Markdown table. */
public final class Scorecard {
    private Scorecard() {}

    /** An experiment or a benchmark. */
    @FunctionalInterface
    public interface Study {
        List<Figure> run() throws IOException, InterruptedException;
    }

    /** Thrown by a study that lacks what it needs. It counts as neither a pass nor a miss. */
    public static final class Skipped extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Skipped(String reason) {
            super(reason);
        }
    }

    /**
     * Runs the chosen studies in turn.
     *
     * @return the exit status, which is 1 if a target was missed
     */
    public static int run(Map<String, Study> studies, List<String> chosen, String baselineTitle, CommandLine command)
            throws IOException, InterruptedException {
        for (String name : chosen) {
            if (!studies.containsKey(name)) {
                throw new ParameterException(
                        command,
                        "There is no '%s'. Choose from: %s".formatted(name, String.join(", ", studies.keySet())));
            }
        }
        PrintWriter out = command.getOut();
        out.println("| Name | Figure | " + baselineTitle + " | Target | Measured | Verdict |");
        out.println("|---|---|---|---|---|---|");
        int misses = 0;
        for (Map.Entry<String, Study> study : studies.entrySet()) {
            if (chosen.contains(study.getKey())) {
                misses += run(study.getKey(), study.getValue(), command);
            }
        }
        if (misses > 0) {
            command.getErr().println("Targets missed: " + misses);
        }
        return misses == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private static int run(String name, Study study, CommandLine command) throws IOException, InterruptedException {
        command.getErr().println("Running " + name);
        Stopwatch watch = Stopwatch.start();
        try {
            List<Figure> figures = study.run();
            figures.forEach(figure -> command.getOut().println(row(name, figure)));
            command.getErr().printf(Locale.ROOT, "Ran %s in %.0f s%n", name, watch.seconds());
            return (int) figures.stream().filter(figure -> !figure.met()).count();
        } catch (Skipped skipped) {
            command.getOut().println("| " + name + " | " + skipped.getMessage() + " | | | | skipped |");
            return 0;
        }
    }

    private static String row(String name, Figure figure) {
        String verdict = figure.met() ? "pass" : "**fail**";
        return "| "
                + String.join(
                        " | ",
                        name,
                        figure.what(),
                        figure.baseline(),
                        figure.target(),
                        figure.measured(),
                        figure.target().isEmpty() ? "" : verdict)
                + " |";
    }
}
