package org.chronostar.velocities;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The release that an id belongs to. A star's id can change between releases; EDR3 and DR3 share theirs. */
enum GaiaRelease {
    DR3,
    DR2,
    DR1,
    UNKNOWN;

    private static final Pattern MENTION = Pattern.compile("dr([123])");

    /** The release that a column's name or a designation mentions. */
    static GaiaRelease named(String text) {
        Matcher mention = MENTION.matcher(text.toLowerCase(Locale.ROOT));
        return mention.find() ? valueOf("DR" + mention.group(1)) : UNKNOWN;
    }

    static GaiaRelease ofEpoch(double year) {
        return year == 2016 ? DR3 : year == 2015.5 ? DR2 : year == 2015 ? DR1 : UNKNOWN;
    }

    boolean mayBe(GaiaRelease other) {
        return this == other || this == UNKNOWN || other == UNKNOWN;
    }
}
