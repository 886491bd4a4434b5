package org.chronostar.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chronostar.launcher.template.Template;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "templates", hidden = true, description = "Writes the flow definitions anew, after a property changes.")
final class TemplatesCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "DIR", description = "Default: templates.")
    private Path folder = Path.of("templates");

    @Override
    public Integer call() throws IOException {
        Files.createDirectories(folder);
        for (Template template : Template.values()) {
            Files.writeString(folder.resolve(template.id() + ".json"), template.json(Chronostar.Version.number()));
        }
        return ExitCode.OK;
    }
}
