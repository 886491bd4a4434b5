package org.chronostar.table;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A unit of astrometry, in any of the spellings of FITS, VOUnits, the CDS, astropy and the Gaia archive.
 *
 * @param size one of this unit in the base unit of its dimension
 */
public record Unit(Dimension dimension, double size) {
    public static final Unit MAS = new Unit(Dimension.ANGLE, 1);
    public static final Unit DEGREE = new Unit(Dimension.ANGLE, 3.6e6);
    public static final Unit MAS_PER_YEAR = new Unit(Dimension.PROPER_MOTION, 1);
    public static final Unit PARSEC = new Unit(Dimension.DISTANCE, 1);
    public static final Unit KM_PER_SECOND = new Unit(Dimension.SPEED, 1);

    /** The base units are mas, mas/yr, pc and km/s. */
    public enum Dimension {
        ANGLE,
        PROPER_MOTION,
        DISTANCE,
        SPEED
    }

    private static final Map<Pattern, Double> ANGLES = compiled(Map.of(
            "mas|marcsec|milliarcsec(ond)?s?", 1.0,
            "[uµμ]as|uarcsec|microarcsec(ond)?s?", 1e-3,
            "arcsec(ond)?s?|as|\"|''", 1e3,
            "arcmin(ute)?s?", 6e4,
            "deg(ree)?s?|°|d:m:s|dms", 3.6e6,
            "h|hr|hours?|hourangle|h:m:s|hms", 15 * 3.6e6,
            "rad(ian)?s?", Math.toDegrees(3.6e6)));
    private static final Map<Pattern, Double> DISTANCES =
            compiled(Map.of("pc|parsecs?", 1.0, "kpc|kiloparsecs?", 1e3, "ly|lyr", 0.3066013938));
    private static final Map<Pattern, Double> SPEEDS =
            compiled(Map.of("km(/s|/sec|s-1|s|ps)", 1.0, "m(/s|/sec|s-1)", 1e-3));
    private static final Pattern WRAPPED = Pattern.compile("[a-z ]*\\[(.+)]|\\((.+)\\)|[\"'](.+)[\"']");
    private static final Pattern SCALED = Pattern.compile("(?:10([+-]\\d)|(\\d[\\d.]*(?:e[+-]?\\d+)?))?(.*)");
    private static final Pattern PER_YEAR = Pattern.compile("(.+?)(?:/(?:yr|year|y|a)|(?:yr|year|a)-1|yr)");
    private static final int LONGEST_TEXT = 40;

    public static Optional<Unit> parse(String text) {
        String unit = CellText.plain(text).toLowerCase(Locale.ROOT);
        if (unit.isEmpty() || unit.length() > LONGEST_TEXT) {
            return Optional.empty();
        }
        unit = WRAPPED.matcher(unit).matches() ? WRAPPED.matcher(unit).replaceFirst("$1$2$3") : unit;
        Matcher scaled = SCALED.matcher(unit.replace("⁻¹", "-1").replaceAll("[\\s*^(){}$_]|\\.(?!\\d)", ""));
        if (!scaled.matches()) {
            return Optional.empty();
        }
        double scale = scaled.group(1) != null
                ? Math.pow(10, Integer.parseInt(scaled.group(1)))
                : scaled.group(2) != null ? CellText.toNumber(scaled.group(2)) : 1;
        String name = scaled.group(3);
        Matcher perYear = PER_YEAR.matcher(name);
        return find(ANGLES, name, Dimension.ANGLE)
                .or(() -> find(DISTANCES, name, Dimension.DISTANCE))
                .or(() -> find(SPEEDS, name, Dimension.SPEED))
                .or(() -> find(ANGLES, perYear.matches() ? perYear.group(1) : "", Dimension.PROPER_MOTION))
                .filter(found -> scale > 0)
                .map(found -> new Unit(found.dimension, scale * found.size));
    }

    private static Map<Pattern, Double> compiled(Map<String, Double> sizes) {
        return sizes.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(entry -> Pattern.compile(entry.getKey()), Map.Entry::getValue));
    }

    private static Optional<Unit> find(Map<Pattern, Double> sizes, String name, Dimension dimension) {
        return sizes.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(name).matches())
                .map(entry -> new Unit(dimension, entry.getValue()))
                .findAny();
    }
}
