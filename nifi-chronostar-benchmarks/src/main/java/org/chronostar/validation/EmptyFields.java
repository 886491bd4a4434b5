package org.chronostar.validation;

import java.util.List;
import org.chronostar.compute.Work;
import org.chronostar.phasespace.PhaseBox;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.scorecard.Figure;
import org.chronostar.synthetic.Field;
import org.chronostar.synthetic.FieldVelocities;
import org.chronostar.synthetic.Instrument;
import org.chronostar.synthetic.Region;
import org.chronostar.synthetic.Sky;

/** Searches of fields that hold no association: eight shapes in five sizes. */
final class EmptyFields {
    private static final Region NEARBY_BOX = new Region.Box(
            new PhaseBox(new PhaseVector(-70, -60, -40, -8, -12, -8), new PhaseVector(110, 50, 50, 9, 2, 4)));
    private static final List<Shape> SHAPES = List.of(
            new Shape(NEARBY_BOX, FieldVelocities.UNIFORM),
            new Shape(NEARBY_BOX, FieldVelocities.LUMPY),
            new Shape(Region.Sphere.aroundSun(20), FieldVelocities.DISC),
            new Shape(Region.Sphere.aroundSun(100), FieldVelocities.LUMPY),
            new Shape(new Region.Sphere(new PhaseVector(120, -20, 60, 0, 0, 0), 10), FieldVelocities.LUMPY),
            new Shape(new Region.Cone(245, -24, 1, 0, 400), FieldVelocities.DISC),
            new Shape(new Region.Cone(85, -5, 15, 100, 250), FieldVelocities.LUMPY),
            new Shape(
                    Region.Box.ofPositions(
                            new PhaseVector(-200, -40, 0, 0, 0, 0), new PhaseVector(200, 40, 15, 0, 0, 0)),
                    FieldVelocities.DISC));
    private static final List<Integer> SIZES = List.of(200, 500, 1000, 2000, 4000);
    /** Every other size is measured badly. */
    static final Instrument FAULTY = new Instrument(2, 0.3, 0.05);

    static final int COUNT = SHAPES.size() * SIZES.size();

    private record Shape(Region region, FieldVelocities velocities) {}

    private EmptyFields() {}

    /** The first fields, from the smallest up, with the seeds 1, 2, … */
    static List<Attempt> search(int count, Work work) {
        return work.map(count, index -> {
            Shape shape = SHAPES.get(index % SHAPES.size());
            int size = index / SHAPES.size();
            Sky sky = Sky.of()
                    .withField(new Field(SIZES.get(size), shape.region(), shape.velocities()))
                    .withInstrument(size % 2 == 0 ? Instrument.GAIA_DR2 : FAULTY)
                    .cutToRegion();
            return Attempt.of(sky, index + 1L, stars -> Fits.withDefaults(stars, work));
        });
    }

    static int falseGroups(List<Attempt> attempts) {
        return attempts.stream().mapToInt(each -> each.recovery().falseGroups()).sum();
    }

    static List<Figure> run(Work work) {
        List<Attempt> attempts = search(COUNT, work);
        int unflagged = falseGroups(attempts);
        int all = attempts.stream()
                .mapToInt(each -> each.discovery().associations().size())
                .sum();
        return List.of(
                Figure.of("Unflagged components in " + COUNT + " fields", "%d", unflagged)
                        .wanted("≤ 1", unflagged <= 1),
                Figure.of("Flagged components in them", "%d", all - unflagged));
    }
}
