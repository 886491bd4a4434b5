package org.chronostar.compute;

import java.util.ArrayList;
import java.util.List;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.special.Erf;

/** Fixed, evenly spread points that stand in for a standard normal distribution in an integral. */
public final class NormalPoints {
    private NormalPoints() {}

    /** An even number of six-dimensional points, in opposite pairs. A power of two is spread best. */
    public static List<PhaseVector> of(int count) {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(Axis.COUNT);
        List<PhaseVector> points = new ArrayList<>();
        while (points.size() < count) {
            double[] corner = sobol.nextVector();
            // The shift differs by axis, or the first point and its opposite would be outliers along all axes at once.
            PhaseVector point = PhaseVector.of(axis ->
                    Math.sqrt(2) * Erf.erfInv(2 * ((corner[axis] + 1.0 / count + (axis * 3 % 8) / 8.0) % 1) - 1));
            points.add(point);
            points.add(point.times(-1));
        }
        return List.copyOf(points);
    }
}
