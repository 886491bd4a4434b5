package org.chronostar.galaxy;

/**
 * The potential MWPotential2014 of Bovy 2015. As in galpy, its lengths scale with R0 and its forces with V0².
 *
 * @param r0Pc the distance of the local standard of rest from the Galactic centre
 * @param v0Kms the circular speed there
 * @param discHeightScale the disc's scale height, as a multiple of the standard 0.035 R0
 */
public record Galaxy(double r0Pc, double v0Kms, double discHeightScale) {
    public static final Galaxy MW_POTENTIAL_2014 = new Galaxy(8000, 220, 1);

    public Galaxy {
        if (!(r0Pc >= 1000 && v0Kms > 0 && discHeightScale > 0 && Double.isFinite(r0Pc + v0Kms + discHeightScale))) {
            throw new IllegalArgumentException(
                    "R0 must be at least 1000 pc, and V0 and the disc height scale positive; they are %s, %s and %s"
                            .formatted(r0Pc, v0Kms, discHeightScale));
        }
    }
}
