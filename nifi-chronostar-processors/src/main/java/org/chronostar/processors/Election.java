package org.chronostar.processors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.nifi.flowfile.FlowFile;
import org.apache.nifi.logging.ComponentLog;
import org.apache.nifi.processor.ProcessSession;
import org.chronostar.search.Candidate;
import org.chronostar.search.CandidateFit;
import org.chronostar.search.SearchSettings;
import org.chronostar.search.SearchState;
import org.chronostar.search.Selector;
import org.chronostar.search.Trial;
import org.chronostar.table.TableException;

/** Acts on one ballot: picks the winner and sends out what follows, or asks again for the candidates that are missing. */
final class Election {
    private static final Set<String> OF_A_ROLE = Set.of(
            Attributes.AWAITED_GENERATION,
            Attributes.AWAITED_CANDIDATES,
            Ballot.REPLAY,
            Attributes.CANDIDATE,
            Attributes.FIT,
            Attributes.ATTEMPT);
    private static final Set<String> OF_A_MODEL = Set.of(Attributes.BIC, Attributes.COMPONENTS, Attributes.OUTCOME);

    private final ProcessSession session;
    private final Ballot ballot;
    private final ComponentLog log;
    private final Map<Long, FlowFile> unrouted = new LinkedHashMap<>();

    Election(Gathering gathering, Ballot ballot, ComponentLog log) {
        session = gathering.session();
        this.ballot = ballot;
        this.log = log;
        gathering.members().forEach(member -> unrouted.put(member.getId(), member));
    }

    /** Routes every member of the gathering, and tells whether the search has ended, for good or ill. */
    boolean hold(SearchSettings settings, int retries) {
        boolean ended = false;
        try {
            StoredSearch search = StoredSearch.openIn(new StarFile(session, ballot.flowFile()).header())
                    .orElseThrow(() -> new TableException("The search's state is gone from the header of its stars"));
            if (ballot.complete()) {
                ended = select(search, Objects.requireNonNullElse(search.selection(), settings));
            } else if (ballot.attempt() <= retries) {
                askAgain(search.state());
            } else {
                throw new TableException("%s (attempts: %d)".formatted(ballot.shortfall(), ballot.attempt()));
            }
        } catch (IOException | RuntimeException e) {
            String reason = Failures.reason(e);
            // They are plain stars again, which the operator may send into a new search.
            FlowFile stars = session.removeAttribute(withoutRole(take(ballot.flowFile())), Attributes.SEARCH_ID);
            Failures.route(session, stars, reason, log);
            ended = true;
        }
        session.transfer(unrouted.values(), SelectByBIC.DISCARDED);
        return ended;
    }

    private boolean select(StoredSearch search, SearchSettings settings) throws IOException {
        List<CandidateFit> fits = new ArrayList<>();
        for (FlowFile candidate : ballot.fitted().values()) {
            fits.add(Json.read(candidate.getAttribute(Attributes.FIT), CandidateFit.class));
        }
        SearchState next = Selector.select(search.state(), fits, settings);
        // The winner itself carries on, so that lineage runs through it. If none won, the last winner does.
        FlowFile carrier = ballot.flowFile();
        for (Trial trial : next.trials()
                .subList(search.state().trials().size(), next.trials().size())) {
            FlowFile judged = session.putAttribute(
                    Objects.requireNonNull(ballot.fitted().get(trial.candidate())),
                    Attributes.BIC,
                    Double.toString(trial.bic()));
            unrouted.put(judged.getId(), judged);
            carrier = trial.selected() ? judged : carrier;
        }
        StoredSearch after = new StoredSearch(next, search.fit(), search.weights(), settings);
        carrier = take(new StarFile(session, carrier).withHeader(header -> StoredSearch.ENTRY.put(header, after)));
        carrier = withoutRole(carrier);
        session.adjustCounter("Generations", 1, false);
        if (next.finished()) {
            session.transfer(SearchClock.stop(session, carrier, List.of(carrier)), SelectByBIC.FINAL);
        } else {
            sendOut(carrier, next, next.candidates(), 1);
        }
        return next.finished();
    }

    private void askAgain(SearchState state) {
        log.warn("{}: {}. Sending it out again.", Failures.name(ballot.flowFile()), ballot.shortfall());
        ballot.fitted().values().forEach(fit -> session.transfer(take(fit), SelectByBIC.WAIT));
        List<Candidate> missing = state.candidates().stream()
                .filter(candidate -> !ballot.fitted().containsKey(candidate.index()))
                .toList();
        sendOut(withoutRole(take(ballot.flowFile())), state, missing, ballot.attempt() + 1);
    }

    private void sendOut(FlowFile carrier, SearchState state, List<Candidate> candidates, int attempt) {
        FlowFile stars = session.putAttribute(carrier, Attributes.ATTEMPT, Integer.toString(attempt));
        for (Candidate candidate : candidates) {
            FlowFile clone = session.removeAllAttributes(session.clone(stars), OF_A_MODEL);
            session.transfer(
                    session.putAllAttributes(clone, Ballot.describe(state, candidate)),
                    state.stage() == SearchState.Stage.REBUILD_FIELD ? SelectByBIC.REBUILD : SelectByBIC.NEXT);
        }
        session.transfer(
                session.putAllAttributes(
                        stars,
                        Map.of(
                                Attributes.AWAITED_GENERATION, Integer.toString(state.generation()),
                                Attributes.AWAITED_CANDIDATES,
                                        Integer.toString(state.candidates().size()))),
                SelectByBIC.WAIT);
    }

    /** Makes it neither a ballot nor a candidate. */
    private FlowFile withoutRole(FlowFile flowFile) {
        return session.removeAllAttributes(flowFile, OF_A_ROLE);
    }

    private FlowFile take(FlowFile member) {
        unrouted.remove(member.getId());
        return member;
    }
}
