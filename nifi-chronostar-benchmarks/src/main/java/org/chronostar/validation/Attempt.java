package org.chronostar.validation;

import java.util.List;
import java.util.function.Function;
import org.chronostar.astrometry.Star;
import org.chronostar.result.Discovery;
import org.chronostar.scorecard.Recovery;
import org.chronostar.synthetic.Sky;
import org.chronostar.synthetic.SyntheticStar;

/** One draw of a sky, and what a fit that was shown only the measurements made of it. */
record Attempt(Sky sky, List<SyntheticStar> stars, Discovery discovery, Recovery recovery) {

    static Attempt of(Sky sky, long seed, Function<List<Star>, Discovery> fit) {
        List<SyntheticStar> stars = sky.draw(seed);
        Discovery discovery = fit.apply(stars.stream().map(SyntheticStar::star).toList());
        List<String> truth = stars.stream().map(SyntheticStar::groupName).toList();
        return new Attempt(sky, stars, discovery, Recovery.of(truth, discovery));
    }

    /** Whether there is one component for each group, and no other. */
    boolean rightCount() {
        return discovery.associations().size() == sky.groups().size()
                && sky.groups().stream()
                        .allMatch(group -> recovery.match(group.name()).isPresent());
    }
}
