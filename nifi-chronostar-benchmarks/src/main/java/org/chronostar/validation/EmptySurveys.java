package org.chronostar.validation;

import java.util.List;
import java.util.Locale;
import org.chronostar.compute.Work;
import org.chronostar.scorecard.Figure;
import org.chronostar.synthetic.Field;
import org.chronostar.synthetic.FieldVelocities;
import org.chronostar.synthetic.Region;
import org.chronostar.synthetic.Sky;

/** Tiled searches of surveys that hold no association, where the many tiles give chance many tries. */
final class EmptySurveys {
    private static final int STARS = 100_000;

    private EmptySurveys() {}

    static List<Figure> run(Work work) {
        Sky smooth = Sky.of().withField(new Field(STARS, Region.Sphere.aroundSun(100), FieldVelocities.DISC));
        Sky lumpy = Sky.of().withField(new Field(STARS, Region.Sphere.aroundSun(100), FieldVelocities.LUMPY));
        Sky deep = Sky.of().withField(new Field(STARS, Region.Sphere.aroundSun(500), FieldVelocities.LUMPY));
        return List.of(
                figure("smooth, within 100 pc", smooth, 1, work),
                figure("lumpy, within 100 pc", lumpy, 2, work),
                figure("lumpy and badly measured, within 500 pc", deep.withInstrument(EmptyFields.FAULTY), 3, work));
    }

    private static Figure figure(String kind, Sky sky, long seed, Work work) {
        Attempt attempt = Attempt.of(sky.cutToRegion(), seed, stars -> Fits.tiled(stars, work));
        int unflagged = attempt.recovery().falseGroups();
        return Figure.of(
                        String.format(Locale.ROOT, "Groups in %,d field stars: %s", STARS, kind),
                        "%d unflagged, %d flagged",
                        unflagged,
                        attempt.discovery().associations().size() - unflagged)
                .wanted("≤ 1 unflagged", unflagged <= 1);
    }
}
