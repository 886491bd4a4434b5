package org.chronostar.result;

import java.util.List;
import org.chronostar.field.FieldKind;
import org.chronostar.mixture.FitSettings;
import org.chronostar.search.Trial;

/**
 * The answer for one drop.
 *
 * @param associations those with a sound age first, and the richer first among equals
 * @param memberships one for each star of the sample, in its order
 * @param warnings what the user should know before trusting the result, as sentences
 */
public record Discovery(
        List<Association> associations,
        List<Membership> memberships,
        List<Trial> trials,
        FitSettings settings,
        FieldKind field,
        double fieldLevel,
        List<String> warnings) {
    public Discovery {
        associations = List.copyOf(associations);
        memberships = List.copyOf(memberships);
        trials = List.copyOf(trials);
        warnings = List.copyOf(warnings);
    }
}
