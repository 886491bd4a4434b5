package org.chronostar.posterior;

import java.util.Locale;

/** The quantities that a posterior reports: the age, the birth dispersions, the mean today and at birth, and today's dispersions. */
public enum Parameter {
    AGE("Myr"),
    SIGMA_XYZ("pc"),
    SIGMA_UVW("km/s"),
    X("pc"),
    Y("pc"),
    Z("pc"),
    U("km/s"),
    V("km/s"),
    W("km/s"),
    X0("pc"),
    Y0("pc"),
    Z0("pc"),
    U0("km/s"),
    V0("km/s"),
    W0("km/s"),
    SIGMA_X("pc"),
    SIGMA_Y("pc"),
    SIGMA_Z("pc"),
    SIGMA_U("km/s"),
    SIGMA_V("km/s"),
    SIGMA_W("km/s");

    private final String unit;

    Parameter(String unit) {
        this.unit = unit;
    }

    public String unit() {
        return unit;
    }

    /** Its name in tables. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    public double of(Draw draw) {
        return switch (this) {
            case AGE -> draw.component().ageMyr();
            case SIGMA_XYZ -> draw.component().sigmaXyzPc();
            case SIGMA_UVW -> draw.component().sigmaUvwKms();
            case X, Y, Z, U, V, W -> draw.component().today().get(compareTo(X));
            case X0, Y0, Z0, U0, V0, W0 -> draw.origin().get(compareTo(X0));
            case SIGMA_X, SIGMA_Y, SIGMA_Z, SIGMA_U, SIGMA_V, SIGMA_W ->
                draw.sigmaToday().get(compareTo(SIGMA_X));
        };
    }
}
