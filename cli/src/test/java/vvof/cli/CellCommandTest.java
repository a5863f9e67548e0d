package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellCommandTest {
  @TempDir Path folder;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), "\uFEFF" + lines.replace(";", "\r\n"));
  }

  private Path vofvardef(String values) throws IOException {
    String label = "A label that;  wraps, NAME:;";
    return file("vofvardef", label + values.replaceAll(" +", "   ! a comment;" + label));
  }

  private static double number(JsonObject json, String key) {
    return json.get(key).getAsDouble();
  }

  /** The manual has no distance for the non-convex cells; these follow from their sections. */
  @ParameterizedTest
  @CsvSource({
    "1 1 0.5 0 -1 0 0 0 0,                       1,    0.5,      0.5,      0.322155, 0.329106, 1e-6",
    "106 1 .5 .70710678 .70710678 9 0.3 0.7 9,   0.79, -0.707107, 0.070711, 0.148487, 0.155460, 1e-6",
    "11 11 0.5d0 0 -1.0D+0 0 0 0 0,              1,    0.5,      0.5,      0.133985, 0.141256, 1e-6",
    "113 12 0.5 0 -1 0 -1 0.5 -1,                3,    0.5,      1.341641, 0.321329, 0.372632, 4e-4"
  })
  void theManualsExamples(
      String values,
      double volume,
      double c,
      double distance,
      double at10,
      double at20,
      double tolerance)
      throws IOException {
    JsonObject json = Invocation.of("cell", vofvardef(values + " 10 10.0"), "--json").json();
    assertThat(json.get("same_as_manual").getAsBoolean()).isTrue();
    assertThat(number(json, "volume")).isCloseTo(volume, within(1e-14));
    assertThat(number(json, "c")).isCloseTo(c, within(1e-6));
    assertThat(number(json, "distance")).isCloseTo(distance, within(1e-6));
    assertThat(number(json, "initial_fraction")).isCloseTo(at10, within(tolerance));
    json = Invocation.of("cell", vofvardef(values + " 20 10.0"), "--json").json();
    assertThat(number(json, "initial_fraction")).isCloseTo(at20, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "square | -1,0 | 1.25",
        "square | 0.5,0 | 0.25",
        "square | 2,0 | 1.25",
        "cube | 0.5,0.5,0.5 | 0",
        "cube | -0.5,0,1.5 | 0.75",
        "cube | 1.5,0,0.5 | 0.5"
      })
  void theManualsOtherPoints(String cell, String point, double squared) {
    JsonObject json =
        Invocation.of(
                "cell", cell, "--normal", "0,-1,0", "--fraction", 0.5, "--point", point, "--json")
            .json();
    assertThat(number(json, "distance")).isCloseTo(Math.sqrt(squared), within(1e-14));
  }

  @Test
  void theOutputSaysWhichCellsAreTheManuals() throws IOException {
    assertThat(Invocation.of("cell", "--list").out().lines()).hasSize(28);
    assertThat(Invocation.of("cell", "117").out())
        .contains("hollow-cube", "the same cell", "0.875");
    String other = Invocation.of("cell", vofvardef("12 11 0.5 0 1 0 - - - 2 10")).out();
    assertThat(other).contains("of the same kind").doesNotContain("distance");
  }

  @ParameterizedTest
  @CsvSource({"multi-square, 0.79", "drilled-cube, 0.75"})
  void aWrittenCutIsReadBack(String cell, double volume) {
    Path cut = folder.resolve("cut.off");
    Invocation.of("cell", cell, "--normal", "1,2,0", "--fraction", 0.6, "-o", cut);
    assertThat(number(Invocation.of("cell", cut, "--json").json(), "volume"))
        .isCloseTo(0.6 * volume, within(1e-14));
    assertThat(Invocation.of("cell", cut, "-o", cut).err()).contains("is the input");
  }

  @Test
  void cutsTakeFractionsOrConstants() throws IOException {
    Path square = file("square.off", "OFF;4 1 0;0 0 0;2 0 0;2 2 0;0 2 0;4 0 1 2 3");
    String expected = "nx,ny,nz,c,volume,fraction\n1,0,0,-1.5,1,0.25\n0,-2,0,4,4,1\n";
    Path fractions = file("f.csv", "note,\"fraction\",NX,ny,nz;\"a,b\",0.25,1,0,0;;,1,0,-2,0;");
    assertThat(Invocation.of("cell", square, "--cuts", fractions).out()).isEqualTo(expected);
    Path constants = file("c.csv", expected);
    assertThat(Invocation.of("cell", square, "--cuts", constants).out()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FILE | OFF;4 3 0;0 0 0;1 0 0;0 1 0;0 0 1;3 0 2 1;3 0 1 3;3 1 2 3 | the mesh is open
          FILE | OFF;4 4 0;0 0 0;1 0 0;0 1 0;0 0 1;3 0 2 1;3 0 1 3;3 1 2 3;3 0 2 3 | inconsistently wound
          FILE | OFF;3 1 0;0 0 1;1 0 1;0 1 1;3 0 1 2 | only if z = 0
          FILE | solid cube | neither an OFF file nor a vofvardef file
          FILE | ICELLTYPE:;11;ISHAPE:;sphere | :4: expected a whole number for ISHAPE
          FILE | ICELLTYPE:;11;ISHAPE:;11;F:;1/2 | expected a number for F
          FILE | ICELLTYPE:;11;ISHAPE:;11 | ends before F
          FILE | A:;7;1;0.5;0;1;0;0;0;0;10;10 | no ICELLTYPE 7
          FILE | A:;1;11;0.5;0;1;0;0;0;0;10;10 | ISHAPE must be 1 or 2
          FILE | A:;1;1;0.5;0;0;1;0;0;0;10;10 | the normal must not be zero
          FILE | A:;1;1;0.5;0;1;0;0;0;0;0;10 | divisions must be at least 1
          cube --cuts FILE | nx,ny,nz,c;1,0,0,0;0,0,0,0 | :3: the normal must not be zero
          cube --cuts FILE | nx,ny,nz,fraction;1,0,0,1.5 | :2: the fraction must be in [0, 1]
          cube --cuts FILE | nx,ny,nz;1,0,0 | no column 'fraction'
          cube --cuts FILE | nx,ny,nz,c;1,0,0 | 3 values, but the header has 4
          cube --cuts FILE | nx,ny,nz,c;1,0,0,nan | a finite number for c
          cube --normal 1,0,0 --fraction -0.1 | - | the fraction must be in [0, 1]
          cube --normal 1,0 -c 0 | - | --normal needs 3 numbers
          cube --fraction 0.5 | - | give its --normal
          cube --inside sqrt(x-1) | - | not finite at
          cube -o cut.png | - | must end in .vtk
          cueb | - | did you mean 'cube'?
          """)
  void badInputGetsOneClearError(String arguments, String content, String message)
      throws IOException {
    List<Object> words = new ArrayList<>(List.of("cell"));
    for (String word : arguments.split(" ")) {
      words.add(word.equals("FILE") ? file("input", content) : word);
    }
    Invocation call = Invocation.of(words.toArray());
    assertThat(call.err()).contains(message).hasLineCount(1);
    assertThat(call.exitCode()).isEqualTo(Main.BAD_INPUT);
    assertThat(call.out()).isEmpty();
  }
}
