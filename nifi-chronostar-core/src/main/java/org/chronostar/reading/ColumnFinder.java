package org.chronostar.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.chronostar.table.TableException;

/** Looks for a quantity's column: by its names, then by those names within a cross-match, then by its UCD. */
final class ColumnFinder {
    /** Two catalogues' positions of one star lie closer than this, and either will do. */
    private static final double SAME_PLACE_DEG = 0.02;

    /** Line widths, and velocities in other frames, often carry the UCD of a radial velocity. */
    private static final Pattern OTHER_VELOCITY = Pattern.compile("broad|sini|rot|disp|ampl|lsr|gsr");

    private final Columns columns;
    private final List<ColumnName> names;
    private final List<Row> sample;

    ColumnFinder(Columns columns, List<Row> sample) {
        this.columns = columns;
        this.sample = sample;
        names = columns.list().stream().map(ColumnName::of).toList();
    }

    ColumnName name(int index) {
        return names.get(index);
    }

    /** The column of a value, or -1. */
    int value(Quantity quantity) throws TableException {
        List<String> wanted = quantity.names().stream().map(ColumnName::letters).toList();
        List<IntPredicate> tests = new ArrayList<>();
        for (String name : wanted) {
            tests.add(index -> name(index).whole().equals(name) && !isWeakMatch(quantity, index));
        }
        tests.add(index ->
                name(index).isFromGaia() && wanted.contains(name(index).stem()) && !isWeakMatch(quantity, index));
        tests.add(index -> wanted.contains(name(index).stem()) && !isWeakMatch(quantity, index));
        tests.add(index -> hasUcd(index, quantity, false) && ucd(index).contains("meta.main"));
        tests.add(index -> hasUcd(index, quantity, false));
        return first(quantity, tests);
    }

    /** The column of the error that belongs to the value in the given column, or -1. */
    int error(Quantity quantity, Quantity value, int valueIndex) throws TableException {
        ColumnName own = name(valueIndex);
        List<IntPredicate> tests = new ArrayList<>();
        for (String name : ColumnName.errorsOf(own.whole())) {
            tests.add(index -> name(index).whole().equals(name));
        }
        List<String> others = new ArrayList<>(ColumnName.errorsOf(own.stem()));
        // Another survey's velocity may stand beside this one, and its error must not be borrowed.
        boolean rivals = IntStream.range(0, columns.size())
                .anyMatch(index -> index != valueIndex
                        && value.names().stream()
                                .map(ColumnName::letters)
                                .anyMatch(name(index).whole()::equals));
        if (!rivals) {
            value.names().forEach(name -> others.addAll(ColumnName.errorsOf(ColumnName.letters(name))));
        }
        quantity.names().stream().skip(1).forEach(name -> others.add(ColumnName.letters(name)));
        for (String name : others) {
            tests.add(index ->
                    name(index).stem().equals(name) && name(index).origin().equals(own.origin()));
            tests.add(index -> name(index).whole().equals(name));
        }
        tests.add(index -> !rivals && hasUcd(index, quantity, true));
        return first(quantity, tests);
    }

    /** Whether the name is one that often means something else, with nothing to show that it does not here. */
    private boolean isWeakMatch(Quantity quantity, int index) {
        String stem = name(index).stem();
        if (quantity == Quantity.SOURCE_ID && List.of("source", "gaia").contains(stem)) {
            return sample.stream().noneMatch(row -> SourceIds.mayBeGaia(row.text(index)));
        }
        return List.of("d", "vr", "par").contains(stem)
                && names.stream().noneMatch(other -> ColumnName.errorsOf(stem).contains(other.stem()));
    }

    private int first(Quantity quantity, List<IntPredicate> tests) throws TableException {
        for (IntPredicate test : tests) {
            int[] found = IntStream.range(0, columns.size()).filter(test).toArray();
            if (found.length > 0) {
                return choose(quantity, found);
            }
        }
        return -1;
    }

    private int choose(Quantity quantity, int[] found) throws TableException {
        // At the CDS, E_ is the upper error beside e_, and _RA is a position that VizieR has computed.
        int[] plain = Arrays.stream(found)
                .filter(index -> !columns.get(index).name().matches("(E_|_).*"))
                .toArray();
        int[] tied = plain.length > 0 ? plain : found;
        if (quantity.unit() == null
                || quantity == Quantity.RA_ERROR
                || quantity == Quantity.DEC_ERROR
                || Arrays.stream(tied).allMatch(index -> agree(quantity, tied[0], index))) {
            return tied[0];
        }
        throw new TableException(
                "More than one column could be %s: %s. Name one in the Columns setting, as %1$s=%s. Columns found: %s"
                        .formatted(
                                quantity.key(),
                                String.join(
                                        ", ",
                                        Arrays.stream(tied)
                                                .mapToObj(index ->
                                                        columns.get(index).name())
                                                .toList()),
                                columns.get(tied[0]).name(),
                                columns));
    }

    private boolean agree(Quantity quantity, int first, int second) {
        boolean position = quantity == Quantity.RA || quantity == Quantity.DEC;
        return sample.stream()
                .allMatch(row -> row.text(first).equals(row.text(second))
                        || (position
                                && row.get(first) != null
                                && !(Math.abs(row.number(first) - row.number(second)) > SAME_PLACE_DEG)));
    }

    private String ucd(int index) {
        return columns.get(index).ucd().toLowerCase(Locale.ROOT).replace(" ", "");
    }

    private boolean hasUcd(int index, Quantity quantity, boolean error) {
        String wanted = quantity.ucd();
        String ucd = ucd(index).replaceFirst("phys\\.veloc;pos\\.heliocentric", "spect.dopplerveloc");
        return wanted != null
                && !OTHER_VELOCITY.matcher(name(index).whole()).find()
                && ucd.startsWith(error ? "stat.error;" + wanted : wanted);
    }
}
