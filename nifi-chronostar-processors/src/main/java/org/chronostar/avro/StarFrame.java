package org.chronostar.avro;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.chronostar.astrometry.LocalFrame;
import org.chronostar.phasespace.PhaseVector;

/** The frame of a star file, kept in its header as the Sun's x, y, z (pc) and u, v, w (km/s). */
public final class StarFrame {
    private static final String KEY = "chronostar.sun";

    private StarFrame() {}

    /** The default frame where the header names none. */
    public static LocalFrame of(FileMetadata metadata) {
        return metadata.text(KEY)
                .map(text -> text.split(",", -1))
                .map(sun -> new LocalFrame(PhaseVector.of(axis -> Double.parseDouble(sun[axis]))))
                .orElse(LocalFrame.SCHOENRICH_2010);
    }

    public static FileMetadata addTo(FileMetadata metadata, LocalFrame frame) {
        return metadata.with(
                KEY,
                Arrays.stream(frame.sun().toArray()).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }
}
