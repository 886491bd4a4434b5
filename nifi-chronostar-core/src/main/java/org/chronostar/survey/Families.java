package org.chronostar.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chronostar.astrometry.LocalFrame;
import org.chronostar.component.Priors;
import org.chronostar.field.FieldKind;
import org.chronostar.galaxy.Potential;
import org.chronostar.mixture.Group;
import org.chronostar.phasespace.PhaseBox;
import org.chronostar.phasespace.PhaseGaussian;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.search.SearchState;

/** Sorts the groups that tiles found into families that overlap in phase space, and so must be refitted together. */
final class Families {
    /** χ² between two centres, in their summed covariance, below which the groups share stars. */
    private static final double OVERLAPPING = 16;
    /** The same for one group that two tiles both found. */
    private static final double SAME_GROUP = 0.5;
    /** A group is kept by a tile whose core it misses by less than this share of the overlap, since two fits of it differ. */
    private static final double CORE_SLACK = 0.25;
    /** In a field that is not the survey's own, a group wider than this share of the overlap is field, bent to the tile's shape. */
    private static final double WIDEST = 0.6;

    /** @param onSky the group with its radial velocity in doubt, since groups that differ only in that share the stars without one */
    private record Found(int tile, Group group, PhaseGaussian today, PhaseGaussian onSky) {}

    private Families() {}

    /** The richest group comes first in each family, and its family first of all. */
    static List<List<Group>> of(List<SearchState> tiles, TileSettings settings, Potential potential, LocalFrame frame) {
        List<Found> distinct = new ArrayList<>();
        tiles.stream()
                .flatMap(tile -> owned(tile, settings, potential, frame))
                .sorted(Comparator.comparingDouble(found -> -found.group().starCount()))
                .forEachOrdered(found -> {
                    if (distinct.stream()
                            .noneMatch(other -> other.tile() != found.tile()
                                    && other.today().separationSquared(found.today()) < SAME_GROUP)) {
                        distinct.add(found);
                    }
                });
        List<List<Group>> families = new ArrayList<>();
        BitSet placed = new BitSet();
        for (int first = 0; first < distinct.size(); first = placed.nextClearBit(first)) {
            List<Found> family = new ArrayList<>(List.of(distinct.get(first)));
            placed.set(first);
            for (int next = 0; next < family.size(); next++) {
                for (int other = placed.nextClearBit(0);
                        other < distinct.size();
                        other = placed.nextClearBit(other + 1)) {
                    if (family.get(next)
                                    .onSky()
                                    .separationSquared(distinct.get(other).onSky())
                            < OVERLAPPING) {
                        family.add(distinct.get(other));
                        placed.set(other);
                    }
                }
            }
            families.add(family.stream().map(Found::group).toList());
        }
        return families;
    }

    private static Stream<Found> owned(SearchState tile, TileSettings settings, Potential potential, LocalFrame frame) {
        PhaseBox core = Objects.requireNonNull(tile.scope().core(), "The search was not of a tile")
                .grownBy(settings.overlap().times(CORE_SLACK));
        PhaseBox widths = new PhaseBox(PhaseVector.ZERO, settings.overlap().times(WIDEST));
        boolean ownField = Objects.requireNonNull(tile.score()).field() == FieldKind.SURVEY;
        return tile.model().groups().stream()
                .map(group -> {
                    PhaseGaussian today = group.today(potential);
                    return new Found(
                            tile.scope().tile(), group, today, frame.blurredAlongSight(today, Priors.GROUP_SPEED_KMS));
                })
                .filter(found -> core.contains(
                                tile.scope().byAstrometry()
                                        ? frame.toStar(found.today()).withoutRadialMotion()
                                        : found.today().mean())
                        && (ownField
                                || found.group().fixed()
                                || widths.contains(found.today().covariance().sigma())));
    }
}
