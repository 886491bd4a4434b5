package org.chronostar.processors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.chronostar.astrometry.Star;
import org.chronostar.avro.FileMetadata;
import org.chronostar.avro.StarReader;
import org.chronostar.catalogue.CatalogueStar;
import org.chronostar.compute.Work;
import org.chronostar.field.FieldDensity;
import org.chronostar.field.FieldKind;
import org.chronostar.mixture.Sample;
import org.chronostar.table.Row;
import org.chronostar.table.TableException;
import org.jspecify.annotations.Nullable;

/** What a fit needs of a star file, in memory. */
final class LoadedStars {
    private final FileMetadata header;
    private final List<Star> stars = new ArrayList<>();
    private final Map<String, double[]> columns = new HashMap<>();
    private final double[] logDensity;

    private LoadedStars(StarReader reader, Collection<String> names, Work work) throws IOException {
        header = reader.metadata();
        Map<String, DoubleStream.Builder> values = new HashMap<>();
        names.forEach(name -> values.put(name, DoubleStream.builder()));
        DoubleStream.Builder densities = DoubleStream.builder();
        for (CatalogueStar star = reader.read(); star != null; star = reader.read()) {
            work.checkpoint();
            stars.add(star.star());
            densities.add(Objects.requireNonNullElse(star.backgroundLogOverlap(), Double.NaN));
            Row row = star.columns();
            values.forEach((name, column) -> column.add(Double.isNaN(row.number(name)) ? 0 : row.number(name)));
        }
        values.forEach((name, column) -> columns.put(name, column.build().toArray()));
        logDensity = densities.build().toArray();
    }

    static LoadedStars read(StarReader reader, Collection<String> columns, Work work) throws IOException {
        for (String column : columns) {
            if (!reader.columns().has(column)) {
                throw new TableException("The stars have no column named %s. Beside their astrometry they have: %s"
                        .formatted(column, reader.columns()));
            }
        }
        LoadedStars loaded = new LoadedStars(reader, columns, work);
        if (loaded.stars.isEmpty()) {
            throw new TableException("There are no stars to work on");
        }
        return loaded;
    }

    List<Star> stars() {
        return stars;
    }

    double[] column(String name) {
        return Objects.requireNonNull(columns.get(name));
    }

    long countWithDensity() {
        return Arrays.stream(logDensity).filter(Double::isFinite).count();
    }

    /** The background_log_overlap column, taken as a field of the given kind. */
    FieldDensity densityColumn(FieldKind kind) throws TableException {
        long missing = stars.size() - countWithDensity();
        if (kind != FieldKind.NONE && missing > 0) {
            throw new TableException(
                    "%d of the %d stars have no background_log_overlap".formatted(missing, stars.size()));
        }
        return new FieldDensity(kind, logDensity);
    }

    /** The stars in the field that BuildBackgroundKDE gave them; failing that, in the one they came with, or in none. */
    Sample sample(@Nullable String weights) throws IOException {
        FieldDensity field = densityColumn(StoredField.ENTRY
                .in(header)
                .map(StoredField::kind)
                .orElseGet(() -> countWithDensity() > 0 ? FieldKind.GIVEN : FieldKind.NONE));
        return weights == null ? new Sample(stars, field) : new Sample(stars, field, column(weights));
    }
}
