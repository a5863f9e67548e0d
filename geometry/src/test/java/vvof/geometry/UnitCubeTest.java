package vvof.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class UnitCubeTest {
  @Provide
  Arbitrary<double[]> normals() {
    Arbitrary<Double> component =
        Arbitraries.oneOf(
            Arbitraries.doubles().between(-1, 1).ofScale(12),
            Arbitraries.of(0.0, 1.0, -1.0, 0.5, 1e-8, -1e-16, 1e-200));
    return component
        .array(double[].class)
        .ofSize(3)
        .filter(n -> Math.abs(n[0]) + Math.abs(n[1]) + Math.abs(n[2]) > 1e-20);
  }

  @Provide
  Arbitrary<Double> fractions() {
    return Arbitraries.oneOf(
        Arbitraries.doubles().between(0, 1).ofScale(12), Arbitraries.of(0.0, 1e-15, 0.5, 1.0));
  }

  /** The plain reference: inclusion and exclusion over the corners, in exact arithmetic. */
  private static double byCorners(double[] n, double offset) {
    BigDecimal[] m = new BigDecimal[3];
    for (int axis = 0; axis < 3; axis++) {
      m[axis] = new BigDecimal(Math.abs(n[axis])).max(new BigDecimal("1e-50"));
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int corner = 0; corner < 8; corner++) {
      BigDecimal depth = new BigDecimal(offset);
      for (int axis = 0; axis < 3; axis++) {
        depth = depth.add(m[axis].multiply(BigDecimal.valueOf(0.5 - (corner >> axis & 1))));
      }
      BigDecimal cube = depth.max(BigDecimal.ZERO).pow(3);
      sum = Integer.bitCount(corner) % 2 == 0 ? sum.add(cube) : sum.subtract(cube);
    }
    BigDecimal scale = m[0].multiply(m[1]).multiply(m[2]).multiply(BigDecimal.valueOf(6));
    return sum.divide(scale, MathContext.DECIMAL64).doubleValue();
  }

  @Property(seed = "1", tries = 2000)
  void placingAndCuttingAgreeWithExactArithmetic(
      @ForAll("normals") double[] n, @ForAll("fractions") double fraction) {
    double offset = UnitCube.offset(n[0], n[1], n[2], fraction);
    assertThat(byCorners(n, offset)).isCloseTo(fraction, within(2e-15));
    assertThat(UnitCube.fraction(n[0], n[1], n[2], offset)).isCloseTo(fraction, within(2e-15));
  }

  @Property(seed = "2", tries = 500)
  void theSectionsAreaIsTheSlopeOfTheVolume(@ForAll("normals") double[] n) {
    Vector3 unit = new Vector3(n[0], n[1], n[2]).normalized();
    double offset = UnitCube.offset(unit.x(), unit.y(), unit.z(), 0.23);
    double[] v = new double[UnitCube.SECTION_LENGTH];
    int count = UnitCube.section(unit.x(), unit.y(), unit.z(), offset, v);
    double area = 0;
    for (int a = 0; a < count; a++) {
      int b = (a + 1) % count;
      Vector3 from = new Vector3(v[3 * a], v[3 * a + 1], v[3 * a + 2]);
      area += 0.5 * from.cross(new Vector3(v[3 * b], v[3 * b + 1], v[3 * b + 2])).dot(unit);
    }
    double above = UnitCube.fraction(unit.x(), unit.y(), unit.z(), offset + 1e-6);
    double below = UnitCube.fraction(unit.x(), unit.y(), unit.z(), offset - 1e-6);
    assertThat(area).isCloseTo((above - below) / 2e-6, within(1e-5));
  }

  @Property(seed = "3", tries = 300)
  void aRingsCutMatchesTheRevolvedHalfPlane(
      @ForAll("normals") double[] n, @ForAll("fractions") double fraction) {
    double nx = n[0] == 0 && n[1] == 0 ? 1 : n[0] / Math.hypot(n[0], n[1]);
    double ny = n[1] == 0 ? 0 : n[1] / Math.hypot(n[0], n[1]);
    for (double radius : new double[] {0.5, 3.5}) {
      double offset = UnitRing.offset(nx, ny, fraction, radius);
      Shape half =
          Shapes.halfspace(new Vector3(radius + offset * nx, offset * ny), new Vector3(nx, ny));
      assertThat(half.revolvedFraction(new Box(radius - 0.5, -0.5, 0, radius + 0.5, 0.5, 0)))
          .isCloseTo(fraction, within(1e-9));
    }
  }

  @Example
  void degenerateCutsAreExact() {
    assertThat(UnitCube.fraction(1, 1, 1, -0.5)).isCloseTo(1.0 / 6, within(1e-16));
    assertThat(UnitCube.fraction(1, 1, 1, -1)).isCloseTo(1.0 / 48, within(1e-16));
    assertThat(UnitCube.fraction(-1, -1, -1, 1)).isCloseTo(47.0 / 48, within(2e-16));
    assertThat(UnitCube.fraction(0, 0, 1, 1e-16 - 0.5)).isCloseTo(1e-16, within(3e-17));
    assertThat(UnitCube.offset(-1, 0, 0, 0.3)).isCloseTo(-0.2, within(1e-16));
    assertThat(UnitCube.offset(0, 1, 1, 0.5)).isZero();
    assertThat(UnitCube.offset(0.6, 0.8, 0, 0)).isCloseTo(-0.7, within(2e-16));
  }
}
