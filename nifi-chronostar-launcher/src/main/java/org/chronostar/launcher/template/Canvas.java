package org.chronostar.launcher.template;

import java.util.ArrayList;
import java.util.List;

/**
 * Lays a flow out in columns that read downwards, each under a caption. Failures leave to the left, and run down a
 * lane and along the bottom, so that no line crosses a box.
 */
final class Canvas {
    private static final int COLUMN_PITCH = 740;
    private static final int CAPTION_WIDTH = 620;
    private static final int CAPTION_HEIGHT = 140;
    private static final int FIRST_STEP_Y = 230;
    private static final int GAP_FOR_LABEL = 100;
    /** Offsets from a column's centre line. */
    private static final int SIDE_LABEL = 315;

    private static final int OUTER_TRACK = 450;
    private static final int LANE = 475;
    private static final int ONWARD_LANE = 230;

    final List<Step> steps = new ArrayList<>();
    final List<Link> links = new ArrayList<>();
    final List<Caption> captions = new ArrayList<>();
    private final List<Step> chain = new ArrayList<>();
    private int columnX = -COLUMN_PITCH + LANE;
    private int nextY;
    private int bottomY;
    private int extraWidth;

    enum Side {
        LEFT,
        RIGHT
    }

    enum Track {
        INNER,
        OUTER
    }

    record Caption(String text, Point topLeft, int width, int height) {}

    void column(String heading, String text) {
        columnX += COLUMN_PITCH + extraWidth;
        extraWidth = 0;
        nextY = FIRST_STEP_Y;
        captions.add(new Caption(
                heading + "\n" + text, new Point(columnX - SIDE_LABEL - 60, -20), CAPTION_WIDTH, CAPTION_HEIGHT));
    }

    /** Puts a step in the column with nothing leading to it. */
    void first(Step step) {
        place(step);
        chain.add(step);
    }

    /** Puts the step under the last one, or at the top of a new column, and connects the two. */
    Link then(Step step) {
        Step last = chain.getLast();
        first(step);
        Link link = connect(last, last.onward, step);
        if (last.centre.x() == step.centre.x()) {
            return link;
        }
        int underLast = last.centre.y() + (last.height() + GAP_FOR_LABEL) / 2;
        int lane = step.centre.x() - COLUMN_PITCH + ONWARD_LANE;
        int overStep = FIRST_STEP_Y - GAP_FOR_LABEL / 2 - 10;
        return link.via(
                3,
                new Point(last.centre.x(), underLast),
                new Point(lane, underLast),
                new Point(lane, overStep),
                new Point(step.centre.x(), overStep));
    }

    /**
     * Joins two steps of this column round one side. The label is level with the upper step, and the line meets the
     * lower one above its own labels.
     */
    Link round(Step from, String relationship, Step to, Side side, Track track) {
        if (side == Side.RIGHT) {
            extraWidth = LANE - ONWARD_LANE;
        }
        boolean down = from.centre.y() < to.centre.y();
        int upper = Math.min(from.centre.y(), to.centre.y());
        int lower = Math.max(from.centre.y(), to.centre.y()) - (track == Track.INNER ? 85 : 55);
        int label = beside(side, SIDE_LABEL);
        int outer = beside(side, OUTER_TRACK);
        List<Point> bends = track == Track.INNER
                ? List.of(new Point(label, upper), new Point(label, lower))
                : List.of(
                        new Point(label, upper),
                        new Point(outer, upper),
                        new Point(outer, lower),
                        new Point(label, lower));
        return connect(from, relationship, to)
                .via(down ? 0 : bends.size() - 1, (down ? bends : bends.reversed()).toArray(Point[]::new));
    }

    /** Leads sideways to a step of the next column that is level with this one, or higher. */
    Link across(Step from, String relationship, Step to) {
        int overLabels = to.centre.y() - 55;
        return connect(from, relationship, to)
                .via(
                        0,
                        new Point(from.centre.x() + SIDE_LABEL, from.centre.y()),
                        new Point(from.centre.x() + OUTER_TRACK, from.centre.y()),
                        new Point(from.centre.x() + OUTER_TRACK, overLabels),
                        new Point(to.centre.x() - SIDE_LABEL, overLabels));
    }

    /** Leads from a step back into itself. */
    Link selfLoop(Step step, String relationship, Side side) {
        int x = beside(side, SIDE_LABEL);
        return connect(step, relationship, step)
                .via(1, new Point(x, step.centre.y()), new Point(x, step.centre.y() + 60));
    }

    /** Ends the flow in a funnel to the right of its last step. */
    Link end(Step funnel) {
        Step last = chain.getLast();
        funnel.centre = new Point(columnX + SIDE_LABEL + 170, last.centre.y());
        steps.add(funnel);
        return connect(last, last.onward, funnel).via(0, new Point(columnX + SIDE_LABEL, last.centre.y()));
    }

    /** Leads the failures that have nowhere to go yet to the handler, at the foot of this column. */
    void failuresTo(Step handler) {
        nextY = Math.max(nextY, bottomY - GAP_FOR_LABEL + 30);
        place(handler);
        for (Step step : chain) {
            if (step.isOurs() && step.relationships.contains("failure") && !isConnected(step, "failure")) {
                int lane = step.centre.x() - LANE;
                connect(step, "failure", handler)
                        .unbounded()
                        .via(
                                0,
                                new Point(step.centre.x() - SIDE_LABEL, step.centre.y()),
                                new Point(lane, step.centre.y()),
                                new Point(lane, handler.centre.y()));
            }
        }
    }

    boolean isConnected(Step step, String relationship) {
        return links.stream().anyMatch(link -> link.source == step && link.relationships.contains(relationship));
    }

    Link connect(Step source, String relationship, Step destination) {
        if (!source.isFunnel() && !source.relationships.contains(relationship)) {
            throw new IllegalArgumentException(source.type + " has no relationship " + relationship);
        }
        Link link = new Link(source, relationship, destination);
        links.add(link);
        return link;
    }

    private int beside(Side side, int distance) {
        return side == Side.LEFT ? columnX - distance : columnX + distance;
    }

    private void place(Step step) {
        step.centre = new Point(columnX, nextY + step.height() / 2);
        nextY += step.height() + GAP_FOR_LABEL;
        bottomY = Math.max(bottomY, nextY);
        steps.add(step);
    }
}
