package vvof.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static vvof.geometry.Cells.cube;
import static vvof.geometry.Cells.opaque;
import static vvof.geometry.Cells.square;

import org.junit.jupiter.api.Test;

/** Single cells: degenerate positions, shapes that give only fractions, and bad arguments. */
class CellFractionTest {
  private static final Vector3 ORIGIN = new Vector3(0, 0, 0);
  private static final Vector3 ONES = new Vector3(1, 1, 1);

  @Test
  void planesThroughVertices() {
    assertThat(Shapes.halfspace(new Vector3(1, 0, 0), ONES).fraction(cube(0, 1)))
        .isCloseTo(1.0 / 6, within(1e-15));
    assertThat(Shapes.halfspace(new Vector3(0.5, 0, 0), ONES.times(-1)).fraction(cube(0, 1)))
        .isCloseTo(47.0 / 48, within(1e-15));
    assertThat(Shapes.halfspace(ORIGIN, ONES).fraction(cube(0, 1))).isZero();
    assertThat(Shapes.halfspace(ONES, ONES).fraction(cube(0, 1))).isOne();
  }

  @Test
  void squareOnRoundedGridLinesLeavesNoSpecks() {
    Shape box = Shapes.box(new Vector3(-0.3, -0.3), new Vector3(0.7, 0.7));
    ImplicitFunction.Values distance =
        (x, y, z) -> Math.max(Math.abs(x - 0.2), Math.abs(y - 0.2)) - 0.5;
    Shape formula = Shapes.implicit(ImplicitFunction.of(distance, 1));
    for (int i = 0; i < 20; i++) {
      for (int j = 0; j < 20; j++) {
        Box cell = Box.rectangle(i * 0.1 - 1, j * 0.1 - 1, (i + 1) * 0.1 - 1, (j + 1) * 0.1 - 1);
        double expected = i >= 7 && i < 17 && j >= 7 && j < 17 ? 1 : 0;
        assertThat(box.fraction(cell)).isEqualTo(expected);
        assertThat(formula.fraction(cell)).as("%s", cell).isEqualTo(expected);
      }
    }
  }

  @Test
  void sphereThatTouchesACellLeavesItEmptyOrFull() {
    Shape sphere = Shapes.sphere(ORIGIN, 3);
    assertThat(sphere.fraction(new Box(1, 2, 2, 2, 3, 3))).isZero();
    assertThat(sphere.fraction(new Box(0, 1, 1, 1, 2, 2))).isOne();
    assertThat(sphere.fraction(new Box(3, -0.5, -0.5, 4, 0.5, 0.5))).isZero();
  }

  @Test
  void abuttingBodiesLeaveNoSeam() {
    Shape left = Shapes.box(ONES.times(-1), new Vector3(0.3, 2, 2));
    Shape right = Shapes.box(new Vector3(0.1 + 0.2, -1, -1), ONES.times(2));
    assertThat(left.add(right).fraction(cube(0, 1))).isOne();
    assertThat(left.intersect(right).fraction(cube(0, 1))).isZero();
    assertThat(opaque(left).add(opaque(right)).fraction(square(0, 1))).isCloseTo(1, within(1e-9));
  }

  @Test
  void bodyCombinedWithItself() {
    Shape ball = Shapes.sphere(ORIGIN, 0.9);
    assertThat(ball.subtract(ball).fraction(cube(0, 1))).isZero();
    assertThat(ball.add(ball).fraction(cube(0, 1))).isCloseTo(Math.PI * 0.729 / 6, within(1e-10));
  }

  @Test
  void longChainsNeedNoDeepStack() {
    Shape chain = Shapes.sphere(ORIGIN, 0.25);
    for (int i = 1; i < 5000; i++) {
      chain = chain.add(Shapes.sphere(new Vector3(i, 0), 0.25));
    }
    assertThat(chain.fraction(square(0, 1))).isCloseTo(Math.PI / 32, within(1e-10));
  }

  @Test
  void opaqueShapeIsExactWhereItAloneCrosses() {
    Shape disk = Shapes.sphere(ORIGIN, 0.9);
    Shape everything = Shapes.sphere(ORIGIN, 5);
    Box cell = square(0, 1);
    assertThat(opaque(disk).intersect(opaque(everything)).fraction(cell))
        .isEqualTo(disk.fraction(cell));
    assertThat(disk.intersect(opaque(everything)).fraction(cell)).isEqualTo(disk.fraction(cell));
    assertThat(everything.subtract(opaque(disk)).revolvedFraction(cell))
        .isEqualTo(1 - disk.revolvedFraction(cell));
  }

  @Test
  void opaqueShapeIsSubdividedAtCreases() {
    Shape ball = Shapes.sphere(ORIGIN, 0.9);
    Shape cut = Shapes.halfspace(new Vector3(0.3, 0.4), new Vector3(1, -0.7, 0.2));
    assertThat(opaque(ball).subtract(cut).fraction(square(0, 1)))
        .isCloseTo(ball.subtract(cut).fraction(square(0, 1)), within(1e-9));
    assertThat(opaque(ball).subtract(cut).fraction(cube(0, 1)))
        .isCloseTo(ball.subtract(cut).fraction(cube(0, 1)), within(1e-5));
  }

  @Test
  void badArgumentsAreNamed() {
    assertRefused(() -> Shapes.sphere(ORIGIN, -1), "radius must be a positive number");
    assertRefused(() -> Shapes.sphere(new Vector3(Double.NaN, 0), 1), "center");
    assertRefused(() -> Shapes.ellipsoid(ORIGIN, new Vector3(1, 0, 1)), "radii");
    assertRefused(() -> Shapes.box(ONES, ORIGIN), "max must be greater than min");
    assertRefused(() -> Shapes.cylinder(ONES, ONES, 1), "from and to");
    assertRefused(() -> Shapes.torus(ORIGIN, 1, 0), "minor radius");
    assertRefused(() -> Shapes.halfspace(ORIGIN, ORIGIN), "normal must not be zero");
    assertRefused(() -> Shapes.superellipsoid(ORIGIN, ONES, 0), "exponent");
    assertRefused(() -> Shapes.star(ORIGIN, 1, 2, 5), "amplitude");
    assertRefused(() -> Shapes.spiral(ORIGIN, 1, 1, 1, 0, 0), "segments");
    assertRefused(() -> Shapes.sphere(ORIGIN, 1).fraction(cube(1, 0)), "positive sides");
    assertRefused(() -> Shapes.sphere(ORIGIN, 1).revolvedFraction(square(-1, 1)), "x >= 0");
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }
}
