package org.chronostar.processors;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.apache.nifi.components.state.Scope;
import org.apache.nifi.components.state.StateManager;

/** The searches that have lately begun on this node. It tells a repeated first fit from a new search, across restarts. */
record StartedSearches(StateManager state) {
    private static final int MOST_REMEMBERED = 1000;

    boolean contains(String searchId) throws IOException {
        return state.getState(Scope.LOCAL).get(searchId) != null;
    }

    void add(String searchId) throws IOException {
        Map<String, String> started = new HashMap<>(state.getState(Scope.LOCAL).toMap());
        if (started.size() >= MOST_REMEMBERED) {
            started.remove(Collections.min(started.entrySet(), Map.Entry.comparingByValue())
                    .getKey());
        }
        started.put(searchId, Long.toString(System.currentTimeMillis()));
        state.setState(started, Scope.LOCAL);
    }
}
