package vvof.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Laws of measure, on random shapes whose surfaces pass through the unit cell. */
class ShapePropertiesTest {
  private static final double TOLERANCE = 1e-9;

  @Property(tries = 300, seed = "1")
  void fractionIsTheMeanOverTheHalvedCell(@ForAll long seed, @ForAll boolean planar) {
    Random random = new Random(seed);
    Shape shape = crossing(random, planar);
    for (int extra = random.nextInt(3); extra > 0; extra--) {
      Shape other = crossing(random, planar);
      shape = random.nextBoolean() ? shape.add(other) : shape.subtract(other);
    }
    double mean = cell(planar).children().stream().mapToDouble(shape::fraction).sum();
    assertThat(shape.fraction(cell(planar)))
        .isBetween(0.0, 1.0)
        .isCloseTo(mean / (planar ? 4 : 8), within(TOLERANCE));
  }

  @Property(tries = 200, seed = "2")
  void unionAndIntersectionAddUpToTheirOperands(@ForAll long seed, @ForAll boolean planar) {
    Random random = new Random(seed);
    Shape a = crossing(random, planar);
    Shape b = crossing(random, planar);
    Box cell = cell(planar);
    double common = a.intersect(b).fraction(cell);
    assertThat(a.add(b).fraction(cell) + common)
        .isCloseTo(a.fraction(cell) + b.fraction(cell), within(TOLERANCE));
    assertThat(a.subtract(b).fraction(cell) + common)
        .isCloseTo(a.fraction(cell), within(TOLERANCE));
  }

  @Property(tries = 100, seed = "3")
  void revolvedFractionIsTheWeightedMeanOverTheHalvedCell(@ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = crossing(random, true).subtract(crossing(random, true));
    double mean = 0;
    for (Box child : cell(true).children()) {
      mean += shape.revolvedFraction(child) * child.center().x() / 2;
    }
    assertThat(shape.revolvedFraction(cell(true))).isCloseTo(mean, within(TOLERANCE));
  }

  private static Box cell(boolean planar) {
    return planar ? Cells.square(0, 1) : Cells.cube(0, 1);
  }

  private static Shape crossing(Random random, boolean planar) {
    Vector3 point =
        new Vector3(random.nextDouble(), random.nextDouble(), planar ? 0 : random.nextDouble());
    Vector3 normal = direction(random, planar);
    double radius = Math.exp(random.nextDouble(0.5, 5));
    Vector3 center = point.minus(normal.times(radius));
    Vector3 tangent = normal.cross(planar ? new Vector3(0, 0, 1) : direction(random, false));
    return switch (random.nextInt(5)) {
      case 0 -> Shapes.halfspace(point, normal);
      case 1 -> Shapes.sphere(center, radius);
      case 2 -> Shapes.cylinder(center, center.plus(tangent.times(20)), radius);
      case 3 -> Shapes.torus(center.minus(new Vector3(2 * radius, 0)), 2 * radius, radius);
      default -> Shapes.box(point, point.plus(new Vector3(2, 2, planar ? 0 : 2)));
    };
  }

  private static Vector3 direction(Random random, boolean planar) {
    return new Vector3(
            random.nextGaussian(), random.nextGaussian(), planar ? 0 : random.nextGaussian())
        .normalized();
  }
}
