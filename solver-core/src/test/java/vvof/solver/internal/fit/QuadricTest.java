package vvof.solver.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadricTest {
  private static final double[] POINT = new double[9];

  /** Points of z = f(x, y) on a lattice about the origin. */
  private static Quadric through(int dimensions, DoubleBinaryOperator height) {
    Quadric quadric = new Quadric(dimensions);
    quadric.reset(0, dimensions == 2 ? 1 : 0, dimensions == 2 ? 0 : 1);
    for (int i = -2; i <= 2; i++) {
      for (int j = -2; j <= 2; j++) {
        double x = 0.5 * i;
        double y = dimensions == 2 ? 0 : 0.5 * j;
        double z = height.applyAsDouble(x, y);
        quadric.addPatch(
            dimensions == 2 ? new double[] {x, z, 0} : new double[] {x, y, z}, POINT, 1);
      }
    }
    quadric.solve();
    return quadric;
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.5, 5, 40})
  void fitsSmallCirclesSpheresAndCylinders(double r) {
    DoubleBinaryOperator ball = (x, y) -> Math.sqrt(r * r - x * x - y * y) - r;
    DoubleBinaryOperator rod = (x, y) -> ball.applyAsDouble(0.6 * x + 0.8 * y, 0);
    assertThat(through(2, ball).curvature() * r).isCloseTo(1, within(1e-5));
    assertThat(through(3, ball).curvature() * r).isCloseTo(2, within(2e-4));
    assertThat(through(3, rod).curvature() * r).isCloseTo(1, within(1e-4));
  }

  @Test
  void aSaddleHasNoMeanCurvatureButBends() {
    Quadric saddle = through(3, (x, y) -> 0.1 * x * y);
    assertThat(saddle.curvature()).isCloseTo(0, within(1e-12));
    assertThat(saddle.bending()).isCloseTo(0.02, within(1e-9));
  }

  @Test
  void aTiltedPlaneGivesItsDistanceAndNormal() {
    double[] gradient = new double[3];
    double value =
        through(3, (x, y) -> 0.1 + 0.3 * x - 0.2 * y).evaluate(new double[] {1, 1, 1}, gradient);
    assertThat(value).isCloseTo(0.8, within(1e-8));
    assertThat(gradient).containsExactly(new double[] {-0.3, 0.2, 1}, within(1e-8));
  }
}
