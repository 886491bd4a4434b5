package org.chronostar.processors;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.nifi.flowfile.FlowFile;
import org.chronostar.search.Candidate;
import org.chronostar.search.SearchState;

/**
 * One generation of a search, as far as it has come in. A search has one open ballot, a FlowFile that waits at SelectByBIC
 * while the candidates are out. Only what it asks for counts, so that nothing late or repeated can reopen a generation.
 */
final class Ballot {
    /** NiFi's mark on a FlowFile that was replayed from provenance. */
    static final String REPLAY = "flowfile.replay";

    private final FlowFile flowFile;
    private final SortedMap<Integer, FlowFile> fitted = new TreeMap<>();
    private final SortedMap<Integer, FlowFile> failed = new TreeMap<>();

    private Ballot(FlowFile flowFile, int generation, List<FlowFile> members) {
        this.flowFile = flowFile;
        for (FlowFile member : members) {
            int candidate = Gathering.number(member, Attributes.CANDIDATE);
            if (Gathering.number(member, Attributes.GENERATION) != generation || candidate < 0 || candidate >= size()) {
                continue;
            }
            if (member.getAttribute(Attributes.FIT) != null) {
                fitted.putIfAbsent(candidate, member);
            } else if (Gathering.number(member, Attributes.ATTEMPT) == attempt()) {
                failed.putIfAbsent(candidate, member);
            }
        }
        failed.keySet().removeAll(fitted.keySet());
    }

    /** The open ballot among the FlowFiles of one search. */
    static Optional<Ballot> openAmong(List<FlowFile> members) {
        return members.stream()
                .filter(member -> awaited(member) > 0 && member.getAttribute(REPLAY) == null)
                .max(Comparator.comparingInt(Ballot::awaited))
                .map(open -> new Ballot(open, awaited(open), members));
    }

    /** The first fit of a search, which nothing has asked for and so is its own ballot. */
    static Optional<Ballot> firstAmong(List<FlowFile> members) {
        return members.stream()
                .filter(member -> Gathering.number(member, Attributes.GENERATION) == 0
                        && member.getAttribute(Attributes.FIT) != null)
                .findFirst()
                .map(first -> new Ballot(first, 0, List.of(first)));
    }

    /** Whether a FlowFile is a ballot or a candidate, of whatever generation. */
    static boolean belongsToSearch(FlowFile member) {
        return awaited(member) > 0 || isCandidate(member);
    }

    static boolean isCandidate(FlowFile flowFile) {
        return flowFile.getAttribute(Attributes.CANDIDATE) != null;
    }

    /** The attributes that tell one candidate from another. */
    static Map<String, String> describe(SearchState state, Candidate candidate) {
        return Map.of(
                Attributes.ROUND, Integer.toString(state.round()),
                Attributes.GENERATION, Integer.toString(state.generation()),
                Attributes.CANDIDATE, Integer.toString(candidate.index()),
                Attributes.MOVE, candidate.move().label());
    }

    private static int awaited(FlowFile member) {
        return Gathering.number(member, Attributes.AWAITED_GENERATION);
    }

    FlowFile flowFile() {
        return flowFile;
    }

    /** How often the missing candidates have been sent out, from 1. */
    int attempt() {
        return Math.max(1, Gathering.number(flowFile, Attributes.ATTEMPT));
    }

    /** One FlowFile for each candidate that has a fit, by its index. */
    SortedMap<Integer, FlowFile> fitted() {
        return fitted;
    }

    boolean complete() {
        return fitted.size() == size();
    }

    /** Whether every candidate has come back, fitted or failed. */
    boolean allBack() {
        return fitted.size() + failed.size() == size();
    }

    /** Why the first of the candidates without a fit has none. */
    String shortfall() {
        int first = IntStream.range(0, size())
                .filter(candidate -> !fitted.containsKey(candidate))
                .findFirst()
                .orElseThrow();
        FlowFile failure = failed.get(first);
        return "Candidate %d of generation %d %s"
                .formatted(
                        first,
                        awaited(flowFile),
                        failure == null
                                ? "did not come back from FitEM in time"
                                : "failed: "
                                        + Objects.requireNonNullElse(
                                                failure.getAttribute(Attributes.ERROR),
                                                "it came back without passing through FitEM"));
    }

    private int size() {
        return Math.max(1, Gathering.number(flowFile, Attributes.AWAITED_CANDIDATES));
    }
}
