package org.chronostar.velocities;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Spectra in order of declination, to find those near a star. */
final class SkyIndex {
    private final List<Spectrum> spectra;
    private final double[] decDeg;
    private final double[] raDeg;
    private final DoubleSummaryStatistics epochs;

    SkyIndex(List<Spectrum> all) {
        spectra = all.stream()
                .filter(Spectrum::hasPosition)
                .sorted(Comparator.comparingDouble(Spectrum::decDeg))
                .toList();
        decDeg = spectra.stream().mapToDouble(Spectrum::decDeg).toArray();
        raDeg = spectra.stream().mapToDouble(Spectrum::raDeg).toArray();
        epochs = spectra.stream()
                .mapToDouble(Spectrum::epochYear)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    List<Spectrum> near(SkyTrack star, double radiusArcsec) {
        double reach = radiusArcsec / 3600 + star.reachDeg(epochs.getMin(), epochs.getMax());
        double dec = star.astrometry().decDeg();
        double raReach =
                Math.abs(dec) + reach > 89 ? 180 : 1.1 * reach / Math.cos(Math.toRadians(Math.abs(dec) + reach));
        int first = Math.abs(Arrays.binarySearch(decDeg, dec - 1.1 * reach) + 1);
        List<Spectrum> near = new ArrayList<>();
        for (int index = first; index < decDeg.length && decDeg[index] <= dec + reach; index++) {
            double apart = Math.abs(raDeg[index] - star.astrometry().raDeg()) % 360;
            if (Math.min(apart, 360 - apart) <= raReach && star.separationArcsec(spectra.get(index)) <= radiusArcsec) {
                near.add(spectra.get(index));
            }
        }
        return near;
    }
}
