package org.chronostar.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chronostar.astrometry.Star;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseBox;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.table.CellText;
import org.chronostar.table.TableException;

/** The cut of a sample to a box in phase space (Crundall et al. 2019, section 4.1). */
public record BoxCut(PhaseBox box) {
    public static final BoxCut NONE = new BoxCut(new PhaseBox(
            PhaseVector.of(axis -> Double.NEGATIVE_INFINITY), PhaseVector.of(axis -> Double.POSITIVE_INFINITY)));

    private static final Pattern RANGE = Pattern.compile("([xyzuvw]) *=([^:]*):([^:]*)");
    /** Lets the members that define a box lie on its faces despite rounding. */
    private static final double MARGIN = 1e-12;

    /** Reads ranges such as {@code x=-85:133, u=-7:9.5, w=:7.5}, in pc and km/s. What is left out is unbounded. */
    public static BoxCut parse(String text) {
        double[] lower = NONE.box.lower().toArray();
        double[] upper = NONE.box.upper().toArray();
        for (String entry : Arrays.stream(text.split("[,;\\n]", -1))
                .filter(each -> !each.isBlank())
                .toList()) {
            Matcher range = RANGE.matcher(entry.strip().toLowerCase(Locale.ROOT));
            if (!range.matches()) {
                throw new IllegalArgumentException("'" + entry.strip() + "' is not a range such as x=-85:133");
            }
            int axis = Axis.valueOf(range.group(1).toUpperCase(Locale.ROOT)).index();
            lower[axis] = range.group(2).isBlank() ? lower[axis] : CellText.toNumber(range.group(2));
            upper[axis] = range.group(3).isBlank() ? upper[axis] : CellText.toNumber(range.group(3));
        }
        return new BoxCut(new PhaseBox(PhaseVector.of(axis -> lower[axis]), PhaseVector.of(axis -> upper[axis])));
    }

    /** The box about the middle of the members that spans a multiple of their span. */
    public static BoxCut around(List<Star> members, double scale) throws TableException {
        List<PhaseVector> moving =
                members.stream().filter(Star::hasRadialVelocity).map(Star::mean).toList();
        if (moving.size() < 2) {
            throw new TableException(
                    "A box needs at least two members with a radial velocity, and there are " + moving.size());
        }
        PhaseBox places = PhaseBox.around(members.stream().map(Star::mean).toList());
        PhaseBox speeds = PhaseBox.around(moving);
        PhaseBox span = new PhaseBox(
                PhaseVector.of(axis -> (Axis.ALL.get(axis).isVelocity() ? speeds : places)
                        .lower()
                        .get(axis)),
                PhaseVector.of(axis -> (Axis.ALL.get(axis).isVelocity() ? speeds : places)
                        .upper()
                        .get(axis)));
        return new BoxCut(span.scaled(scale * (1 + MARGIN)));
    }

    /** This box with the bounds that the other one sets. */
    public BoxCut overriddenBy(BoxCut other) {
        return new BoxCut(
                new PhaseBox(finiteOr(other.box.lower(), box.lower()), finiteOr(other.box.upper(), box.upper())));
    }

    /** A star without a radial velocity is kept if some velocity would put it inside. */
    public boolean keeps(Star star) {
        if (star.hasRadialVelocity()) {
            return box.contains(star.mean());
        }
        double slowest = Double.NEGATIVE_INFINITY;
        double fastest = Double.POSITIVE_INFINITY;
        for (Axis axis : Axis.ALL) {
            double below = box.lower().get(axis) - star.mean().get(axis);
            double above = box.upper().get(axis) - star.mean().get(axis);
            double slope = star.lineOfSight().get(axis);
            if (slope != 0) {
                slowest = Math.max(slowest, Math.min(below / slope, above / slope));
                fastest = Math.min(fastest, Math.max(below / slope, above / slope));
            } else if (below > 0 || above < 0) {
                return false;
            }
        }
        return slowest <= fastest;
    }

    /** In the form that {@link #parse} reads. */
    @Override
    public String toString() {
        return Axis.ALL.stream()
                .map(axis -> axis.column() + "=" + bound(box.lower().get(axis)) + ":"
                        + bound(box.upper().get(axis)))
                .collect(Collectors.joining(", "));
    }

    private static String bound(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "";
    }

    private static PhaseVector finiteOr(PhaseVector first, PhaseVector second) {
        return PhaseVector.of(axis -> Double.isFinite(first.get(axis)) ? first.get(axis) : second.get(axis));
    }
}
