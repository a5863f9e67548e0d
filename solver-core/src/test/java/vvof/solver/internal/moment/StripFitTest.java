package vvof.solver.internal.moment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class StripFitTest {
  @Test
  void theMomentsOfATriangleAreExact() {
    double root = Math.sqrt(0.5);
    assertThat(moments(root, root, -1, 0))
        .containsExactly(new double[] {0.5, -1.0 / 12, -1.0 / 12, 0, 0, 0}, within(1e-15));
  }

  @Property(tries = 200, seed = "1")
  void aHalfPlaneIsFoundAgain(
      @ForAll @DoubleRange(max = 6.28) double angle,
      @ForAll @DoubleRange(min = -0.45, max = 0.45) double offset) {
    assertFound(moments(Math.cos(angle), Math.sin(angle), -1, offset));
  }

  @Property(tries = 200, seed = "2")
  void aStripIsFoundAgain(
      @ForAll @DoubleRange(max = 6.28) double angle,
      @ForAll @DoubleRange(min = -0.3, max = 0) double low,
      @ForAll @DoubleRange(min = 0.15, max = 0.35) double width) {
    assertFound(moments(Math.cos(angle), Math.sin(angle), low, low + width));
  }

  private static void assertFound(double[] wanted) {
    double[] strip = new double[StripFit.NUMBERS];
    new StripFit().fit(wanted[0], wanted, 0, strip, 0);
    double[] found = moments(strip[0], strip[1], strip[2], strip[3]);
    assertThat(strip[4] > 0 ? found[0] : 1 - found[0]).isCloseTo(wanted[0], within(1e-14));
    for (int k = 1; k < Polygon.MOMENTS; k++) {
      assertThat(strip[4] * found[k]).isCloseTo(wanted[k], within(1e-4));
    }
  }

  private static double[] moments(double nx, double ny, double low, double high) {
    double[] sums = new double[Polygon.MOMENTS];
    new Polygon().slab(0, -0.5, 0.5).between(nx, ny, low, high).addMoments(1, sums);
    return sums;
  }
}
