package vvof.geometry;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.geometry.Cells.cube;
import static vvof.geometry.Cells.square;

import org.junit.jupiter.api.Test;

/** Fractions summed over a grid against exact volumes. */
class ShapeVolumeTest {
  private static final double UNIT_BALL = 4 * PI / 3;
  private static final Vector3 CENTER = new Vector3(0.513, 0.493, 0.5071);
  private static final Vector3 PLANAR_CENTER = new Vector3(0.513, 0.493);

  private static void assertVolume(Shape shape, Box domain, int levels, double exact) {
    assertThat(new Cells(shape, domain, levels).volume()).isCloseTo(exact, within(1e-10 * exact));
  }

  @Test
  void sphereAtAnyResolution() {
    for (int levels = 0; levels <= 5; levels++) {
      assertVolume(Shapes.sphere(CENTER, 0.25), cube(0, 1), levels, UNIT_BALL / 64);
      assertVolume(Shapes.sphere(PLANAR_CENTER, 0.25), square(0, 1), levels, PI / 16);
    }
  }

  @Test
  void bodiesFarSmallerThanACell() {
    assertVolume(Shapes.sphere(CENTER, 1e-6), cube(0, 1), 2, UNIT_BALL * 1e-18);
    Shape plate = Shapes.box(new Vector3(0.1, 0.2, 0.3), new Vector3(0.2, 0.4, 0.3001));
    assertVolume(plate, cube(0, 1), 0, 2e-6);
    Shape shell = Shapes.sphere(CENTER, 0.3).subtract(Shapes.sphere(CENTER, 0.299));
    assertVolume(shell, cube(0, 1), 4, UNIT_BALL * (Math.pow(0.3, 3) - Math.pow(0.299, 3)));
  }

  @Test
  void bodiesFarFromTheOrigin() {
    Vector3 center = CENTER.plus(new Vector3(1e6, 1e6, 1e6));
    Box domain = cube(1e6, 1e6 + 1);
    assertThat(new Cells(Shapes.sphere(center, 0.25), domain, 4).volume())
        .isCloseTo(UNIT_BALL / 64, withinPercentage(1e-7));
    assertThat(new Cells(Shapes.torus(center, 0.25, 0.125), domain, 4).volume())
        .isCloseTo(PI * PI / 128, withinPercentage(1e-7));
  }

  @Test
  void anyUnitOfLength() {
    for (double unit : new double[] {1e-9, 1e9}) {
      Shape torus = Shapes.torus(CENTER.times(unit), 0.25 * unit, 0.125 * unit);
      assertVolume(torus, cube(0, unit), 4, PI * PI / 128 * Math.pow(unit, 3));
    }
  }

  @Test
  void ellipsoidAndEllipse() {
    Shape ellipsoid = Shapes.ellipsoid(CENTER, new Vector3(0.35, 0.1, 0.15));
    assertVolume(ellipsoid, cube(0, 1), 4, UNIT_BALL * 0.35 * 0.1 * 0.15);
    Shape ellipse = Shapes.ellipsoid(PLANAR_CENTER, new Vector3(0.35, 0.1));
    assertVolume(ellipse, square(0, 1), 4, PI * 0.035);
  }

  @Test
  void torusTangentToGridPlanes() {
    Shape torus = Shapes.torus(new Vector3(0.5, 0.5, 0.5), 0.25, 0.125);
    assertVolume(torus, cube(0, 1), 5, PI * PI / 128);
  }

  @Test
  void tiltedCylinder() {
    Vector3 from = new Vector3(0.2, 0.3, 0.4);
    Vector3 to = new Vector3(0.7, 0.6, 0.65);
    assertVolume(
        Shapes.cylinder(from, to, 0.1), cube(0, 1), 4, PI * 0.01 * to.minus(from).length());
    Shape strip = Shapes.cylinder(new Vector3(0.2, 0.3), new Vector3(0.6, 0.6), 0.1);
    assertVolume(strip, square(0, 1), 4, 0.1);
  }

