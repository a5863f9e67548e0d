package vvof.solver.internal.coarse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.Bands;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.ShapeSampler;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.reconstruction.Stencil;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.support.Workers;

class RefinementProperties {
  private static final Workers ALONE = new Workers(1);

  /** The ball is cut by two mirrors, and the box is no multiple of the factor. */
  @Property(tries = 6, seed = "3")
  void aBallComesBackFromACoarserGrid(
      @ForAll @IntRange(min = 1, max = 2) int halvings,
      @ForAll @DoubleRange(min = 6, max = 8) double coarseRadius,
      @ForAll @DoubleRange(min = 0, max = 4) double shift) {
    int factor = 1 << halvings;
    double radius = factor * coarseRadius;
    Domain box = Bands.box(12 * factor + 1, 12 * factor, 24 * factor + 1);
    Tiles exact =
        ShapeSampler.sample(
            box, Shapes.sphere(new Vector3(0, 0, 11 * factor + shift), radius), ALONE);
    Tiles back = new Tiles(box);
    Refinement.apply(
        Body.of(Coarsening.of(exact, factor), ALONE, Stencil.LOCAL, false), back, factor);
    assertThat(back.content(ALONE)).isCloseTo(exact.content(ALONE), withinPercentage(1e-12));
    double distance = 0;
    for (int tile = 0; tile < back.addressing.tileCount(); tile++) {
      distance += back.difference(exact, tile);
    }
    assertThat(distance / (Math.PI * radius * radius)).isLessThan(0.01 * factor);
  }
}
