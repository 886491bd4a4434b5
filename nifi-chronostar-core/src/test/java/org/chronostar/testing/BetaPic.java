package org.chronostar.testing;

import java.util.List;
import org.chronostar.astrometry.Star;

/** The paper's sample round β Pictoris, with its authors' memberships. */
public record BetaPic(List<CsvRow> rows) {
    public static BetaPic published() {
        return new BetaPic(CsvRow.read(RealData.file("beta-pic/published.csv")));
    }

    public List<Star> stars() {
        return rows.stream().map(CsvRow::star).toList();
    }

    public double[] column(String name) {
        return rows.stream().mapToDouble(row -> row.number(name)).toArray();
    }
}
