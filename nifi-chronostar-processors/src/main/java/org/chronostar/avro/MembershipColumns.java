package org.chronostar.avro;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chronostar.astrometry.RadialVelocity;
import org.chronostar.catalogue.CatalogueStar;
import org.chronostar.output.Member;
import org.chronostar.result.Membership;
import org.chronostar.table.Column;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.jspecify.annotations.Nullable;

/** The columns that an answer puts before the input's other columns. They are found by place, since names may clash. */
final class MembershipColumns {
    static final String FIRST = "member_of";

    private static final List<Column> ADDED = List.of(
            new Column(FIRST, Column.Type.TEXT),
            new Column("member_probability", Column.Type.DOUBLE),
            new Column("member_probabilities", Column.Type.TEXT),
            new Column("member_field_probability", Column.Type.DOUBLE),
            new Column("member_fitted", Column.Type.BOOLEAN),
            new Column("member_predicted_rv", Column.Type.DOUBLE, "km/s"),
            new Column("member_predicted_rv_error", Column.Type.DOUBLE, "km/s"),
            new Column("member_discrepant_probability", Column.Type.DOUBLE));
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final TypeReference<Map<String, Double>> PROBABILITIES = new TypeReference<>() {};

    private final Columns others;
    private final Columns all;

    MembershipColumns(Columns others) {
        this.others = others;
        all = new Columns(Stream.concat(ADDED.stream(), others.list().stream()).toList());
    }

    /** The layout of a file, whether or not it is an answer already. */
    static MembershipColumns in(Columns columns) {
        return new MembershipColumns(
                new Columns(columns.list().subList(lead(columns) ? ADDED.size() : 0, columns.size())));
    }

    static boolean lead(Columns columns) {
        return columns.size() >= ADDED.size()
                && columns.list().subList(0, ADDED.size()).equals(ADDED);
    }

    Columns others() {
        return others;
    }

    Columns all() {
        return all;
    }

    CatalogueStar join(CatalogueStar star, Membership membership) throws IOException {
        RadialVelocity predicted = membership.predictedVelocity();
        @Nullable Object[] cells = new Object[all.size()];
        cells[0] = membership.component();
        cells[1] = membership.probability();
        cells[2] = membership.probabilities().isEmpty() ? null : JSON.writeValueAsString(membership.probabilities());
        cells[3] = membership.fieldProbability();
        cells[4] = membership.fitted();
        cells[5] = predicted == null ? null : predicted.kms();
        cells[6] = predicted == null ? null : predicted.errorKms();
        cells[7] = membership.discrepantProbability();
        Row row = star.columns();
        boolean sameLayout = row.columns().equals(others);
        for (int index = 0; index < others.size(); index++) {
            cells[ADDED.size() + index] = row.get(
                    sameLayout ? index : row.columns().indexOf(others.get(index).name()));
        }
        return star.withColumns(new Row(all, cells));
    }

    Member split(CatalogueStar star) throws IOException {
        Row row = star.columns();
        Membership membership = new Membership(
                row.get(2) == null ? Map.of() : JSON.readValue(row.text(2), PROBABILITIES),
                row.number(3),
                row.number(4) == 1,
                row.get(5) == null ? null : new RadialVelocity(row.number(5), row.number(6)),
                row.number(7));
        @Nullable Object[] cells = new Object[others.size()];
        for (int index = 0; index < cells.length; index++) {
            cells[index] = row.get(ADDED.size() + index);
        }
        return new Member(star.withColumns(new Row(others, cells)), membership);
    }
}
