package vvof.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of the VOFTools manual's chapter 4. Its examples are in the command's tests. */
class StandardCellTest {
  private static final double RADIUS = 0.325;

  @ParameterizedTest
  @CsvSource({
    "DODECAHEDRON, 20, 12",
    "ICOSAHEDRON, 12, 20",
    "COMPLEX_POLYHEDRON, 32, 18",
    "HEXAHEDRON, 8, 6",
    "STELLATED_DODECAHEDRON, 32, 60",
    "STELLATED_ICOSAHEDRON, 32, 60"
  })
  void theSolidsAreOfTheirKind(StandardCell standard, int vertices, int faces) {
    assertThat(standard.cell().vertices()).hasSize(vertices);
    assertThat(standard.cell().faces()).hasSize(faces);
  }

  @Test
  void theRegularSolidsHaveTheirTextbookVolumes() {
    double root5 = Math.sqrt(5);
    assertThat(StandardCell.DODECAHEDRON.cell().volume())
        .isCloseTo(2 * (5 + root5) / Math.sqrt(27), within(1e-14));
    assertThat(StandardCell.ICOSAHEDRON.cell().volume())
        .isCloseTo(2 * Math.sqrt(10 + 2 * root5) / 3, within(1e-14));
  }

  @Test
  void thePyramidIsCutAsInTheManual() {
    Cell pyramid = StandardCell.PENTAGONAL_PYRAMID.cell();
    Vector3 normal = new Vector3(0, -1, 0);
    assertThat(pyramid.placePlane(normal, 0.55).constant()).isCloseTo(0.46394, within(1e-5));
    assertThat(pyramid.volumeInside(new Plane(normal, 0.77)) / pyramid.volume())
        .isCloseTo(0.96006, within(1e-5));
    assertThat(pyramid.cut(new Plane(normal, 0.18)).section().faces()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"SQUARE, 256", "HOLLOW_SQUARE, 256", "CUBE, 48", "HOLLOW_CUBE, 48"})
  void initialFractionsConvergeAtSecondOrder(StandardCell standard, int finest) {
    double angle = 2 * Math.acos(0.25 / RADIUS);
    double exact =
        switch (standard) {
          case SQUARE -> Math.PI * RADIUS * RADIUS;
          case HOLLOW_SQUARE -> 8.0 / 3 * RADIUS * RADIUS * (angle - Math.sin(angle));
          case CUBE -> 4.0 / 3 * Math.PI * Math.pow(RADIUS, 3);
          default -> 16.0 / 7 * Math.PI * Math.pow(RADIUS - 0.25, 2) * (2 * RADIUS + 0.25);
        };
    Cell cell = standard.cell();
    Vector3 center = cell.centroid();
    ImplicitFunction.Values ball =
        (x, y, z) -> Math.pow(new Vector3(x, y, z).minus(center).length(), 2) - RADIUS * RADIUS;
    double coarse = cell.fractionInside(ball, finest / 4, 10) - exact;
    double fine = cell.fractionInside(ball, finest, 10) - exact;
    assertThat(Math.log(coarse / fine) / Math.log(4)).isCloseTo(2, within(0.1));
  }

  @Test
  void theToleranceSkipsCellsThatLookFarFromTheSurface() {
    Cell square = StandardCell.SQUARE.cell();
    ImplicitFunction.Values disc = (x, y, z) -> Math.hypot(x - 0.5, y - 0.5) - 0.25;
    assertThat(square.fractionInside(disc, 40, 0.5)).isCloseTo(Math.PI / 16, within(1e-3));
    assertThat(square.fractionInside(disc, 40, 0.4)).isZero();
    assertThat(square.fractionInside((x, y, z) -> -disc.at(x, y, z), 40, 0.4)).isOne();
  }
}
