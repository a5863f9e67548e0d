package vvof.cases.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.geometry.Box;
import vvof.geometry.Interval;
import vvof.solver.SpaceTimeFunction;

class FormulaTest {
  private static Formula parse(String text) {
    return Formula.parse(text, "xyzt", Map.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -z^2 | -9
      2^3^2 | 512
      2**-x | 0.5
      1 - y - z | -4
      12/y/z | 2
      2*x*t*y*z*y | 96
      max(x, z, y) + min(x, y) | 4
      hypot(y, z, 6) | 7
      mod(-x, z) + step(0) + step(-t) | 3
      cos(pi*x) + log(e) + .5e1 | 5
      """)
  void followsTheRulesOfArithmetic(String text, double expected) {
    assertThat(parse(text).at(1, 2, 3, 4)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      2x | expected an operator at character 2
      (x + 1 | expected ')' at the end
      sqr(x) | did you mean 'sqrt'
      sin(x, y) | sin takes one argument
      x + sqrt(-1) | it gives NaN
      1/0 | it gives Infinity
      System.exit(0) | unknown name 'System'
      """)
  void saysWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> parse(text)).hasMessageContaining(message);
  }

  @Test
  void refusesWhatWouldOverflowTheStack() {
    assertThatThrownBy(() -> parse("(".repeat(100_000))).hasMessageContaining("nested");
    assertThatThrownBy(() -> parse("x+".repeat(100_000))).hasMessageContaining("terms");
  }

  @Test
  void theLatticeSamplerGivesTheSameBitsAsPointwiseEvaluation() {
    Random random = new Random(1);
    double[] axis = random.doubles(20, -2, 2).toArray();
    int count = 700;
    int[] i = random.ints(count, 0, 20).toArray();
    int[] j = random.ints(count, 0, 20).toArray();
    int[] k = random.ints(count, 0, 20).toArray();
    for (int trial = 0; trial < 200; trial++) {
      String text = randomFormula(random, 4);
      Formula formula = parse(text);
      SpaceTimeFunction.Sampler sampler = formula.onLattice(axis, axis, axis);
      for (double time : new double[] {0, 0.3, 0}) {
        double[] expected = new double[count];
        Arrays.setAll(expected, n -> formula.at(axis[i[n]], axis[j[n]], axis[k[n]], time));
        double[] values = new double[count];
        sampler.sample(time, count, i, j, k, values);
        assertThat(Arrays.equals(values, expected)).as(text).isTrue();
      }
    }
  }

  @Test
  void theRangeHoldsEveryValueInTheBox() {
    Random random = new Random(2);
    for (int trial = 0; trial < 2000; trial++) {
      String text = randomFormula(random, 2).replaceAll("\\bt\\b", "x");
      Formula formula = parse(text);
      double[] low = random.doubles(3, -3, 3).toArray();
      double side = 2 * random.nextDouble();
      Interval range =
          formula.range(
              new Box(low[0], low[1], low[2], low[0] + side, low[1] + side, low[2] + side));
      for (int sample = 0; sample < 10; sample++) {
        double[] offset = random.doubles(3, 0, side).toArray();
        double value = formula.value(low[0] + offset[0], low[1] + offset[1], low[2] + offset[2]);
        double slack = 1e-12 * (1 + Math.abs(value));
        assertThat(value + slack < range.lower() || value - slack > range.upper())
            .as("%s = %s in %s", text, value, range)
            .isFalse();
      }
    }
  }

  private static String randomFormula(Random random, int depth) {
    if (depth == 0) {
      return List.of("x", "y", "z", "t", "(2*x)", "(y^3)").get(random.nextInt(6));
    }
    String left = randomFormula(random, depth - 1);
    String right = randomFormula(random, random.nextInt(depth));
    if (random.nextBoolean()) {
      return "("
          + left
          + List.of("+", "-", "*", "*-", "/", "^").get(random.nextInt(6))
          + right
          + ")";
    }
    List<Map.Entry<String, Operation>> functions = List.copyOf(Operation.functions().entrySet());
    Map.Entry<String, Operation> function = functions.get(random.nextInt(functions.size()));
    return function.getKey()
        + "("
        + left
        + (function.getValue().arity() == 2 ? "," + right : "")
        + ")";
  }

  @Test
  void aFormulaInColumnsHasBothConstants() {
    assertThat(Formula.evaluate("area * log(e) * cos(pi)", List.of("area"), name -> 3))
        .isEqualTo(-3);
  }
}
