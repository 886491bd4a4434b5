package org.chronostar.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.chronostar.posterior.Percentiles;

/** Numbers for the page, with no more digits than it can show. One that is missing becomes null. */
final class Numbers {
    private static final double PARTS = 1000;

    private Numbers() {}

    static ArrayNode rounded(double... values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(values.length);
        for (double value : values) {
            if (Double.isFinite(value)) {
                array.add(Math.rint(value * PARTS) / PARTS);
            } else {
                array.addNull();
            }
        }
        return array;
    }

    static ArrayNode of(Percentiles percentiles) {
        return JsonNodeFactory.instance
                .arrayNode()
                .add(percentiles.p16())
                .add(percentiles.p50())
                .add(percentiles.p84());
    }
}
