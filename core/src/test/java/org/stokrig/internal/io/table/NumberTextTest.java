package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's parser rounds correctly, so it is the reference, to the bit. */
class NumberTextTest {
    private static void isReadAsTheJdkReadsIt(String text) {
        long bits = Double.doubleToLongBits(Double.parseDouble(text));
        assertThat(Double.doubleToLongBits(NumberText.parse(text, '.')))
                .as(text)
                .isEqualTo(bits);
        assertThat(Double.doubleToLongBits(NumberText.parse(text.replace('.', ','), ',')))
                .as(text)
                .isEqualTo(bits);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-0",
                "+1",
                "1.",
                ".5",
                "-.5e+1",
                "1.E3",
                "007",
                "1e400",
                "-1e-400",
                "4.9e-324",
                "2.2250738585072011e-308",
                "9007199254740993",
                "1e99999999999999999999",
                "0e99999999999999999999"
            })
    void anOddSpellingOrAnExtremeValue(String text) {
        isReadAsTheJdkReadsIt(text);
    }

    @Test
    void numbersOfAnyLengthAndThoseHalfwayBetweenTwoDoubles() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 3000; i++) {
            double value = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-60, 60));
            String halfway = new BigDecimal(value)
                    .add(new BigDecimal(Math.ulp(value) / 2))
                    .toPlainString();
            isReadAsTheJdkReadsIt(Double.toString(value));
            isReadAsTheJdkReadsIt(halfway);
            isReadAsTheJdkReadsIt(
                    halfway.substring(0, random.nextInt(Math.min(2, halfway.length()), halfway.length() + 1)));
        }
    }
}
