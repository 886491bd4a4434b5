package org.chronostar.reading;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.chronostar.table.TableException;
import org.chronostar.table.Unit;

/** Which column of a table holds each quantity, and in what unit. */
public final class ColumnMatch {
    private static final Pattern WITH_UNIT = Pattern.compile("(.+?) *\\[([^\\[\\]]+)]");

    private final Columns columns;
    private final ColumnFinder finder;
    private final Map<Quantity, Field> fields = new EnumMap<>(Quantity.class);
    private final Map<Quantity, String> units = new EnumMap<>(Quantity.class);
    private final List<String> warnings = new ArrayList<>();

    /**
     * Finds the columns.
     *
     * @param sample the first rows, which settle whether two columns of one name are the same
     * @param wanted the quantities to look for, with each value before its error
     */
    public ColumnMatch(Columns columns, List<Row> sample, ColumnOverrides overrides, Set<Quantity> wanted)
            throws TableException {
        this.columns = columns;
        finder = new ColumnFinder(columns, sample);
        for (Quantity quantity : wanted.stream().sorted().toList()) {
            String override = overrides.columns().get(quantity);
            if (override != null) {
                override(quantity, override);
            } else if (quantity != Quantity.DISTANCE
                    || !has(Quantity.PARALLAX)
                    || overrides.columns().containsKey(Quantity.DISTANCE_ERROR)) {
                find(quantity);
            }
        }
    }

    public boolean has(Quantity quantity) {
        return fields.containsKey(quantity);
    }

    /** The place of the quantity's column, or -1. */
    public int index(Quantity quantity) {
        Field field = fields.get(quantity);
        return field == null ? -1 : field.index();
    }

    /** The value in degrees, mas, mas/yr, pc or km/s; NaN if it is missing, unreadable or has no column. */
    public double number(Quantity quantity, Row row) {
        Field field = fields.get(quantity);
        return field == null ? Double.NaN : field.read(row);
    }

    /** Whether there is text where the number should be. */
    boolean isUnreadable(Quantity quantity, Row row) {
        Field field = fields.get(quantity);
        return field != null && field.isFilled(row) && Double.isNaN(field.read(row));
    }

    List<String> warnings() {
        return warnings;
    }

    /** The matches in the form of {@link ColumnOverrides}. */
    @Override
    public String toString() {
        return fields.values().stream()
                .map(field -> field.quantity().key() + "="
                        + columns.get(field.index()).name()
                        + (field.scale() == 1 ? "" : " [" + units.get(field.quantity()) + "]"))
                .collect(Collectors.joining(", "));
    }

    private void override(Quantity quantity, String choice) throws TableException {
        Matcher withUnit = WITH_UNIT.matcher(choice);
        boolean unitGiven = !columns.has(choice) && withUnit.matches();
        int index = columns.indexOf(unitGiven ? withUnit.group(1) : choice);
        if (index >= 0) {
            add(
                    quantity,
                    index,
                    unitGiven ? withUnit.group(2) : finder.name(index).unit());
        } else if (!choice.isEmpty()) {
            throw new TableException(
                    "There is no column %s for %s. Columns found: %s".formatted(choice, quantity.key(), columns));
        }
    }

    private void find(Quantity quantity) throws TableException {
        Quantity value = quantity.errorOf();
        List<Integer> parts = Stream.of(
                        quantity == Quantity.RA ? "RAh RAm RAs" : quantity == Quantity.DEC ? "DE- DEd DEm DEs" : "")
                .flatMap(Pattern.compile(" ")::splitAsStream)
                .map(columns::indexOf)
                .toList();
        if (parts.size() > 1 && !parts.contains(-1) && !columns.has(quantity == Quantity.RA ? "RAdeg" : "DEdeg")) {
            fields.put(quantity, new Field(quantity, parts.getFirst(), 1, parts));
            return;
        }
        int index =
                value == null ? finder.value(quantity) : has(value) ? finder.error(quantity, value, index(value)) : -1;
        if (index >= 0) {
            add(quantity, index, finder.name(index).unit());
        }
    }

    private void add(Quantity quantity, int index, String declared) throws TableException {
        Unit usual = quantity.unit();
        boolean positionError = quantity == Quantity.RA_ERROR || quantity == Quantity.DEC_ERROR;
        Quantity value = quantity.errorOf();
        String unit = declared.isEmpty() && value != null && !positionError ? units.getOrDefault(value, "") : declared;
        double scale = 1;
        if (usual != null && !unit.isEmpty()) {
            Optional<Unit> parsed = Unit.parse(unit);
            Unit.Dimension dimension = parsed.map(Unit::dimension).orElse(null);
            String name = columns.get(index).name();
            if (dimension == Unit.Dimension.ANGLE && usual.equals(Unit.MAS_PER_YEAR)) {
                warnings.add("Column %s is labelled %s, and was read as %2$s/yr.".formatted(name, unit));
            } else if (dimension != usual.dimension()) {
                if (positionError) {
                    return; // They move a star by far less than any other error does.
                }
                throw new TableException(
                        "Column %s is in '%s', which is no known unit of %s. Give its unit in the Columns setting, as %3$s=%1$s [unit]. Columns found: %s"
                                .formatted(name, unit, quantity.key(), columns));
            }
            scale = parsed.orElseThrow().size() / usual.size();
        }
        units.put(quantity, unit);
        fields.put(quantity, new Field(quantity, index, scale, List.of()));
    }
}
