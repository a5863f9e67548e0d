package vvof.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import vvof.geometry.internal.mesh.Mesh;
import vvof.geometry.internal.mesh.MeshShape;

class MeshDistanceTest {
  /** The tetrahedron x, y, z > 0, x + y + z < 8, whose long faces cross many cells. */
  private static final Mesh CORNER =
      new Mesh(
              new double[] {0, 0, 0, 8, 0, 0, 0, 8, 0, 0, 0, 8},
              new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3})
          .closed();

  private static final ImplicitFunction.Values DISTANCE =
      new MeshShape(CORNER, new double[] {-3.1, -3.2, -3.3}, 1, new int[] {14, 14, 14})
          .distanceNear(new Box(-3, -3, -3, 10, 10, 10))
          .orElseThrow();

  /** Inside, and outside the square corner, the distance has a closed form. */
  @Property(tries = 300, seed = "1")
  void itIsExactAtFacesEdgesAndVertices(
      @ForAll @DoubleRange(min = -2, max = 2.6) double x,
      @ForAll @DoubleRange(min = -2, max = 2.6) double y,
      @ForAll @DoubleRange(min = -2, max = 2.6) double z) {
    double outside = new Vector3(Math.min(x, 0), Math.min(y, 0), Math.min(z, 0)).length();
    double inside = Math.min(Math.min(x, y), Math.min(z, (8 - x - y - z) / Math.sqrt(3)));

    assertThat(DISTANCE.at(x, y, z)).isCloseTo(outside > 0 ? outside : -inside, within(1e-9));
  }

  @Property(tries = 100, seed = "2")
  void pastASharpTipItIsPositive(
      @ForAll @DoubleRange(min = -1, max = 1) double y,
      @ForAll @DoubleRange(min = -1, max = 1) double z) {
    assertThat(DISTANCE.at(10, y, z)).isCloseTo(Math.sqrt(4 + y * y + z * z), within(1e-9));
  }
}
