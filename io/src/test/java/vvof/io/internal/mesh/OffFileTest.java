package vvof.io.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.io.internal.files.InputException;

class OffFileTest {
  private static OffFile parse(String lines) {
    return OffFile.parse(lines.replace(';', '\n'), "a.off");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OFF;3 1 0;0 0 0;1 0 0;0 2.5 0;3 0 1 2",
        "# made by hand;;OFF 3 1;0 0 0 # first;1e0\t0 0;;0 2.5 0;3 0 1 2;# end;",
        "OFF3 1 0;0 0 0;1 0 0;0 2.5 0;3 0;1 2",
        "3 1 3;0 0 0;1 0 0;0 2.5 0;3 0 1 2",
        "COFF;3 1 0;0 0 0 9 9 9 9;1 0 0 9 9 9 9;0 2.5 0 9 9 9 9;3 0 1 2 0.5 0.5 0.5;"
      })
  void readsTheDialects(String text) {
    OffFile off = parse(text);
    assertThat(off.coordinates()).containsExactly(0, 0, 0, 1, 0, 0, 0, 2.5, 0);
    assertThat(off.faces()).isDeepEqualTo(new int[][] {{0, 1, 2}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solid cube                              | a.off:1: expected the keyword OFF
          OFF BINARY                              | binary OFF
          4OFF;3 1 0                              | 4OFF is not supported
          OFF;2000000000 1 0                      | a file of this size cannot hold
          OFF;3 1 0;0 0 0;1 0;0 1 0;3 0 1 2       | a.off:4: expected a finite number for a vertex's z
          OFF;3 1 0;0 0 0;1 0 NaN;0 1 0;3 0 1 2   | found 'NaN'
          OFF;3 1 0;0 0 0;1 0 0;0 1 0;3 1 2 3     | a.off:6: there is no vertex 3
          OFF;3 1 0;0 0 0;1 0 0;0 1 0;2 1 2       | at least 3 vertices
          OFF;3 2 0;0 0 0;1 0 0;0 1 0;3 0 1 2     | the end of the file
          OFF;3 0 0;0 0 0;1 0 0;0 1 0;3 0 1 2     | more after the 0 faces
          """)
  void namesTheLineAndTheFault(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
