package org.chronostar.overlap;

/** What a kernel finds for each star, with d its offset from the component, S the summed covariance and ℓ the line of sight. */
final class Terms {
    /** dᵀ S⁻¹ d. */
    final double[] chiSquared;
    /** det S. */
    final double[] determinant;
    /** ℓᵀ S⁻¹ ℓ. */
    final double[] sightPrecision;
    /** ℓᵀ S⁻¹ d. */
    final double[] sightPull;

    Terms(StarColumns stars) {
        chiSquared = new double[stars.paddedSize()];
        determinant = new double[stars.paddedSize()];
        sightPrecision = new double[stars.paddedSize()];
        sightPull = new double[stars.paddedSize()];
    }
}
