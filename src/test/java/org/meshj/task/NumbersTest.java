package org.meshj.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @Property(tries = 1000, seed = "1")
    void parsesWhatFormatExactWrites(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits) + 0.0;
        assertThat(Double.valueOf(Numbers.parse(Numbers.formatExact(value)))).isEqualTo(Double.valueOf(value));
    }

    @ParameterizedTest
    @CsvSource({"' +.5 ', 0.5", "5., 5", "-1E-2, -0.01", "-nan, NaN", "1.#QNAN, NaN", "-inf, -Infinity", "INF, Infinity"
    })
    void parsesTheNotationOfC(String text, Double expected) {
        assertThat(Double.valueOf(Numbers.parse(text))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "1,5", "1f", "2d", "0x1p3", "1e", "1 2", "nano"})
    void rejectsOtherText(String text) {
        assertThatThrownBy(() -> Numbers.parse(text)).isInstanceOf(NumberFormatException.class);
        assertThat(Numbers.parseOrDefault(text, 7)).isEqualTo(7);
    }
}
