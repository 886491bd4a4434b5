package org.chronostar.avro;

import java.util.List;
import org.chronostar.galaxy.Galaxy;
import org.chronostar.mixture.Group;

/**
 * The best fit of an earlier run.
 *
 * @param galaxy the Galaxy that it was fitted in; the standard one if a table has no component to say
 * @param groups each under the name that the result gave it
 */
public record StoredModel(Galaxy galaxy, List<Group> groups, double fieldLevel) {
    public StoredModel {
        groups = List.copyOf(groups);
    }
}
