package org.chronostar.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of a table, in order, with a look-up by name. */
public final class Columns {
    public static final Columns NONE = new Columns(List.of());

    private static final int MOST_NAMES_SHOWN = 200;

    private final List<Column> list;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> anyCase = new HashMap<>();

    public Columns(List<Column> list) {
        this.list = List.copyOf(list);
        for (int index = 0; index < list.size(); index++) {
            exact.putIfAbsent(list.get(index).name(), index);
            anyCase.putIfAbsent(list.get(index).name().toLowerCase(Locale.ROOT), index);
        }
    }

    public List<Column> list() {
        return list;
    }

    public int size() {
        return list.size();
    }

    public Column get(int index) {
        return list.get(index);
    }

    /** The place of the column of exactly this name, else of the first in any case, else -1. */
    public int indexOf(String name) {
        Integer index = exact.get(name);
        return index != null ? index : anyCase.getOrDefault(name.toLowerCase(Locale.ROOT), -1);
    }

    public boolean has(String name) {
        return indexOf(name) >= 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Columns columns && list.equals(columns.list));
    }

    @Override
    public int hashCode() {
        return list.hashCode();
    }

    /** The names, for a message. */
    @Override
    public String toString() {
        String names = String.join(
                ", ", list.stream().limit(MOST_NAMES_SHOWN).map(Column::name).toList());
        return size() > MOST_NAMES_SHOWN ? names + " and " + (size() - MOST_NAMES_SHOWN) + " more" : names;
    }
}
