package org.chronostar.phasespace;

import java.util.List;
import java.util.Locale;

/** The six axes: X to the Galactic centre, Y along rotation, Z north, and the velocities along them. */
public enum Axis {
    X(0),
    Y(1),
    Z(2),
    U(3),
    V(4),
    W(5);

    public static final int COUNT = 6;
    public static final List<Axis> ALL = List.of(values());

    private final int index;

    Axis(int index) {
        this.index = index;
    }

    /** The place of this axis in vectors and matrices. */
    public int index() {
        return index;
    }

    public boolean isVelocity() {
        return index >= 3;
    }

    public String unit() {
        return isVelocity() ? "km/s" : "pc";
    }

    /** The lower-case letter that names this axis in tables. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
