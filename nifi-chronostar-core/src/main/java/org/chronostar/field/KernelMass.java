package org.chronostar.field;

import java.util.Arrays;
import java.util.List;
import org.chronostar.compute.NormalPoints;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.special.Erf;

/** The part of a kernel that lies inside a footprint. */
final class KernelMass {
    /** As many probes as a long has bits, so that a set of them is one number. */
    private static final List<PhaseVector> PROBES = NormalPoints.of(Long.SIZE);

    private static final double LEAST_MASS = 1e-4;

    private final Footprint footprint;
    private final PhaseVector widths;
    /** For each face, how far each probe reaches towards it, in rising order. */
    private final double[][] reaches;
    /** For each face and each place in that order, the probes from there on. */
    private final long[][] probesFrom;

    KernelMass(Footprint footprint, Bandwidths bandwidths) {
        this.footprint = footprint;
        widths = bandwidths.widths();
        int faces = footprint.positionFaces().size();
        reaches = new double[faces][];
        probesFrom = new long[faces][Long.SIZE + 1];
        for (int face = 0; face < faces; face++) {
            PhaseVector normal = footprint.positionFaces().get(face).normal();
            PhaseVector scaled =
                    PhaseVector.of(axis -> bandwidths.axes().get(axis).dot(normal) * widths.get(axis));
            double[] reach = PROBES.stream().mapToDouble(scaled::dot).toArray();
            reaches[face] = reach.clone();
            Arrays.sort(reaches[face]);
            for (int probe = 0; probe < Long.SIZE; probe++) {
                probesFrom[face][Arrays.binarySearch(reaches[face], reach[probe])] |= 1L << probe;
            }
            for (int rank = Long.SIZE - 1; rank >= 0; rank--) {
                probesFrom[face][rank] |= probesFrom[face][rank + 1];
            }
        }
    }

    double inPosition(PhaseVector centre) {
        long outside = 0;
        for (int face = 0; face < reaches.length; face++) {
            double slack = footprint.positionFaces().get(face).slack(centre);
            if (slack < reaches[face][Long.SIZE - 1]) {
                int rank = Arrays.binarySearch(reaches[face], slack);
                outside |= probesFrom[face][rank < 0 ? -rank - 1 : rank];
            }
        }
        // The centre itself counts as one more probe, and is inside.
        return 1 - Long.bitCount(outside) / (Long.SIZE + 1.0);
    }

    double inVelocity(PhaseVector centre) {
        double mass = 1;
        for (int axis = 3; axis < Axis.COUNT; axis++) {
            mass *= 1
                    - beyond((centre.get(axis) - footprint.box().lower().get(axis)) / widths.get(axis))
                    - beyond((footprint.box().upper().get(axis) - centre.get(axis)) / widths.get(axis));
        }
        // A star that is only scored may lie outside.
        return Math.max(LEAST_MASS, mass);
    }

    private static double beyond(double sigmas) {
        return sigmas > 4 ? 0 : 0.5 * Erf.erfc(sigmas / Math.sqrt(2));
    }
}
