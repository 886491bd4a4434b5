package org.chronostar.launcher.template;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chronostar.launcher.template.Canvas.Side;
import org.chronostar.launcher.template.Canvas.Track;
import org.chronostar.processors.AstrometryToXYZUVW;
import org.chronostar.processors.Attributes;
import org.chronostar.processors.BuildBackgroundKDE;
import org.chronostar.processors.CompareRuns;
import org.chronostar.processors.CutToBox;
import org.chronostar.processors.DescribeAssociations;
import org.chronostar.processors.FitEM;
import org.chronostar.processors.FitIsochrones;
import org.chronostar.processors.GatherFamilies;
import org.chronostar.processors.IdentifyRun;
import org.chronostar.processors.JoinComplexes;
import org.chronostar.processors.JoinRadialVelocities;
import org.chronostar.processors.MergeMultipleSystems;
import org.chronostar.processors.MergeTiles;
import org.chronostar.processors.ProjectComponent;
import org.chronostar.processors.PublishResults;
import org.chronostar.processors.RefitFamily;
import org.chronostar.processors.RenderReport;
import org.chronostar.processors.ScoreStars;
import org.chronostar.processors.SelectByBIC;
import org.chronostar.processors.TileSector;
import org.chronostar.processors.TileSurvey;
import org.chronostar.processors.WriteFailure;
import org.chronostar.processors.WriteResults;

/** What each template holds, step by step. */
final class Flows {
    private final Template template;
    private final Canvas canvas = new Canvas();
    private final Map<String, String> defaults = new HashMap<>(Map.of(Template.RESULTS_FOLDER, "results"));
    private final Step identify = Step.of("Identify the run", new IdentifyRun());

    private final Step fetch = Intake.fetch();

    Flows(Template template) {
        this.template = template;
        defaults.put(Template.ORIGINALS_FOLDER, "drop/" + template.id() + "/originals");
    }

    void discovery() {
        readAndPrepare();
        canvas.column("2. Search", """
                Each generation of candidate models is fitted side by side. The best by BIC \
                breeds the next, until none does better. Then the field is estimated again.""");
        search(false);
        describeAndPublish();
    }

    void age() {
        defaults.putAll(Map.of("field", "none", "moves", "none", "heavy-tails", "false"));
        readAndPrepare();
        canvas.column("2. Fit", """
                With no field and no moves, the loop fits the whole list as one component \
                and ends. The parameter "weights" names a column of membership weights.""");
        search(false);
        describeAndPublish();
    }

    void survey() {
        readAndPrepare();
        canvas.column("2. Search each tile", """
                Sectors, tiles and candidates spread over the cluster. The candidates of one \
                tile meet on one node to be compared, and so do the tiles of one drop.""");
        Step tile =
                Step.of("Plan the tiles, cut into sectors", new TileSurvey()).onward("sectors");
        canvas.then(tile);
        Step sector = Step.of("Cut one sector into tiles", new TileSector());
        canvas.then(sector).and("tiles").and("success").roundRobin();
        search(true).and("tiles");
        canvas.column("3. Merge, and write the results", """
                Groups found twice are unified, and each family that shares stars is \
                refitted on any node. A drop ends in <results folder>/<file name>/<run id>/.""");
        Step gather = Step.of("Gather the families", new GatherFamilies()).onward("families");
        canvas.then(gather).and("failure").unbounded().partitionedBy(Attributes.DROP_ID);
        canvas.across(tile, "original", gather).unbounded().partitionedBy(Attributes.DROP_ID);
        canvas.across(sector, "failure", gather).unbounded().partitionedBy(Attributes.DROP_ID);
        canvas.then(Step.of("Refit one family", new RefitFamily()).tasks(2))
                .unbounded()
                .roundRobin();
        Step merge = Step.of("Merge the tiles", new MergeTiles());
        canvas.then(merge).and("failure").unbounded().partitionedBy(Attributes.DROP_ID);
        canvas.round(gather, "searched", merge, Side.RIGHT, Track.INNER)
                .and("success")
                .unbounded()
                .partitionedBy(Attributes.DROP_ID);
        canvas.then(describe());
        canvas.round(merge, "merged", reportAndPublish(false), Side.RIGHT, Track.INNER);
    }

    void score() {
        readAndPrepare();
        canvas.column("2. Score", """
                Nothing is fitted. Each star gets a probability for each component of the \
                model that the parameter "model" names, and for the field.""");
        canvas.then(Step.of("Estimate the field", new BuildBackgroundKDE()));
        canvas.then(Step.of("Score the stars", new ScoreStars()));
        resultsColumn();
        reportAndPublish(true);
    }

    void radialVelocities() {
        read();
        canvas.column("2. Write the joined stars", """
                The parameter "radial-velocities" names the GALAH, APOGEE, RAVE or other tables. \
                Each drop gives <results folder>/<file name>/<run id>/stars.avro, or error.txt.""");
        canvas.then(Step.of("Pack the stars", new WriteResults()));
        publish(true);
    }

