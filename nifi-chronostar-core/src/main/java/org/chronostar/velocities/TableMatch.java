package org.chronostar.velocities;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each spectrum of one table to at most one star: the one with its id, else the nearest. */
final class TableMatch {
    /** An id of unknown release, or one that is not Gaia's, is believed only if the positions roughly agree. */
    private static final double SAME_STAR_ARCSEC = 60;

    private static final double BY_ID = -1;
    private static final double FEWEST_MATCHED = 0.01;

    private record Claim(Spectrum spectrum, long starRow, double separationArcsec) {}

    private final VelocityTable table;
    private final double radiusArcsec;
    private final Map<Long, Claim> claims = new HashMap<>();
    private final Map<Long, List<Spectrum>> byStar = new HashMap<>();
    private long stars;
    private boolean mixedReleases;

    TableMatch(VelocityTable table, double radiusArcsec) {
        this.table = table;
        this.radiusArcsec = radiusArcsec;
    }

    VelocityTable table() {
        return table;
    }

    void offer(long starRow, Map<GaiaRelease, String> ids, SkyTrack track) {
        stars++;
        List<Spectrum> identified = table.withId(ids);
        if (identified.isEmpty()) {
            identified = table.withIdOfAnotherRelease(ids);
            mixedReleases |= !identified.isEmpty();
        }
        for (Spectrum spectrum : identified) {
            if (spectrum.sharesReleaseWith(ids.keySet())
                    || !spectrum.hasPosition()
                    || track.separationArcsec(spectrum) < SAME_STAR_ARCSEC) {
                claim(new Claim(spectrum, starRow, BY_ID));
            }
        }
        for (Spectrum spectrum : table.sky().near(track, radiusArcsec)) {
            if (!spectrum.sharesReleaseWith(ids.keySet())) {
                claim(new Claim(spectrum, starRow, track.separationArcsec(spectrum)));
            }
        }
    }

    private void claim(Claim claim) {
        claims.merge(
                claim.spectrum().row(),
                claim,
                (held, rival) -> rival.separationArcsec() < held.separationArcsec() ? rival : held);
    }

    /** Call this after the last star. */
    void settle() {
        claims.values().stream()
                .sorted(Comparator.comparingLong(claim -> claim.spectrum().row()))
                .forEach(claim -> byStar.computeIfAbsent(claim.starRow(), row -> new ArrayList<>(1))
                        .add(claim.spectrum()));
        claims.clear();
    }

    List<Spectrum> spectraOf(long starRow) {
        return byStar.getOrDefault(starRow, List.of());
    }

    int matchedStars() {
        return byStar.size();
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(table.warnings());
        if (table.size() == 0) {
            warnings.add("Velocity table %s has no usable velocity.".formatted(table.name()));
        } else if (matchedStars() < FEWEST_MATCHED * Math.min(stars, table.size())) {
            warnings.add(
                    ("Velocity table %s matches only %d of %d stars. If they cover the same sky, their ids may be from"
                                    + " different Gaia releases (DR2 and DR3), or their positions from different epochs.")
                            .formatted(table.name(), matchedStars(), stars));
        } else if (mixedReleases) {
            warnings.add(
                    ("Velocity table %s has the ids of another Gaia release and no positions. Equal ids were matched,"
                                    + " but ids can change between releases, so some stars may be missed or mistaken.")
                            .formatted(table.name()));
        }
        return warnings;
    }
}
