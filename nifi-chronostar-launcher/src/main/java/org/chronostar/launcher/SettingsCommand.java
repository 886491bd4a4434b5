package org.chronostar.launcher;

import java.io.PrintWriter;
import java.util.Objects;
import org.chronostar.launcher.template.Parameter;
import org.chronostar.launcher.template.Template;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "settings", description = "Lists the parameters that --set changes, with their defaults.")
final class SettingsCommand implements Runnable {
    private static final int INDENT = 4;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "TEMPLATE", description = "One of ${COMPLETION-CANDIDATES}.")
    private Template template = Template.DISCOVERY;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        for (Parameter parameter : template.parameters().values()) {
            out.println(parameter.name() + "=" + Objects.requireNonNullElse(parameter.value(), ""));
            Help.TextTable paragraph = Help.TextTable.forColumns(
                    spec.commandLine().getColorScheme(),
                    new Help.Column(spec.usageMessage().width(), INDENT, Help.Column.Overflow.WRAP));
            paragraph.indentWrappedLines = 0;
            paragraph.addRowValues(parameter.description());
            out.print(paragraph);
        }
    }
}
