package org.chronostar.result;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chronostar.mixture.Group;

/** Names groups A, B, … Z, AA, AB and so on. */
public final class Names {
    private static final int LETTERS = 26;

    private Names() {}

    /** One distinct name for each group, in order. A group keeps a name that it has, unless that is taken. */
    public static List<String> of(List<Group> groups) {
        Set<String> taken = new HashSet<>(Set.of(Membership.FIELD));
        List<Optional<String>> kept = groups.stream()
                .map(group -> Optional.ofNullable(group.name()).filter(taken::add))
                .toList();
        return kept.stream()
                .map(name -> name.orElseGet(() -> takeFirstFree(taken)))
                .toList();
    }

    /** The first of A, B, … that is not in the set, to which it is added. */
    public static String takeFirstFree(Set<String> taken) {
        int rank = 0;
        while (!taken.add(letters(rank))) {
            rank++;
        }
        return letters(rank);
    }

    private static String letters(int rank) {
        return (rank < LETTERS ? "" : letters(rank / LETTERS - 1)) + (char) ('A' + rank % LETTERS);
    }
}
