package org.chronostar.report;

import java.util.stream.Stream;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;

/** The places of Gaia's magnitudes among the input's columns, under the archive's names or VizieR's; -1 if absent. */
record Photometry(int g, int bp, int rp, int bpRp) {
    static Photometry in(Columns columns) {
        return new Photometry(
                first(columns, "phot_g_mean_mag", "Gmag", "g_mag", "gaia_g"),
                first(columns, "phot_bp_mean_mag", "BPmag", "bp_mag", "gaia_bp"),
                first(columns, "phot_rp_mean_mag", "RPmag", "rp_mag", "gaia_rp"),
                first(columns, "bp_rp", "BP-RP"));
    }

    static int first(Columns columns, String... names) {
        return Stream.of(names)
                .mapToInt(columns::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** BP − RP, or NaN. */
    double colour(Row star) {
        double given = star.number(bpRp);
        return Double.isNaN(given) ? star.number(bp) - star.number(rp) : given;
    }

    /** The absolute G magnitude with no correction for extinction, or NaN. */
    double absoluteMagnitude(Row star, double distancePc) {
        return star.number(g) - 5 * Math.log10(distancePc / 10);
    }
}
