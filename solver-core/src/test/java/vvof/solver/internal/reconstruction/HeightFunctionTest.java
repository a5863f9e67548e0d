package vvof.solver.internal.reconstruction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Bands;
import vvof.solver.internal.grid.Face;

class HeightFunctionTest {
  /** The largest errors over the cells, and the number of cells whose heights were complete. */
  private record Errors(double curvature, double normal, double point, int complete, int cells) {}

  private static Errors ofBall(int dimensions, double radius) {
    int side = (int) (2 * radius) + 12;
    Vector3 center =
        new Vector3(0.5 * side + 0.31, 0.5 * side - 0.17, dimensions == 2 ? 0 : 0.5 * side + 0.23);
    BandIndex cells =
        Bands.of(
            dimensions == 2 ? Bands.box(side, side) : Bands.box(side, side, side),
            Shapes.sphere(center, radius));
    Band band = cells.band;
    HeightFunction heights = new HeightFunction(cells, Stencil.WIDE);
    IntStream.range(Band.FIRST, band.end).forEach(heights.columns::measure);
    double[] worst = new double[3];
    int complete = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      if (heights.curvature(band, cell, Face.axis(band.top[cell]), Face.sign(band.top[cell]))) {
        Vector3 ray = Bands.point(band, cell).minus(center);
        worst[0] =
            Math.max(worst[0], Math.abs(band.curvature[cell] * radius / (dimensions - 1) - 1));
        worst[1] = Math.max(worst[1], ray.normalized().minus(Bands.normal(band, cell)).length());
        worst[2] = Math.max(worst[2], Math.abs(ray.length() - radius));
        complete++;
      }
    }
    return new Errors(worst[0], worst[1], worst[2], complete, band.size());
  }

  /** Plain differences would err by about (h / R)², which is 4e-3 here. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aBallsCurvatureIsRightToMoreThanSecondOrder(int dimensions) {
    Errors coarse = ofBall(dimensions, 8);
    Errors fine = ofBall(dimensions, 16);
    assertThat(fine.complete()).isGreaterThan(fine.cells() * 9 / 10);
    assertThat(fine.curvature()).isLessThan(1e-3).isLessThan(coarse.curvature() / 6);
    assertThat(fine.normal()).isLessThan(4e-3).isLessThan(coarse.normal() / 3);
    assertThat(fine.point()).isLessThan(4e-3).isLessThan(coarse.point() / 3);
  }

  @Test
  void aSheetThinnerThanACellHasNoHeights() {
    BandIndex cells =
        Bands.of(Bands.box(16, 16), Shapes.box(new Vector3(-1, 8.2), new Vector3(17, 8.7)));
    HeightFunction heights = new HeightFunction(cells, Stencil.WIDE);
    IntStream.range(Band.FIRST, cells.band.end).forEach(heights.columns::measure);
    assertThat(heights.curvature(cells.band, cells.entry(8, 8, 0), 1, 1)).isFalse();
  }
}
