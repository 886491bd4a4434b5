package org.chronostar.synthetic;

import java.util.List;
import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.random.RandomGenerator;

/** How the field stars move, relative to the local standard of rest. It is the same everywhere. */
public sealed interface FieldVelocities {
    /** Even between the velocity faces of a {@link Region.Box}. */
    FieldVelocities UNIFORM = new Uniform();

    /** One Gaussian with the spreads of the nearby disc, which lags the rotation. */
    Gaussian DISC = new Gaussian(0, -10, 0, 35, 22, 16, 0);

    /** A hot and a cool disc and three broad streams, loosely placed like the Hyades, Sirius and Hercules streams. */
    FieldVelocities LUMPY = new Blend(List.of(
            new Share(0.45, new Gaussian(0, -10, 0, 38, 22, 19, 10)),
            new Share(0.10, new Gaussian(0, -35, 0, 60, 42, 38, 0)),
            new Share(0.22, new Gaussian(-14, -7, 0, 17, 7, 9, 10)),
            new Share(0.13, new Gaussian(19, 14, 0, 14, 7, 9, -15)),
            new Share(0.10, new Gaussian(-22, -37, 0, 20, 8, 15, 15))));

    /** A velocity, with no position. */
    PhaseVector draw(Region region, RandomGenerator random);

    /** See {@link #UNIFORM}. */
    record Uniform() implements FieldVelocities {
        @Override
        public PhaseVector draw(Region region, RandomGenerator random) {
            return PhaseVector.of(axis -> axis < 3 ? 0 : ((Region.Box) region).drawAlong(axis, random));
        }
    }

    /**
     * A Gaussian, in km/s.
     *
     * @param tiltDeg the turn of its first two axes from U towards V
     */
    record Gaussian(double u, double v, double w, double sigmaU, double sigmaV, double sigmaW, double tiltDeg)
            implements FieldVelocities {
        public Gaussian {
            if (!(sigmaU > 0 && sigmaV > 0 && sigmaW > 0)
                    || !Double.isFinite(u + v + w + sigmaU + sigmaV + sigmaW + tiltDeg)) {
                throw new IllegalArgumentException("A field needs a finite mean and positive spreads");
            }
        }

        @Override
        public PhaseVector draw(Region region, RandomGenerator random) {
            double first = sigmaU * random.nextGaussian();
            double second = sigmaV * random.nextGaussian();
            double cos = Math.cos(Math.toRadians(tiltDeg));
            double sin = Math.sin(Math.toRadians(tiltDeg));
            return new PhaseVector(
                    0,
                    0,
                    0,
                    u + cos * first - sin * second,
                    v + sin * first + cos * second,
                    w + sigmaW * random.nextGaussian());
        }
    }

    /** One part of a {@link Blend}. */
    record Share(double weight, Gaussian gaussian) {}

    /** Several Gaussians, in proportion to their weights. */
    record Blend(List<Share> shares) implements FieldVelocities {
        public Blend {
            if (shares.isEmpty() || !shares.stream().allMatch(share -> share.weight() > 0)) {
                throw new IllegalArgumentException("A blend needs at least one part, and positive weights");
            }
            shares = List.copyOf(shares);
        }

        @Override
        public PhaseVector draw(Region region, RandomGenerator random) {
            double left = random.nextDouble()
                    * shares.stream().mapToDouble(Share::weight).sum();
            for (Share share : shares) {
                left -= share.weight();
                if (left < 0) {
                    return share.gaussian().draw(region, random);
                }
            }
            return shares.getLast().gaussian().draw(region, random);
        }
    }
}
