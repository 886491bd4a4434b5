package org.chronostar.scorecard;

import java.util.Collection;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** Summaries of a list of outcomes. Those of an empty list are NaN, which meets no target. */
public final class Statistics {
    private Statistics() {}

    public static <T> DescriptiveStatistics of(Collection<T> items, ToDoubleFunction<T> value) {
        return new DescriptiveStatistics(items.stream().mapToDouble(value).toArray());
    }

    public static <T> double median(Collection<T> items, ToDoubleFunction<T> value) {
        return of(items, value).getPercentile(50);
    }

    public static <T> int count(Collection<T> items, Predicate<T> condition) {
        return (int) items.stream().filter(condition).count();
    }

    public static <T> double percent(Collection<T> items, Predicate<T> condition) {
        return 100.0 * count(items, condition) / items.size();
    }
}
