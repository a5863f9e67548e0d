package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.CURVATURE;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.cells;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.periodic;
import static vvof.solver.Setups.rectangle;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.uniform;
import static vvof.solver.Setups.unit;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MomentAdvectionTest {
  private static final Scheme MOMENTS = Scheme.standard().withAdvection(Scheme.Advection.MOMENTS);

  /** Winds a disk up until it is thinner than a cell, and unwinds it by t = 4. */
  private static final Motion SWIRL =
      Motion.none()
          .withFlow(
              Flow.streamFunction(
                  (x, y, z, t) ->
                      0.3
                          * Math.sin(Math.PI * x)
                          * Math.sin(Math.PI * y)
                          * Math.cos(Math.PI * t / 4)
                          * (1 + x)));

  private static Simulation.Builder swirl(Scheme scheme) {
    return builder(unit(24, 24), disk(0.4, 0.7, 0.15), SWIRL).scheme(scheme);
  }

  private static double errorOnReturn(Simulation run, double end) {
    double volume = run.field().volume();
    double[] before = cells(run.field());
    double[] after = cells(runTo(run, end).field());
    assertThat(run.field().volume()).isCloseTo(volume, withinPercentage(1e-11));
    return IntStream.range(0, after.length).mapToDouble(n -> Math.abs(after[n] - before[n])).sum();
  }

  @Test
  void aFilamentThinnerThanACellComesBack() {
    assertThat(errorOnReturn(swirl(MOMENTS).build(), 4))
        .isLessThan(0.5 * errorOnReturn(swirl(Scheme.standard()).build(), 4));
  }

  @Test
  void aSquareKeepsItsCornersAcrossSeams() {
    Simulation.Builder square =
        builder(
            periodic(unit(20, 20)),
            rectangle(0.21, 0.33, 0.58, 0.72),
            Motion.none().withFlow(uniform(1, -2)));
    double plain = errorOnReturn(square.build(), 1);
    assertThat(errorOnReturn(square.scheme(MOMENTS).build(), 1)).isLessThan(0.7 * plain);
  }

  @Test
  void curvatureIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> builder(unit(8, 8), disk(0.5, 0.5, 0.3), CURVATURE).scheme(MOMENTS).build())
        .withMessageContaining("only a prescribed flow");
  }
}
