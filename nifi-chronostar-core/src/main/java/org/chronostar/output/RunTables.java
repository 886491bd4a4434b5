package org.chronostar.output;

import java.util.List;
import java.util.Locale;
import org.chronostar.catalogue.RejectedRow;
import org.chronostar.posterior.Draw;
import org.chronostar.posterior.Parameter;
import org.chronostar.result.Association;
import org.chronostar.search.Trial;

/** The tables that show how an answer came about. */
public final class RunTables {
    private record NamedDraw(String component, Draw draw) {}

    private RunTables() {}

    public static ResultTable rejected(List<RejectedRow> rows) {
        return new ResultTable.Builder<RejectedRow>()
                .integer("row", RejectedRow::row)
                .text("source_id", RejectedRow::sourceId)
                .text("reason", RejectedRow::reason)
                .build("rejected", Source.of(rows));
    }

    public static ResultTable search(List<Trial> trials) {
        return new ResultTable.Builder<Trial>()
                .integer("generation", Trial::generation)
                .text("move", trial -> trial.move().label())
                .number("bic", "", Trial::bic)
                .flag("selected", Trial::selected)
                .integer("tile", Trial::tile)
                .integer("round", Trial::round)
                .integer("candidate", Trial::candidate)
                .integer("target", Trial::target)
                .integer("components", Trial::components)
                .number("log_likelihood", "", Trial::logLikelihood)
                .integer("iterations", Trial::iterations)
                .text("outcome", trial -> label(trial.outcome()))
                .build("search", Source.of(trials));
    }

    public static ResultTable posterior(List<Association> associations) {
        ResultTable.Builder<NamedDraw> table = new ResultTable.Builder<>();
        table.text("component", NamedDraw::component);
        for (Parameter parameter : Parameter.values()) {
            table.number(parameter.column(), parameter.unit(), row -> parameter.of(row.draw()));
        }
        return table.build(
                "posterior",
                Source.of(associations)
                        .flatMap(association -> association.posterior().draws().stream()
                                .map(draw -> new NamedDraw(association.name(), draw))
                                .toList()));
    }

    /** A constant's name as result files spell it. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
