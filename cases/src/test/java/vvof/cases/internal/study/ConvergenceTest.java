package vvof.cases.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.study.Convergence.Level;
import vvof.solver.FractionField;

class ConvergenceTest {
  private static Level level(int n, double error) {
    return new Level(n, 1.0 / n, 3 + error, Math.abs(error), Double.NaN, 0);
  }

  @Test
  void aPowerLawOnUnevenGridsGivesItsOrderAndLimit() {
    List<Level> levels =
        IntStream.of(10, 17, 50).mapToObj(n -> level(n, 5 * Math.pow(n, -1.6))).toList();
    assertThat(ConvergenceStudy.fittedOrder(levels)).isCloseTo(1.6, within(1e-12));
    assertThat(Richardson.of(levels).order()).isCloseTo(1.6, within(1e-9));
    assertThat(Richardson.of(levels).value()).isCloseTo(3, within(1e-12));
  }

  @Test
  void valuesThatSwingGiveNoObservedOrder() {
    List<Level> levels = List.of(level(10, 0.1), level(20, -0.04), level(40, 0.01));
    assertThat(Richardson.of(levels).observed()).isFalse();
    assertThat(Richardson.of(levels).value()).isNaN();
  }

  @Test
  void nestedBallsDifferByTheShellBetweenThem() {
    CaseSource ball = CaseSource.named("sphere");
    FractionField coarse = ball.withCells(12).load().initialField(1);
    FractionField fine = ball.withCells(36).with("shape.radius", "0.3").load().initialField(1);
    assertThat(NestedDistance.between(coarse, fine))
        .isCloseTo(4 * Math.PI / 3 * (0.027 - 0.015625), within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("vvof.cases.internal.source.NamedCases#names")
  void everyVariantOfANamedCaseLoadsWithAnswers(String name) {
    CaseSource source = CaseSource.named(name);
    assertThat(Validation.of(source, /* full= */ true)).hasSize(1 + source.variants().size());
  }

  @Test
  void anOrderThatTheMethodCannotHaveIsNotGiven() {
    for (double order : new double[] {0.1, 2, 4.5}) {
      double fall = Math.pow(2, order);
      List<Level> levels =
          List.of(
              new Level(10, 0.1, 1, 0.05, Double.NaN, 0),
              new Level(20, 0.05, 1, 0.05 / fall, order, 0),
              new Level(40, 0.025, 1, Double.NaN, Double.NaN, 0));
      assertThat(Verdict.againstDifferences(levels).isEmpty()).isEqualTo(order == 2);
    }
  }
}
