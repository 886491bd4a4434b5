package org.chronostar.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextValuesTest {
    @ParameterizedTest
    @CsvSource({
        "mas.yr**-1, PROPER_MOTION, 1",
        "mas / yr, PROPER_MOTION, 1",
        "mas yr-1, PROPER_MOTION, 1",
        "mas/a, PROPER_MOTION, 1",
        "Angular Velocity[mas/year], PROPER_MOTION, 1",
        "arcsec/yr, PROPER_MOTION, 1000",
        "10-3arcsec, ANGLE, 1",
        "0.1mas, ANGLE, 0.1",
        "µas, ANGLE, 0.001",
        "[deg], ANGLE, 3.6e6",
        "hourangle, ANGLE, 5.4e7",
        "km.s**-1, SPEED, 1",
        "km s^{-1}, SPEED, 1",
        "m/s, SPEED, 0.001",
        "kpc, DISTANCE, 1000"
    })
    void knowsAUnitInAnySpelling(String text, Unit.Dimension dimension, double size) {
        Unit unit = Unit.parse(text).orElseThrow();

        assertThat(unit.dimension()).isEqualTo(dimension);
        assertThat(unit.size()).isCloseTo(size, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "−1.5|-1.5",
                "1,5|1.5",
                "0,125|0.125",
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1 234,5|1234.5",
                "1.5D+02|150",
                "+07|7"
            })
    void readsANumberThatHasOneMeaning(String text, double number) {
        assertThat(CellText.toNumber(text)).isEqualTo(number);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,234", "12d", "0x1p3", "<5", "12 30 15"})
    void guessesAtNoOther(String text) {
        assertThat(CellText.toNumber(text)).isNaN();
    }
}
