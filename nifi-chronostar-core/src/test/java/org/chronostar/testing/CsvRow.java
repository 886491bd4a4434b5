package org.chronostar.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chronostar.astrometry.Astrometry;
import org.chronostar.astrometry.AstrometryErrors;
import org.chronostar.astrometry.LocalFrame;
import org.chronostar.astrometry.RadialVelocity;
import org.chronostar.astrometry.Star;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseMatrix;
import org.chronostar.phasespace.PhaseVector;

/** A row of a plain CSV file without quoting, read independently of the product's readers. */
public record CsvRow(Map<String, String> cells) {

    /** Reads a table of values computed with astropy, galpy or scipy. */
    public static List<CsvRow> reference(String name) {
        try (InputStream in = CsvRow.class.getResourceAsStream("/reference/" + name)) {
            return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<CsvRow> read(Path file) {
        try {
            return parse(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<CsvRow> parse(String text) {
        List<String[]> lines = text.lines().map(line -> line.split(",", -1)).toList();
        String[] header = lines.getFirst();
        return lines.stream()
                .skip(1)
                .map(line -> {
                    Map<String, String> cells = new LinkedHashMap<>();
                    IntStream.range(0, header.length).forEach(i -> cells.put(header[i], line[i]));
                    return new CsvRow(cells);
                })
                .toList();
    }

    public String text(String column) {
        return Objects.requireNonNull(cells.get(column), column);
    }

    public double number(String column) {
        return Double.parseDouble(text(column));
    }

    /** The vector in the columns prefix + axis + suffix. */
    public PhaseVector vector(String prefix, String suffix) {
        return PhaseVector.of(axis -> number(prefix + Axis.ALL.get(axis).column() + suffix));
    }

    public PhaseMatrix covariance(String prefix) {
        return PhaseMatrix.symmetric((row, column) -> number(
                prefix + Axis.ALL.get(row).column() + Axis.ALL.get(column).column()));
    }

    /** The star in Gaia's columns. */
    public Star star() {
        return LocalFrame.SCHOENRICH_2010.toStar(
                new Astrometry(number("ra"), number("dec"), number("parallax"), number("pmra"), number("pmdec")),
                new AstrometryErrors(
                        number("ra_error"),
                        number("dec_error"),
                        number("parallax_error"),
                        number("pmra_error"),
                        number("pmdec_error"),
                        AstrometryErrors.CORRELATION_NAMES.stream()
                                .map(this::number)
                                .toList()),
                new RadialVelocity(number("radial_velocity"), number("radial_velocity_error")));
    }
}
