package vvof.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @Property(seed = "1", tries = 500)
  void exactTextReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits) + 0.0;
    assertThat(Double.valueOf(Numbers.exact(value))).isEqualTo(Double.valueOf(value));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1200, 1200", "0.012345, 0.0123", "-0.000123456, -1.23e-4", "5e9, 5e9"})
  void roundsForReading(double value, String text) {
    assertThat(Numbers.rounded(value, 3)).isEqualTo(text);
  }
}
