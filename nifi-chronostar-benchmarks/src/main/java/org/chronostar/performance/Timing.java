package org.chronostar.performance;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chronostar.scorecard.Statistics;
import org.chronostar.scorecard.Stopwatch;

/** Times work that is too long for JMH to be needed. */
final class Timing {
    private static final double WARM_UP_SECONDS = 10;

    private Timing() {}

    @FunctionalInterface
    interface Task {
        void run() throws IOException;
    }

    /** The median of several runs, after ten seconds of them for the JIT compiler. */
    static double medianSeconds(int runs, Task task) throws IOException {
        Stopwatch warming = Stopwatch.start();
        while (warming.seconds() < WARM_UP_SECONDS) {
            task.run();
        }
        List<Double> seconds = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Stopwatch watch = Stopwatch.start();
            task.run();
            seconds.add(watch.seconds());
        }
        return Statistics.median(seconds, each -> each);
    }
}
