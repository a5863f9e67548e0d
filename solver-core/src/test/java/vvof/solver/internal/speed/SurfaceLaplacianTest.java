package vvof.solver.internal.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.Bands;

class SurfaceLaplacianTest {
  private static final double RADIUS = 14;

  /**
   * Spherical harmonics of degree l have the eigenvalue -l (l + dimensions - 2) / R². The stencil
   * is lopsided where the columns change their axis, which costs up to 7%.
   */
  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
  void harmonicsOfABallAreEigenfunctions(int dimensions, int degree) {
    Vector3 center = new Vector3(20.3, 19.8, dimensions == 2 ? 0 : 20.1);
    Band band =
        Bands.curved(
                dimensions == 2 ? Bands.box(40, 40) : Bands.box(40, 40, 40),
                Shapes.sphere(center, RADIUS))
            .band;
    SurfaceLaplacian laplacian = SurfaceLaplacian.damping(band, new Tension.Isotropic(band));
    laplacian.reserve();
    double[] harmonic = new double[band.end];
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      Vector3 ray = Bands.point(band, cell).minus(center).normalized();
      harmonic[cell] = degree == 1 ? ray.x() : ray.x() * ray.y();
      laplacian.build(cell);
    }
    double product = 0;
    double norm = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double area = CellAreas.area(band, cell);
      product += area * harmonic[cell] * laplacian.apply(harmonic, cell);
      norm += area * harmonic[cell] * harmonic[cell];
      assertThat(laplacian.apply(band.ones, cell)).isCloseTo(0, within(1e-14));
    }
    assertThat(-product / norm * RADIUS * RADIUS)
        .isCloseTo(degree * (degree + dimensions - 2), withinPercentage(10));
  }
}
