package org.chronostar.table;

/**
 * A column of a table.
 *
 * @param unit the unit as the file declares it, or empty
 * @param ucd the IVOA Unified Content Descriptor, or empty
 */
public record Column(String name, Type type, String unit, String ucd) {

    /** Cells are a String, Long, Float, Double or Boolean, in this order, or null where the value is missing. */
    public enum Type {
        TEXT,
        LONG,
        FLOAT,
        DOUBLE,
        BOOLEAN
    }

    public Column(String name, Type type) {
        this(name, type, "", "");
    }

    public Column(String name, Type type, String unit) {
        this(name, type, unit, "");
    }
}
