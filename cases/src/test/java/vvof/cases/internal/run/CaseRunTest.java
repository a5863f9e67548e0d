package vvof.cases.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.cases.internal.result.Comparison;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.source.CaseSource;

class CaseRunTest {
  private static RunResult run(CaseSource source) {
    return CaseRun.inMemory(source.load(), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"circle", "sphere", "star", "spiral"})
  void aNamedCaseMeetsItsReference(String name) {
    assertThat(Comparison.of(run(CaseSource.named(name))))
        .isNotEmpty()
        .allMatch(Comparison::passes);
  }

  @Test
  void aSquareOnGridLinesMoves() {
    RunResult square =
        run(
            CaseSource.named("circle")
                .withCells(32)
                .with("time.end", "0.01")
                .with("shape", "[{type='box', min=[0.25,0.25], max=[0.75,0.75]}]"));
    assertThat(square.history().last("volume"))
        .isCloseTo(0.25 - 2 * Math.PI * 0.01, withinPercentage(1));
  }

  @Test
  void aMovedCircleKeepsItsReferenceOnlyWhileItIsWhole() {
    CaseSource circle = CaseSource.named("circle").withCells(32).with("time.end", "0");
    assertThat(Comparison.of(run(circle.with("shape.center", "[0.51, 0.47]")))).hasSize(1);
    assertThat(Comparison.of(run(circle.with("shape.center", "[0.1, 0.5]")))).isEmpty();
  }

  @Test
  void aBodyThatVanishesEndsTheRun() {
    RunResult result = run(CaseSource.named("circle").withCells(32).with("time.end", "1"));
    assertThat(result.stopName()).isEqualTo("vanished");
    assertThat(result.time()).isCloseTo(0.25 * 0.25 / 2, withinPercentage(3));
    assertThat(result.components()).isZero();
  }
}
