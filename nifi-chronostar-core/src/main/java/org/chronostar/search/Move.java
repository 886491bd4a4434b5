package org.chronostar.search;

import java.util.Locale;

/** How a candidate is made from the best model so far. */
public enum Move {
    /** The model itself, fitted to the field as it now stands. Each round opens with it. */
    START,
    /** A new component at an over-density. */
    BIRTH,
    /** One component becomes a younger and an older one. */
    AGE_SPLIT,
    /** One component becomes two along its longest axis. */
    AXIS_SPLIT,
    /** One component is taken out, and its neighbours take up its stars. */
    REMOVAL;

    /** Its name in tables and attributes. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean addsComponent() {
        return this != START && this != REMOVAL;
    }
}
