package org.chronostar.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chronostar.mixture.Expectation;
import org.chronostar.mixture.Fitted;
import org.chronostar.mixture.Group;
import org.chronostar.mixture.Mixture;
import org.jspecify.annotations.Nullable;

/** Lets the user's names follow the stars through a move, since a split may leave a named group's stars in either half. */
final class Heirs {
    private Heirs() {}

    /** The fit with each name on the free group that holds most of the stars that had it. */
    static Fitted withNamesPassedOn(Expectation before, Fitted after) {
        List<Group> old = before.mixture().groups();
        if (old.stream().allMatch(group -> group.fixed() || group.name() == null)) {
            return after;
        }
        List<Group> groups = new ArrayList<>(after.mixture().groups());
        groups.replaceAll(group -> group.fixed() ? group : named(group, null));
        for (int parent = 0; parent < old.size(); parent++) {
            Group original = old.get(parent);
            if (!original.fixed() && original.name() != null) {
                double[] members = before.memberWeights(parent);
                double[] inherited = IntStream.range(0, groups.size())
                        .mapToDouble(child -> IntStream.range(0, members.length)
                                .mapToDouble(star ->
                                        members[star] * after.expectation().probability(child, star))
                                .sum())
                        .toArray();
                IntStream.range(0, groups.size())
                        .filter(child -> !groups.get(child).fixed()
                                && groups.get(child).name() == null
                                && inherited[child] > original.starCount() / 4)
                        .boxed()
                        .max(Comparator.comparingDouble(child -> inherited[child]))
                        .ifPresent(heir -> groups.set(heir, named(groups.get(heir), original.name())));
            }
        }
        return new Fitted(
                after.expectation().moveTo(new Mixture(groups, after.mixture().fieldLevel())),
                after.iterations(),
                after.outcome());
    }

    private static Group named(Group group, @Nullable String name) {
        return new Group(group.component(), group.starCount(), group.discrepantShare(), name, false);
    }
}
