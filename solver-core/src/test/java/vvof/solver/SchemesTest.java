package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.CONSTRAINED;
import static vvof.solver.Setups.CURVATURE;
import static vvof.solver.Setups.SEMI_IMPLICIT;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.cells;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.run;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.uniform;
import static vvof.solver.Setups.unit;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SchemesTest {
  private static final Scheme STANDARD = Scheme.standard();

  static Stream<Arguments> schemesAndPercentages() {
    return Stream.of(
        Arguments.of(SEMI_IMPLICIT, 0.05),
        Arguments.of(STANDARD.withNormals(Scheme.Normals.YOUNGS), 1),
        Arguments.of(STANDARD.withAdvection(Scheme.Advection.CIAM), 0.2),
        Arguments.of(STANDARD.withAdvection(Scheme.Advection.NON_SPLIT), 15),
        Arguments.of(STANDARD.withLevelSet(0), 1),
        Arguments.of(STANDARD.withLevelSet(1), 3),
        Arguments.of(STANDARD.withRegularizedLevelSet(), 8));
  }

  @ParameterizedTest
  @MethodSource("schemesAndPercentages")
  void everySchemeShrinksACircle(Scheme scheme, double percentage) {
    Simulation run = builder(unit(64, 64), disk(0.51, 0.5, 0.3), CURVATURE).scheme(scheme).build();
    assertThat(runTo(run, 0.02).field().volume())
        .isCloseTo(0.05 * Math.PI, withinPercentage(percentage));
  }

  @ParameterizedTest
  @EnumSource(Scheme.Advection.class)
  void everyAdvectionCarriesABodyAtTheFlowsSpeed(Scheme.Advection advection) {
    Simulation run =
        builder(unit(64, 64), disk(0.3, 0.4, 0.15), Motion.none().withFlow(uniform(1, 0.5)))
            .scheme(STANDARD.withAdvection(advection))
            .build();
    double[] cells = cells(runTo(run, 0.3).field());
    double sum = 0;
    double x = 0;
    double y = 0;
    for (int n = 0; n < cells.length; n++) {
      int row = n / 64;
      sum += cells[n];
      x += cells[n] * (n % 64 + 0.5) / 64;
      y += cells[n] * (row + 0.5) / 64;
    }
    assertThat(new double[] {x / sum, y / sum})
        .containsExactly(new double[] {0.6, 0.55}, within(2e-4));
    assertThat(sum / 4096).isCloseTo(0.0225 * Math.PI, withinPercentage(0.01));
  }

  @Test
  void theLevelSetRefusesWhatItCannotDo() {
    assertThatThrownBy(
            () ->
                builder(unit(16, 16), disk(0.5, 0.5, 0.3), CONSTRAINED)
                    .scheme(STANDARD.withLevelSet(1))
                    .build())
        .hasMessageContaining("only plain curvature flow");
  }
}
