package org.chronostar.field;

/** Where a field density comes from. */
public enum FieldKind {
    /** Estimated from the stars being fitted. Only this kind has a free level, and is rebuilt as members are found. */
    DROP,
    /** A kernel density estimate of a reference catalogue. */
    REFERENCE,
    /** Supplied with the stars. */
    GIVEN,
    UNIFORM,
    /** No field: every star belongs to a component. */
    NONE
}
