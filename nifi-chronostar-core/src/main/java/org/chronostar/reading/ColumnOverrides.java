package org.chronostar.reading;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The user's own choice of columns.
 *
 * @param columns a column's name, perhaps followed by its unit in square brackets; or empty to do without the quantity
 */
public record ColumnOverrides(Map<Quantity, String> columns) {
    public static final ColumnOverrides NONE = new ColumnOverrides(Map.of());

    public ColumnOverrides {
        columns = Map.copyOf(columns);
    }

    /** Reads a list such as {@code parallax=Plx2, distance=r [kpc], radial_velocity=}. */
    public static ColumnOverrides parse(String text) {
        Map<Quantity, String> columns = new EnumMap<>(Quantity.class);
        List<Quantity> all = List.of(Quantity.values());
        for (String entry : Arrays.stream(text.split("[,;\\n]", -1))
                .filter(each -> !each.isBlank())
                .toList()) {
            String[] sides = entry.split("=", 2);
            Quantity quantity = all.stream()
                    .filter(each -> sides.length == 2 && each.key().equalsIgnoreCase(sides[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("'%s' is not quantity=column. The quantities are %s"
                            .formatted(
                                    entry.strip(),
                                    String.join(
                                            ", ",
                                            all.stream().map(Quantity::key).toList()))));
            columns.put(quantity, sides[1].strip());
        }
        return new ColumnOverrides(columns);
    }
}
