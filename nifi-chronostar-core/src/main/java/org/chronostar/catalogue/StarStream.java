package org.chronostar.catalogue;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stars that are read once, in order. */
public interface StarStream extends Closeable {
    /** The next star, or null after the last. */
    @Nullable
    CatalogueStar read() throws IOException;

    default List<CatalogueStar> readAll() throws IOException {
        List<CatalogueStar> stars = new ArrayList<>();
        for (CatalogueStar star = read(); star != null; star = read()) {
            stars.add(star);
        }
        return stars;
    }
}
