package org.chronostar.output;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import org.chronostar.result.Discovery;

/** The summary of a run, for scripts. */
public final class RunJson {
    public static final String FILE_NAME = "run.json";

    private static final int FORMAT_VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private RunJson() {}

    /** Writes the summary, and leaves the stream open. */
    public static void write(RunRecord run, Discovery discovery, StarCounts stars, OutputStream out)
            throws IOException {
        ObjectNode json = JSON.createObjectNode()
                .put("format_version", FORMAT_VERSION)
                .put("run_id", run.runId())
                .put("input", run.inputName())
                .put("input_digest", run.inputDigest())
                .put("version", run.version())
                .put("seed", discovery.settings().seed())
                .put("search_seconds", run.searchSeconds())
                .put("kernel", run.kernel())
                .put("field", RunTables.label(discovery.field()))
                .put("field_level", discovery.fieldLevel());
        long sound = discovery.associations().stream()
                .filter(association -> association.verdict().sound())
                .count();
        json.putObject("counts")
                .put("rows_read", run.rowsRead())
                .put("rows_rejected", run.rowsRejected())
                .put("stars", stars.stars())
                .put("stars_with_rv", stars.withVelocity())
                .put("stars_fitted", stars.fitted())
                .put("members", stars.members())
                .put("components", discovery.associations().size())
                .put("components_unflagged", sound)
                .put("candidates", discovery.trials().size());
        json.putPOJO("rejected_by_reason", run.rejectedByReason());
        ArrayNode warnings = json.putArray("warnings");
        run.inputWarnings().forEach(warnings::add);
        discovery.warnings().forEach(warnings::add);
        json.put("settings_digest", run.settingsDigest()).putPOJO("settings", run.settings());

        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(lines)
                .withArrayIndenter(lines);
        out.write(JSON.writer(layout).writeValueAsBytes(json));
        out.write('\n');
    }
}
