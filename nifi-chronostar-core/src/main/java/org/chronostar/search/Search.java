package org.chronostar.search;

import java.util.List;
import org.chronostar.compute.Work;
import org.chronostar.mixture.FieldRebuild;
import org.chronostar.mixture.FitSettings;
import org.chronostar.mixture.Mixture;
import org.chronostar.mixture.Sample;

/**
 * A whole search in one process: the loop that the flow runs on the canvas.
 *
 * @param sample the stars, with the field as the last round had it
 */
public record Search(Sample sample, SearchState state) {

    public static Search run(
            Sample sample, SearchState start, FitSettings fitSettings, SearchSettings searchSettings, Work work) {
        Sample current = sample;
        CandidateFitter fitter = new CandidateFitter(current, fitSettings);
        SearchState state = start;
        while (!state.finished()) {
            if (state.stage() == SearchState.Stage.REBUILD_FIELD) {
                current = FieldRebuild.of(current, state.model(), fitSettings, work);
                fitter = new CandidateFitter(current, fitSettings);
            }
            state = Selector.select(state, fitAll(fitter, state, work), searchSettings);
        }
        return new Search(current, state);
    }

    /** A search with no hints. */
    public static Search blind(Sample sample, FitSettings fitSettings, SearchSettings searchSettings, Work work) {
        return run(sample, SearchState.begin(Mixture.FIELD_ONLY, Scope.WHOLE_DROP), fitSettings, searchSettings, work);
    }

    private static List<CandidateFit> fitAll(CandidateFitter fitter, SearchState state, Work work) {
        return work.map(
                state.candidates().size(),
                index -> fitter.fit(state, state.candidates().get(index), work));
    }
}
