package vvof.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.io.internal.files.InputException;

class LatticeCsvTest {
  private LatticeCsv read(String text, int dimensions) {
    return LatticeCsv.parse(text, "p.csv", "pressure", dimensions);
  }

  private static double trilinear(double x, double y, double z) {
    return 1 + 2 * x - 3 * y * z + 5 * x * y * z;
  }

  @Test
  void aTrilinearFunctionIsExactFromShuffledUnevenRows() {
    List<String> rows = new ArrayList<>();
    for (double x : List.of(0.0, 0.1, 0.7, 1.0)) {
      for (double y : List.of(-1.0, 0.5, 2.0)) {
        for (double z : List.of(0.0, 1.0)) {
          rows.add(z + ", " + trilinear(x, y, z) + "," + x + "," + y);
        }
      }
    }
    Random random = new Random(1);
    Collections.shuffle(rows, random);
    LatticeCsv table = read("# note\r\n\"Z\",pressure,x,y\r\n" + String.join("\r\n", rows), 3);
    for (int n = 0; n < 100; n++) {
      double[] p = random.doubles(3).toArray();
      assertThat(table.at(p[0], p[1], p[2], 0))
          .isCloseTo(trilinear(p[0], p[1], p[2]), within(1e-13));
    }
    assertThat(table.at(9, -9, 0.5, 0)).isCloseTo(trilinear(1, -1, 0.5), within(1e-13));
  }

  @Test
  void anAxisWithNoColumnDoesNotMatter() {
    assertThat(read("y,pressure\n0,10\n2,30\n", 2).at(77, 0.5, 0, 0)).isEqualTo(15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,0,1/1,0,2 | p.csv:1: the header must be x,y,pressure
          x,z,pressure/0,0,1 | p.csv:1: the header must be
          x,pressure | has no rows
          x,pressure/0,1/1 | p.csv:3: 1 values, but the header has 2
          x,pressure/0,nan | expected a finite number for pressure
          x,pressure/0,1/0,2 | p.csv:3: an earlier row has the same point
          x,y,pressure/0,0,1/1,0,1/0,1,1 | 3 rows cannot fill one of 2 by 2
          """)
  void namesTheMistake(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n'), 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
