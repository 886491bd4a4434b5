package org.chronostar.synthetic;

import org.chronostar.astrometry.Astrometry;
import org.chronostar.astrometry.AstrometryErrors;
import org.chronostar.phasespace.PhaseBox;
import org.chronostar.phasespace.PhaseVector;
import org.hipparchus.random.RandomGenerator;

/** The region that a synthetic survey covers. */
public sealed interface Region {
    boolean contains(PhaseVector point);

    /** A position drawn evenly from the region, with no velocity. */
    PhaseVector drawPosition(RandomGenerator random);

    /** A box in position, and in velocity unless those faces are infinite. */
    record Box(PhaseBox bounds) implements Region {
        public Box {
            if (!Double.isFinite(bounds.span().positionLengthPc())) {
                throw new IllegalArgumentException("A box must be finite in position");
            }
        }

        /** A box that limits positions only; the corners' velocities are ignored. */
        public static Box ofPositions(PhaseVector lower, PhaseVector upper) {
            return new Box(new PhaseBox(
                    PhaseVector.of(axis -> axis < 3 ? lower.get(axis) : Double.NEGATIVE_INFINITY),
                    PhaseVector.of(axis -> axis < 3 ? upper.get(axis) : Double.POSITIVE_INFINITY)));
        }

        @Override
        public boolean contains(PhaseVector point) {
            return bounds.contains(point);
        }

        @Override
        public PhaseVector drawPosition(RandomGenerator random) {
            return PhaseVector.of(axis -> axis < 3 ? drawAlong(axis, random) : 0);
        }

        double drawAlong(int axis, RandomGenerator random) {
            return Draws.between(bounds.lower().get(axis), bounds.upper().get(axis), random);
        }
    }

    /** A sphere in position; the centre's velocity is ignored. */
    record Sphere(PhaseVector centre, double radiusPc) implements Region {
        public Sphere {
            if (!(radiusPc > 0 && Double.isFinite(radiusPc) && centre.allFinite())) {
                throw new IllegalArgumentException("A sphere needs a positive radius, not " + radiusPc);
            }
        }

        public static Sphere aroundSun(double radiusPc) {
            return new Sphere(Sky.FRAME.sun(), radiusPc);
        }

        @Override
        public boolean contains(PhaseVector point) {
            return point.minus(centre).positionLengthPc() <= radiusPc;
        }

        @Override
        public PhaseVector drawPosition(RandomGenerator random) {
            PhaseVector direction = Draws.round(1, 0, random);
            double scale = radiusPc * Math.cbrt(random.nextDouble()) / direction.positionLengthPc();
            return PhaseVector.of(axis -> axis < 3 ? centre.get(axis) + scale * direction.get(axis) : 0);
        }
    }

    /** A circle on the sky, between two distances from the Sun. */
    record Cone(double raDeg, double decDeg, double radiusDeg, double nearPc, double farPc) implements Region {
        public Cone {
            if (!(Double.isFinite(raDeg + farPc) && Math.abs(decDeg) <= 90 && radiusDeg > 0 && radiusDeg <= 180)) {
                throw new IllegalArgumentException(
                        "A cone needs a declination within ±90° and a radius of up to 180°, not %s and %s"
                                .formatted(decDeg, radiusDeg));
            }
            if (!(nearPc >= 0 && nearPc < farPc)) {
                throw new IllegalArgumentException("A cone cannot reach from %s pc to %s pc".formatted(nearPc, farPc));
            }
        }

        @Override
        public boolean contains(PhaseVector point) {
            PhaseVector offset = point.minus(Sky.FRAME.sun());
            double distancePc = offset.positionLengthPc();
            return distancePc >= nearPc
                    && distancePc <= farPc
                    && offset.dot(axis()) >= distancePc * Math.cos(Math.toRadians(radiusDeg));
        }

        @Override
        public PhaseVector drawPosition(RandomGenerator random) {
            PhaseVector axis = axis();
            PhaseVector any = Draws.round(1, 0, random);
            PhaseVector across = any.minus(axis.times(any.dot(axis)));
            double cosine = Draws.between(Math.cos(Math.toRadians(radiusDeg)), 1, random);
            double distancePc = Math.cbrt(Draws.between(Math.pow(nearPc, 3), Math.pow(farPc, 3), random));
            PhaseVector position = axis.times(cosine)
                    .plus(across.times(Math.sqrt(1 - cosine * cosine) / across.positionLengthPc()))
                    .times(distancePc)
                    .plus(Sky.FRAME.sun());
            return new PhaseVector(position.x(), position.y(), position.z(), 0, 0, 0);
        }

        /** The unit position from the Sun along the middle of the cone. */
        private PhaseVector axis() {
            PhaseVector along = Sky.FRAME
                    .toStar(
                            new Astrometry(raDeg, decDeg, 1, 0, 0),
                            new AstrometryErrors(1, 1, 1, 1, 1, AstrometryErrors.UNCORRELATED),
                            null)
                    .lineOfSight();
            return new PhaseVector(along.u(), along.v(), along.w(), 0, 0, 0);
        }
    }
}
