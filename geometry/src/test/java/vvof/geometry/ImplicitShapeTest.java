package vvof.geometry;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vvof.geometry.Cells.cube;
import static vvof.geometry.Cells.square;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Shapes from a caller's function, which may be creased, flat, stepped, noisy or NaN. */
class ImplicitShapeTest {
  private static Shape shape(ImplicitFunction.Values values, Function<Box, Interval> ranges) {
    return Shapes.implicit(
        new ImplicitFunction() {
          @Override
          public double value(double x, double y, double z) {
            return values.at(x, y, z);
          }

          @Override
          public Interval range(Box box) {
            return ranges.apply(box);
          }
        });
  }

  /** A function of the distance from (0.51, 0.47), less 0.3. */
  private static double areaOfDisk(DoubleUnaryOperator value, UnaryOperator<Interval> range) {
    Shape disk =
        shape(
            (x, y, z) -> value.applyAsDouble(Math.hypot(x - 0.51, y - 0.47) - 0.3),
            box -> range.apply(box.x().minus(0.51).hypot(box.y().minus(0.47)).minus(0.3)));
    return new Cells(disk, square(0, 1), 2).volume();
  }

  @Test
  void onlyTheSignMatters() {
    double[] areas = {
      areaOfDisk(d -> d, d -> d),
      areaOfDisk(d -> d, d -> Interval.ALL),
      areaOfDisk(d -> 1e-200 * d, d -> d.times(1e-200)),
      areaOfDisk(d -> 1e200 * d, d -> d.times(1e200)),
      areaOfDisk(d -> d * d * d, d -> d.pow(3)),
      areaOfDisk(d -> Math.tanh(1000 * d), d -> d.times(1000).tanh()),
      areaOfDisk(d -> 1 / d, d -> Interval.of(1).dividedBy(d)),
      areaOfDisk(d -> Math.min(d, 0), d -> d.min(Interval.of(0))),
      areaOfDisk(Math::signum, Interval::sign),
      areaOfDisk(Math::floor, Interval::floor)
    };
    for (int i = 0; i < areas.length; i++) {
      assertThat(areas[i]).as("function %d", i).isCloseTo(PI * 0.09, within(1e-9));
    }
  }

  @Test
  void lambdaAgreesWithTheBuiltInSphereInEveryCell() {
    Vector3 center = new Vector3(0.51, 0.47, 0.52);
    Shape sphere = Shapes.sphere(center, 0.3);
    Shape lambda =
        Shapes.implicit(
            ImplicitFunction.of((x, y, z) -> new Vector3(x, y, z).minus(center).length() - 0.3, 1));
    for (Box cell : new Cells(lambda, cube(0, 1), 4).crossed()) {
      assertThat(lambda.fraction(cell)).isCloseTo(sphere.fraction(cell), within(1e-9));
    }
  }

  @Test
  void wavySurfaceAgreesWithItsIntegralInEveryCell() {
    Shape sea = Shapes.implicit(ImplicitFunction.of((x, y, z) -> y - 0.1 * Math.sin(x), 1.01));
    for (double width : new double[] {0.1, 0.5, 1, 4 * PI, 30}) {
      double exact = 0.5 + 0.1 * (Math.cos(0.3) - Math.cos(0.3 + width)) / width;
      assertThat(sea.fraction(Box.rectangle(0.3, -0.5, 0.3 + width, 0.5)))
          .isCloseTo(exact, within(1e-10));
    }
  }

  @Test
  void creaseInsideOneFunction() {
    ImplicitFunction.Values lens =
        (x, y, z) ->
            Math.max(new Vector3(x, y, z).length(), new Vector3(x - 1, y - 2, z - 2).length()) - 4;
    Shape formula = Shapes.implicit(ImplicitFunction.of(lens, 1));
    Shape combined =
        Shapes.sphere(new Vector3(0, 0, 0), 4).intersect(Shapes.sphere(new Vector3(1, 2, 2), 4));
    Box cell = new Box(3.3, -1.1, 0.5, 4.3, -0.1, 1.5);
    assertThat(formula.fraction(cell))
        .isPositive()
        .isCloseTo(combined.fraction(cell), within(1e-6));
  }

  @Test
  void rangeRevealsABodyBetweenTheSamples() {
    Shape speck =
        shape(
            (x, y, z) -> Math.min(1, 1000 * Math.hypot(x - 0.37, y - 0.81) - 1),
            box ->
                box.x()
                    .minus(0.37)
                    .hypot(box.y().minus(0.81))
                    .times(1000)
                    .minus(1)
                    .min(Interval.of(1)));
    assertThat(speck.fraction(square(0, 1))).isCloseTo(PI * 1e-6, within(1e-15));
  }

  @Test
  void noiseCostsABoundedNumberOfCalls() {
    AtomicInteger calls = new AtomicInteger();
    Shape noise =
        shape(
            (x, y, z) -> {
              calls.incrementAndGet();
              return Math.sin(1e5 * (x * y + z * z));
            },
            box -> new Interval(-1, 1));
    assertThat(noise.fraction(cube(0, 1))).isCloseTo(0.5, within(0.05));
    assertThat(calls.get()).isLessThan(3_000_000);
  }

  @Test
  void notANumberNamesThePointEvenWhereTheRangeHidesIt() {
    Shape shape = shape((x, y, z) -> Math.sqrt(x) - 5, box -> box.x().sqrt().minus(5));
    assertThatThrownBy(() -> new Cells(shape, square(-1, 1), 2).volume())
        .isInstanceOf(UndefinedShapeException.class)
        .hasMessageContaining("not a number at (-1.0, -1.0, 0.0)");
  }
}