    /** Gives the parameters their values, and tells IdentifyRun of those that can change a result. */
    Canvas finish() {
        for (Step step : canvas.steps) {
            step.parameters.replaceAll(parameter -> defaults.containsKey(parameter.name())
                    ? new Parameter(parameter.property(), defaults.get(parameter.name()))
                    : parameter);
            if (step.isOurs() && step != fetch && step != identify) {
                step.parameters.forEach(parameter -> identify.properties.put(parameter.name(), parameter.reference()));
            }
        }
        return canvas;
    }

    private void read() {
        canvas.column("1. Read the stars", """
                Put a catalogue in the drop folder, as the archive gave it to you. \
                Every setting is in the parameter context: right-click, Parameters.""");
        canvas.first(Intake.list(template));
        // While one listing waits, there is no second listing of the same files.
        canvas.then(fetch).holdingAtMost(1);
        canvas.then(identify);
        canvas.then(Step.of("Convert to positions and velocities", new AstrometryToXYZUVW()));
        canvas.then(Step.of("Join radial velocities, if given", new JoinRadialVelocities()));
    }

    private void readAndPrepare() {
        read();
        canvas.then(Step.of("Merge multiple systems, if marked", new MergeMultipleSystems()));
        canvas.then(Step.of("Cut to a box, if given", new CutToBox()));
    }

    /**
     * Returns the connection into the loop. No queue in the loop has back pressure, so it cannot deadlock; earlier drops
     * go first, so few searches are open at once.
     */
    private Link search(boolean acrossNodes) {
        Step field = Step.of("Estimate the field", new BuildBackgroundKDE()).tasks(acrossNodes ? 2 : 1);
        Step candidates = Step.funnel("Candidates");
        Step fit = Step.of("Fit one candidate", new FitEM())
                .tasks(4)
                .because("On a machine with many cores, raise Concurrent Tasks.");
        Step select =
                Step.of("Keep the best, and breed from it", new SelectByBIC()).onward("final");

        Link toField = canvas.then(field);
        canvas.then(candidates).unbounded();
        Link toFit = canvas.then(fit).unbounded().earliestDropFirst();
        List<Link> toSelect = List.of(
                canvas.then(select),
                canvas.round(fit, "failure", select, Side.LEFT, Track.INNER),
                canvas.round(field, "failure", select, Side.LEFT, Track.OUTER).and("wait"),
                canvas.selfLoop(select, "wait", Side.RIGHT));
        toSelect.forEach(Link::unbounded);
        canvas.round(select, "next", candidates, Side.RIGHT, Track.INNER).unbounded();
        canvas.round(select, "rebuild", field, Side.RIGHT, Track.OUTER).unbounded();
        if (acrossNodes) {
            toField.roundRobin();
            toFit.roundRobin();
            toSelect.forEach(link -> link.partitionedBy(Attributes.SEARCH_ID));
        }
        return toField;
    }

    private void describeAndPublish() {
        resultsColumn();
        canvas.then(describe());
        reportAndPublish(true);
    }

    private static Step describe() {
        return Step.of("Sample errors, judge the ages", new DescribeAssociations());
    }

    private void resultsColumn() {
        canvas.column("3. Write the results", """
                Each drop ends in <results folder>/<file name>/<run id>/, whole or not at all: \
                tables and report.html, or error.txt if a step failed.""");
    }

    /** Returns the first of its steps. */
    private Step reportAndPublish(boolean packed) {
        Step date = Step.of("Date by isochrones", new FitIsochrones());
        canvas.then(date);
        canvas.then(Step.of("Join complexes", new JoinComplexes()));
        canvas.then(Step.of("Compare with a previous run", new CompareRuns()));
        canvas.then(Step.of("Trace the orbits", new ProjectComponent()));
        canvas.then(Step.of("Draw the report", new RenderReport()));
        if (packed) {
            canvas.then(Step.of("Write the tables", new WriteResults())
                    .because("Set Record Writer to send the components and members on as records, as to a database."));
        }
        publish(packed);
        return date;
    }

    private void publish(boolean packed) {
        Step publish = Step.of(Template.PUBLISH, new PublishResults())
                .set("Outcome In Filename", "true")
                .because(
                        packed
                                ? "Its input is a ZIP. To publish elsewhere too, connect UnpackContent and a Put processor to its success."
                                : "It writes a survey's tables itself, which spares packing them. For a ZIP or for records, put WriteResults before it.");
        canvas.then(publish);
        canvas.end(Step.funnel("Finished")).named(Template.FINISHED).unbounded().expiringAfter("1 hour");
        Step explain = Step.of("Explain a failure", new WriteFailure());
        canvas.failuresTo(explain);
        canvas.connect(explain, "success", publish);
    }
}
