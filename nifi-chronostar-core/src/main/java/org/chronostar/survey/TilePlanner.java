package org.chronostar.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chronostar.astrometry.Star;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseBox;
import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Plans tiles from one pass over a survey, in bounded memory. It halves cores again and again, each time along the axis
 * where the overlap costs least, which is nearly always one of velocity.
 */
public final class TilePlanner {
    /** Enough to size the tiles of 33 million stars to about a tenth. */
    private static final int SAMPLE_STARS = 250_000;
    /** Stands for infinity, which JSON cannot hold. */
    private static final double FAR = 1e9;
    /** A cut that leaves more than this share of the stars in one half is not worth its overlap. */
    private static final double MOST_KEPT = 0.92;

    private static final double OVERLAP_SHRINK = 0.8;
    private static final double LEAST_OVERLAP_KMS = 1e-3;

    private final TileSettings settings;
    private final Reservoir<PhaseVector> sample = new Reservoir<>(SAMPLE_STARS);

    private record Cut(int axis, double at, int larger, int both) {}

    public TilePlanner(TileSettings settings) {
        this.settings = settings;
    }

    public void add(Star star) {
        if (star.hasRadialVelocity()) {
            sample.offer(star.mean());
        }
    }

    /** The stars with radial velocities that were added. */
    public long starCount() {
        return sample.offered();
    }

    /**
     * The tiles; only one if the stars fit in one. Where stars are so dense that the overlap alone would overfill a tile,
     * the overlap there is narrowed.
     */
    public List<Tile> plan() {
        List<Tile> tiles = new ArrayList<>();
        PhaseVector far = PhaseVector.of(axis -> FAR);
        divide(new PhaseBox(far.times(-1), far), settings.overlap(), sample.kept(), tiles);
        return tiles;
    }

    private void divide(PhaseBox core, PhaseVector overlap, List<PhaseVector> candidates, List<Tile> tiles) {
        PhaseBox bounds = core.grownBy(overlap);
        List<PhaseVector> inside = candidates.stream().filter(bounds::contains).toList();
        if (inside.size() * sample.multiplicity() <= settings.maxStars()) {
            tiles.add(new Tile(tiles.size() + 1, core, bounds));
            return;
        }
        List<PhaseVector> inCore = inside.stream().filter(core::contains).toList();
        Optional<Cut> best = IntStream.range(0, inCore.isEmpty() ? 0 : Axis.COUNT)
                .mapToObj(axis -> cut(axis, inCore, inside, overlap.get(axis)))
                .filter(cut -> cut.larger() <= MOST_KEPT * inside.size())
                .min(Comparator.comparingInt(Cut::both));
        if (best.isPresent()) {
            Cut cut = best.get();
            divide(new PhaseBox(core.lower(), with(core.upper(), cut)), overlap, inside, tiles);
            divide(new PhaseBox(with(core.lower(), cut), core.upper()), overlap, inside, tiles);
        } else if (overlap.u() > LEAST_OVERLAP_KMS) {
            divide(core, overlap.times(OVERLAP_SHRINK), inside, tiles);
        } else {
            throw new IllegalArgumentException(
                    "More than %d stars share nearly the same position and velocity, so they cannot be tiled"
                            .formatted(settings.maxStars()));
        }
    }

    private static Cut cut(int axis, List<PhaseVector> inCore, List<PhaseVector> inside, double overlap) {
        double at = new Median()
                .evaluate(inCore.stream().mapToDouble(point -> point.get(axis)).toArray());
        int below = 0;
        int above = 0;
        for (PhaseVector point : inside) {
            below += point.get(axis) <= at + overlap ? 1 : 0;
            above += point.get(axis) >= at - overlap ? 1 : 0;
        }
        return new Cut(axis, at, Math.max(below, above), below + above);
    }

    private static PhaseVector with(PhaseVector corner, Cut cut) {
        return PhaseVector.of(axis -> axis == cut.axis() ? cut.at() : corner.get(axis));
    }
}
