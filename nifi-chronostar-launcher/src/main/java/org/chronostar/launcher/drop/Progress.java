package org.chronostar.launcher.drop;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.StringJoiner;
import org.chronostar.launcher.nifi.DeployedFlow;

/** Says how far a drop has come, from NiFi's counters. Lines come less often as the run gets longer. */
final class Progress {
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    private final DeployedFlow flow;
    private final PrintWriter log;
    private final Map<String, Long> before;
    private final Instant start = Instant.now();
    private Instant nextReport = start;
    private Instant tilesMade = start;

    Progress(DeployedFlow flow, PrintWriter log) throws IOException {
        this.flow = flow;
        this.log = log;
        this.before = flow.counters();
    }

    void report() throws IOException {
        Instant now = Instant.now();
        if (now.isBefore(nextReport)) {
            return;
        }
        Duration elapsed = Duration.between(start, now);
        Duration interval = elapsed.dividedBy(5);
        nextReport = now.plus(interval.compareTo(LONGEST_SILENCE) < 0 ? interval : LONGEST_SILENCE);

        Map<String, Long> counters = flow.counters();
        counters.replaceAll((name, count) -> count - before.getOrDefault(name, 0L));
        StringJoiner line = new StringJoiner(", ", "  " + clock(elapsed) + "  ", "");
        line.add(counters.getOrDefault("Rows read", 0L) + " rows read");
        line.add(counters.getOrDefault("Fits", 0L) + " fits");
        long tiles = counters.getOrDefault("Tiles", 0L);
        long done = counters.getOrDefault("Tiles done", 0L);
        if (tiles == 0) {
            tilesMade = now;
        } else {
            line.add(done + " of " + tiles + " tiles done");
        }
        if (done > 0 && done < tiles) {
            Duration left =
                    Duration.between(tilesMade, now).multipliedBy(tiles - done).dividedBy(done);
            line.add("about " + clock(left) + " left");
        }
        log.println(line + flow.busiestStep().map(step -> "  [" + step + "]").orElse(""));
    }

    private static String clock(Duration time) {
        return time.toHours() > 0
                ? "%d:%02d:%02d".formatted(time.toHours(), time.toMinutesPart(), time.toSecondsPart())
                : "%d:%02d".formatted(time.toMinutes(), time.toSecondsPart());
    }
}
