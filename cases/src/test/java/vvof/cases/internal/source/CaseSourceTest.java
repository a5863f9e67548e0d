package vvof.cases.internal.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import vvof.cases.internal.formula.Formula;
import vvof.cases.internal.model.Case;
import vvof.io.internal.files.InputException;
import vvof.solver.Side;

class CaseSourceTest {
  private static final String DISK =
      """
      [grid]
      size = [2, 1]
      cells = [32, 16]

      [[shape]]
      type = "circle"
      center = [1, 0.5]
      radius = 0.25

      [time]
      end = 1
      """;

  @Test
  void linesKeepTheirNumbersAfterThousandsOfComments() {
    String padded = DISK.replace("[time]", "# note\n\n".repeat(10_000) + "[time]\nend = 2");
    assertThatThrownBy(() -> CaseSource.text("a", padded).load())
        .hasMessageStartingWith("a.toml:20012:")
        .hasMessageContaining("line 20011,");
  }

  @Test
  void aVeryLongListIsReadWhole() {
    String times =
        IntStream.range(0, 20_000).mapToObj(n -> n + "e-5").collect(Collectors.joining(","));
    String toml = DISK + "[output]\ntimes = [" + times + "]\n";
    assertThat(CaseSource.text("a", toml).load().output().times()).hasSize(20_000);
    assertThatThrownBy(() -> CaseSource.text("a", toml.replace("[0e-5,", "[0,,")).load())
        .hasMessageStartingWith("a.toml:13:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      radius | raduis | a.toml:8: unknown key 'shape.raduis'; did you mean 'radius'?
      [time] | [tim] | a.toml:10: unknown key 'tim'; did you mean 'time'?
      type | tpye | a.toml:6: unknown key 'shape.tpye'; did you mean 'type'?
      circle | cirle | a.toml:6: shape.type cannot be 'cirle'; did you mean 'circle'?
      0.25 | "big" | a.toml:8: shape.radius must be a number, not "big"
      0.25 | nan | a.toml:8: shape.radius must be a finite number
      0.25 | 9 | a.toml:5: shape: the body fills the whole box
      radius = 0.25 | # | a.toml:5: shape.radius is missing
      [2, 1] | [2, -1] | a.toml:2: grid.size must be positive
      [32, 16] | [32, 32] | a.toml:3: grid.cells must give cells with equal sides
      [32, 16] | [32, 16.5] | a.toml:3: grid.cells must be a whole number
      [1, 0.5] | [1, 0.5, 0] | a.toml:7: shape.center must have 2 values
      [1, 0.5] | [9, 9] | a.toml:5: shape: the body lies wholly outside the box
      end = 1 | end = = 1 | a.toml:11:
      """)
  void namesTheLineAndTheCause(String right, String wrong, String message) {
    assertThatThrownBy(
            () -> CaseSource.text("a", DISK.replace(right, wrong)).load().initialField(1))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      motion.curvatur | 1 | did you mean 'curvature'?
      motion.speed | z | unknown name 'z'
      boundary.xmin | periodic | the other end must be too
      shape[1].radius | 1 | choose one of shape[0] to shape[0]
      shape.op | subtract | in the first shape
      output.times | [2] | after the end
      format_version | 2 | reads only 1
      shape | [{type = "formula", inside = "sqrt(x - 1) - y"}] | not a number at
      """)
  void blamesTheOverrideForItsBadValue(String key, String value, String message) {
    assertThatThrownBy(() -> CaseSource.text("a", DISK).with(key, value).load().initialField(1))
        .hasMessageStartingWith(key + "=")
        .hasMessageContaining(message);
  }

  @Test
  void anAxisSetOnTheCommandLineWinsOverTheFilesEnds() {
    String saved = CaseSource.text("a", DISK).load().toToml();
    Case periodic = CaseSource.text("a", saved).with("boundary.x", "periodic").load();
    assertThat(periodic.grid().boundary(Side.XMAX).isPeriodic()).isTrue();
  }

  @Test
  void theOtherAxesFollowTheCellsAlongX() {
    assertThat(CaseSource.text("a", DISK).withCells(50).load().grid().cells(1)).isEqualTo(25);
    assertThatThrownBy(() -> CaseSource.text("a", DISK).withCells(51).load())
        .hasMessageEndingWith("did you mean 52?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      type="ellipsoid", center=[0,0,0], radii=[0.9,0.5,0.7] | 4/3*pi*0.9*0.5*0.7
      type="box", min=[-0.3,0,0.1], max=[0.4,0.5,7] | 0.7*0.5*0.9
      type="cylinder", from=[0,0,-0.4], to=[0,0.6,0.4], radius=0.3 | pi*0.09
      type="torus", center=[0,0,0], major_radius=0.6, minor_radius=0.3 | 2*pi^2*0.6*0.09
      type="halfspace", point=[0.3,0,0], normal=[1,0,0] | 1.3*4
      type="superellipsoid", center=[0,0,0], radii=[0.8,0.8,0.8], exponent=2 | 4/3*pi*0.8^3
      type="octahedron", center=[0,0,0], radius=0.9 | 4/3*0.9^3
      type="formula", inside="x^2 + y^2 + z^2 - 0.49" | 4/3*pi*0.7^3
      """)
  void eachShapeHasItsVolume(String keys, String volume) {
    Case shape =
        CaseSource.text("a", DISK)
            .with("grid", "{size=[2,2,2], cells=[16,16,16], origin=[-1,-1,-1]}")
            .with("shape", "[{" + keys + "}]")
            .load();
    assertThat(shape.initialField(1).volume())
        .isCloseTo(Formula.parse(volume, "", Map.of()).value(0, 0, 0), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @MethodSource("vvof.cases.internal.source.NamedCases#names")
  void aNamedCaseHasAnswersAndIsWrittenBackUnchanged(String name) {
    Case named = CaseSource.named(name).load();
    assertThat(named.reference().answers()).isNotEmpty();
    assertThat(CaseSource.text(name, named.toToml()).load().toToml()).isEqualTo(named.toToml());
  }

  @Test
  void answersAreDroppedWhenAnOverrideChangesTheProblem() {
    CaseSource circle = CaseSource.named("circle");
    assertThat(circle.withCells(32).with("time.end", "0.01").load().reference().answers())
        .isNotEmpty();
    assertThat(circle.with("shape.radius", "0.3").load().reference().answers()).isEmpty();
  }
}
