package org.chronostar.performance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chronostar.format.Tables;
import org.chronostar.scorecard.Figure;
import org.chronostar.scorecard.Statistics;
import org.chronostar.table.ByteSource;
import org.chronostar.table.Row;
import org.jspecify.annotations.Nullable;

/**
 * Whole commands on the paper's stars, from the shell to the exit.
 *
 * @param release the script of release 1.0.0, to run in turn with ours
 */
record ColdStart(Path data, @Nullable Path release, Path folder) {
    private static final String MEMBERSHIPS = "beta-pic/published.csv";
    private static final int ROUNDS = 5;
    private static final int FURTHER_LISTS = 5;

    /** What the release takes for either command on the machine in docs/performance.md, for where it is not at hand. */
    private static final double RELEASE_SECONDS = 23.5;

    private record Times(double ours, double release) {}

    List<Figure> run() throws IOException, InterruptedException {
        List<Path> lists = new ArrayList<>();
        for (int copy = 0; copy <= FURTHER_LISTS; copy++) {
            lists.add(Files.write(folder.resolve("members-" + copy + ".csv"), members()));
        }
        List<Path> one = lists.subList(0, 1);
        // The first command after a build also unpacks NiFi.
        Launcher.of("age", one, folder);
        List<Times> age = times("age", one);
        List<Times> search = times("run", List.of(data.resolve(WarmSearch.FILE)));
        List<Double> added = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            // In turn, since the machine's speed drifts.
            added.add(Launcher.of("age", lists, folder).process().seconds()
                    - Launcher.of("age", one, folder).process().seconds());
        }
        double further = Statistics.median(added, each -> each) / FURTHER_LISTS;
        return List.of(
                figure("`age` of β Pic's 61 members, the whole command", age, 3),
                Figure.of("Each further list in that command", "%.2f s", further)
                        .wanted("0.8 s", further <= 0.8),
                figure("`run` on the paper's 831 stars, the whole command", search, 2));
    }

    /** The ratio is taken within each round, where the machine's drift cancels. */
    private Figure figure(String what, List<Times> rounds, int leastRatio) {
        Times times = new Times(Statistics.median(rounds, Times::ours), Statistics.median(rounds, Times::release));
        double ratio = Statistics.median(rounds, round -> round.release() / round.ours());
        return Figure.of(what, "%.1f s (%.1f×)", times.ours(), ratio)
                .beside(String.format(
                        Locale.ROOT, "1.0.0%s: %.1f s", release == null ? ", as recorded" : "", times.release()))
                .wanted(leastRatio + "×", ratio >= leastRatio);
    }

    private List<Times> times(String verb, List<Path> drops) throws IOException, InterruptedException {
        List<Times> rounds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            rounds.add(new Times(
                    Launcher.of(verb, drops, folder).process().seconds(),
                    release == null
                            ? RELEASE_SECONDS
                            : Launcher.of(release, verb, drops, folder)
                                    .process()
                                    .seconds()));
        }
        return rounds;
    }

    /** The lines of the stars that the paper gives to β Pic. Both files have the same stars in the same order. */
    private List<String> members() throws IOException {
        List<String> lines = Files.readAllLines(data.resolve(WarmSearch.FILE));
        List<Row> published = Tables.readAll(ByteSource.of(data.resolve(MEMBERSHIPS)));
        List<String> members = new ArrayList<>(List.of(lines.getFirst()));
        for (int star = 0; star < published.size(); star++) {
            if (published.get(star).number("p_A") > 0.5) {
                members.add(lines.get(star + 1));
            }
        }
        return members;
    }
}
