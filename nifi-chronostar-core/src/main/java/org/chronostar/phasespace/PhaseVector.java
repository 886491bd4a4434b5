package org.chronostar.phasespace;

import java.util.function.IntToDoubleFunction;

/** A point or a displacement in phase space: x, y, z in pc and u, v, w in km/s. */
public record PhaseVector(double x, double y, double z, double u, double v, double w) {
    public static final PhaseVector ZERO = new PhaseVector(0, 0, 0, 0, 0, 0);

    /** Builds a vector from its value at each {@link Axis#index()}. */
    public static PhaseVector of(IntToDoubleFunction valueAt) {
        return new PhaseVector(
                valueAt.applyAsDouble(0),
                valueAt.applyAsDouble(1),
                valueAt.applyAsDouble(2),
                valueAt.applyAsDouble(3),
                valueAt.applyAsDouble(4),
                valueAt.applyAsDouble(5));
    }

    public double get(Axis axis) {
        return get(axis.index());
    }

    public double get(int index) {
        return switch (index) {
            case 0 -> x;
            case 1 -> y;
            case 2 -> z;
            case 3 -> u;
            case 4 -> v;
            case 5 -> w;
            default -> throw new IndexOutOfBoundsException(index);
        };
    }

    public double[] toArray() {
        return new double[] {x, y, z, u, v, w};
    }

    public PhaseVector plus(PhaseVector other) {
        return new PhaseVector(x + other.x, y + other.y, z + other.z, u + other.u, v + other.v, w + other.w);
    }

    public PhaseVector minus(PhaseVector other) {
        return new PhaseVector(x - other.x, y - other.y, z - other.z, u - other.u, v - other.v, w - other.w);
    }

    public PhaseVector times(double factor) {
        return new PhaseVector(x * factor, y * factor, z * factor, u * factor, v * factor, w * factor);
    }

    public double dot(PhaseVector other) {
        return x * other.x + y * other.y + z * other.z + u * other.u + v * other.v + w * other.w;
    }

    public double positionLengthPc() {
        return Math.sqrt(x * x + y * y + z * z);
    }

    public double speedKms() {
        return Math.sqrt(u * u + v * v + w * w);
    }

    /** Whether no value is infinite or NaN. */
    public boolean allFinite() {
        return Double.isFinite(x + y + z + u + v + w);
    }
}
