package org.chronostar.processors;

import org.chronostar.field.FieldKind;

/**
 * What the background_log_overlap column of a star file holds.
 *
 * @param round the round of the search for which it was built
 */
record StoredField(FieldKind kind, int round) {
    static final HeaderEntry<StoredField> ENTRY = new HeaderEntry<>("chronostar.field", StoredField.class);
}
