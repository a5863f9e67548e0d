package vvof.cases.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariationTest {
  private static List<String> values(String text) {
    return Variation.parse("--vary", "key=" + text).rows().stream().map(row -> row.get(0)).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1, 2,3 | 1;2;3
          0.1:0.5:5 | 0.1;0.2;0.3;0.4;0.5
          1:3:3,2:1:2 | 1;2;3;2;1
          1e-3:1:4:log | 0.001;0.01;0.1;1
          2:2:1 | 2
          [0, -1],[0, -2] | [0, -1];[0, -2]
          max(x,y),{ a = 1, b = 2 },"a,b" | max(x,y);{ a = 1, b = 2 };"a,b"
          C:/scans/a.tif | C:/scans/a.tif
          """)
  void valuesAreListsAndRanges(String text, String expected) {
    assertThat(values(text)).containsExactly(expected.split(";", -1));
  }

  @Property(tries = 200, seed = "1")
  void aRangeHasItsEndsAndEvenSteps(
      @ForAll @DoubleRange(min = -1e3, max = 1e3) double from,
      @ForAll @DoubleRange(min = -1e3, max = 1e3) double to,
      @ForAll @IntRange(min = 2, max = 40) int count) {
    List<Double> values =
        values(from + ":" + to + ":" + count).stream().map(Double::valueOf).toList();

    assertThat(values).hasSize(count).startsWith(from).endsWith(to);
    for (int n = 1; n < count; n++) {
      assertThat(values.get(n) - values.get(n - 1))
          .isCloseTo((to - from) / (count - 1), within(1e-11));
    }
  }
}
