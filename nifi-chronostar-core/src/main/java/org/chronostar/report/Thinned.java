package org.chronostar.report;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** All the items offered, or a fair sample of them if they are too many. The same items give the same sample. */
final class Thinned<T> {
    private final int capacity;
    private final List<T> kept = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(0);
    private long offered;

    Thinned(int capacity) {
        this.capacity = capacity;
    }

    static <T> List<T> of(List<T> items, int capacity) {
        Thinned<T> sample = new Thinned<>(capacity);
        items.forEach(item -> sample.offer(() -> item));
        return sample.kept();
    }

    void offer(Supplier<T> item) {
        offered++;
        if (kept.size() < capacity) {
            kept.add(item.get());
        } else {
            long place = random.nextLong(offered);
            if (place < capacity) {
                kept.set((int) place, item.get());
            }
        }
    }

    List<T> kept() {
        return kept;
    }
}