  @Test
  void octahedronAndDiamond() {
    assertVolume(Shapes.octahedron(CENTER, 0.3), cube(0, 1), 0, 0.036);
    assertVolume(Shapes.octahedron(CENTER, 0.3), cube(0, 1), 4, 0.036);
    assertVolume(Shapes.octahedron(PLANAR_CENTER, 0.3), square(0, 1), 3, 0.18);
  }

  @Test
  void superellipsoid() {
    // The unit ball of the 4-norm has the volume (2 Γ(5/4))³ / Γ(7/4).
    double exact = Math.pow(2 * 0.906402477055477, 3) / 0.9190625268488832 / 64;
    Shape shape = Shapes.superellipsoid(CENTER, new Vector3(0.25, 0.25, 0.25), 4);
    assertVolume(shape, cube(0, 1), 4, exact);
  }

  @Test
  void crossedCylinders() {
    Shape alongX = Shapes.cylinder(new Vector3(0, 0.51, 0.52), new Vector3(1, 0.51, 0.52), 0.3);
    Shape alongY = Shapes.cylinder(new Vector3(0.49, 0, 0.52), new Vector3(0.49, 1, 0.52), 0.3);
    assertVolume(alongX.intersect(alongY), cube(0, 1), 4, 16 * 0.027 / 3);
  }

  @Test
  void dumbbell() {
    Vector3 left = new Vector3(30, 50, 50);
    Vector3 right = new Vector3(70, 50, 50);
    Shape shape =
        Shapes.sphere(left, 10).add(Shapes.sphere(right, 10)).add(Shapes.cylinder(left, right, 5));
    double cap = 10 - Math.sqrt(75);
    double exact = 2 * (1000 * UNIT_BALL - PI * cap * cap * (10 - cap / 3) + 25 * PI * (10 + cap));
    assertThat(exact).isCloseTo(10051.08, within(0.005));
    assertVolume(shape, cube(0, 128), 7, exact);
  }

  @Test
  void star() {
    assertVolume(Shapes.star(new Vector3(50, 50), 25, 10, 8), square(0, 128), 7, 675 * PI);
    assertVolume(Shapes.star(new Vector3(50, 50), 25, 10, 5), square(0, 100), 4, 675 * PI);
  }

  @Test
  void spiral() {
    Shape spiral = Shapes.spiral(new Vector3(50, 50), 50, 2.5, 3.5, 400, 3);
    assertThat(new Cells(spiral, square(0, 128), 7).volume()).isCloseTo(2002.877, within(5e-4));
  }

  @Test
  void zalesakDisk() {
    Shape slot = Shapes.box(new Vector3(0.47, 0.6), new Vector3(0.53, 0.8));
    Shape disk = Shapes.sphere(new Vector3(0.5, 0.75), 0.15).subtract(slot);
    double belowCenter = 0.03 * Math.sqrt(0.0225 - 0.0009) + 0.0225 * Math.asin(0.2);
    assertVolume(disk, square(0, 1), 6, PI * 0.0225 - 0.06 * 0.05 - belowCenter);
  }

  @Test
  void solidsOfRevolution() {
    Shape onAxis = Shapes.sphere(new Vector3(0, 0.51), 0.3);
    Shape offAxis = Shapes.sphere(PLANAR_CENTER, 0.2);
    Shape cone = Shapes.octahedron(new Vector3(0, 0.51), 0.3);
    for (int levels : new int[] {0, 5}) {
      assertThat(new Cells(onAxis, square(0, 1), levels).revolvedVolume())
          .isCloseTo(UNIT_BALL * 0.027, within(1e-11));
      assertThat(new Cells(offAxis, square(0, 1), levels).revolvedVolume())
          .isCloseTo(2 * PI * 0.513 * PI * 0.04, within(1e-11));
      assertThat(new Cells(cone, square(0, 1), levels).revolvedVolume())
          .isCloseTo(2 * PI * 0.027 / 3, within(1e-14));
    }
  }
}
