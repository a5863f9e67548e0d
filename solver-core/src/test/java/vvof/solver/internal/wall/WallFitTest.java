package vvof.solver.internal.wall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Bands;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;

class WallFitTest {
  private static final double RADIUS = 20;
  private static final int FLOOR = 2;

  /** κ R in the cell at the right-hand contact point of a cap that meets the floor at an angle. */
  private static double atContact(double degrees, Wall floor, double pinShift) {
    double angle = Math.toRadians(degrees);
    double contact = 40.5;
    Vector3 center = new Vector3(contact - RADIUS * Math.sin(angle), -RADIUS * Math.cos(angle));
    Domain domain = Bands.box(64, 48).withWall(FLOOR, floor);
    BandIndex cells = Bands.curved(domain, Shapes.sphere(center, RADIUS));
    Rims rims = new Rims(domain);
    if (floor.isPinned()) {
      rims.pin(FLOOR, Pins.of(List.of(new double[] {contact + pinShift, 0, 0.5}), FLOOR));
    }
    return RADIUS * new WallFit(cells, rims).curvature(cells.entry((int) contact, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 60, 90, 120, 150})
  void aCapWithTheWallsAngleHasItsOwnCurvature(double degrees) {
    assertThat(atContact(degrees, new Wall.Sliding(degrees), 0)).isCloseTo(1, within(0.05));
  }

  /** V = -κ, so a line that must advance has less than the cap's curvature. */
  @ParameterizedTest
  @ValueSource(doubles = {30, 90, 150})
  void anotherAngleDrivesTheLineTowardsIt(double degrees) {
    assertThat(atContact(degrees, new Wall.Sliding(degrees - 10), 0)).isNegative();
    assertThat(atContact(degrees, new Wall.Sliding(degrees + 10), 0)).isGreaterThan(2);
  }

  @Test
  void aPinPullsOnlyWhenTheLineIsOffIt() {
    Wall rim = new Wall.Rim(OptionalDouble.empty());
    assertThat(atContact(70, rim, 0)).isCloseTo(1, within(0.1));
    assertThat(atContact(70, rim, 0.2)).isNegative();
    assertThat(atContact(70, rim, -0.2)).isGreaterThan(2);
  }
}
