package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RayleighPlessetTest {
  /** Rayleigh's √(3π/2) Γ(5/6) / Γ(1/3). */
  private static final double COLLAPSE_TIME = 0.914681357;

  private static RayleighPlesset.Builder cavity() {
    return RayleighPlesset.builder(1).farPressure(time -> 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e3})
  void anEmptyCavityCollapsesAsRayleighFoundInAnyUnits(double size) {
    RayleighPlesset bubble =
        RayleighPlesset.builder(size).density(1000).farPressure(time -> 1e5).build();
    double collapse = COLLAPSE_TIME * size / 10;
    assertThat(bubble.radius(0.5 * collapse) / size).isCloseTo(0.886970673, within(1e-8));
    assertThat(bubble.radius(0.95 * collapse) / size).isCloseTo(0.385253516, within(1e-8));
    assertThat(bubble.radius(0.999999 * collapse)).isPositive();
    assertThat(bubble.radius(1.000001 * collapse)).isZero();
    assertThat(bubble.wallSpeed(2 * collapse)).isNegative();
  }

  @Test
  void aGasBubbleKeepsItsEnergyThroughRebounds() {
    RayleighPlesset bubble = cavity().vaporPressure(0.1).gas(0.05, 1.4).surfaceTension(0.2).build();
    double start = energy(1, 0);
    int rebounds = 0;
    for (int n = 1; n <= 500; n++) {
      double speed = bubble.wallSpeed(0.01 * n);
      assertThat(energy(bubble.radius(0.01 * n), speed)).isCloseTo(start, within(1e-8));
      rebounds += speed > 0 && bubble.wallSpeed(0.01 * (n - 1)) < 0 ? 1 : 0;
    }
    assertThat(rebounds).isGreaterThan(1);
  }

  /** Kinetic, pressure, gas and surface energy, over 4π. */
  private static double energy(double radius, double speed) {
    return Math.pow(radius, 3) * (speed * speed / 2 + 0.9 / 3)
        + 0.05 / 1.2 * Math.pow(radius, -1.2)
        + 0.2 * radius * radius;
  }

  @Test
  void theFarPressureOfAChosenRadiusGivesThatRadius() {
    RayleighPlesset bubble =
        RayleighPlesset.builder(1)
            .wallSpeed(0.3)
            .density(2)
            .viscosity(0.7)
            .farPressure(
                time -> {
                  double radius = 1 + 0.3 * Math.sin(time);
                  double speed = 0.3 * Math.cos(time);
                  return -2 * (radius * (1 - radius) + 1.5 * speed * speed) - 2.8 * speed / radius;
                })
            .build();
    assertThat(bubble.radius(4)).isCloseTo(1 + 0.3 * Math.sin(4), within(1e-9));
  }

  @Test
  void aLateJumpInPressureStartsTheSameCollapse() {
    RayleighPlesset bubble = cavity().farPressure(time -> time < 3 ? 0 : 1).build();
    assertThat(bubble.radius(3 + 0.5 * COLLAPSE_TIME)).isCloseTo(0.886970673, within(1e-7));
  }

  @Test
  void theOrderOfQuestionsDoesNotChangeTheBits() {
    RayleighPlesset asked = cavity().build();
    asked.radius(0.9);
    asked.radius(0.1);
    assertThat(asked.wallSpeed(0.4)).isEqualTo(cavity().build().wallSpeed(0.4));
  }

  @Test
  void anUndefinedPressureIsNamed() {
    RayleighPlesset bubble = cavity().farPressure(time -> Math.sqrt(0.1 - time)).build();
    assertThatThrownBy(() -> bubble.radius(0.2))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("far pressure");
  }

  @Test
  void theInterfaceFollowsTheRadius() {
    Simulation simulation =
        Setups.start(
            Grid.of(new double[3], 0.0625, 20, 20, 20),
            Setups.ball(0, 0, 0, 1),
            Motion.none().withSpeed(cavity().build()));
    double octant = Setups.runTo(simulation, 0.95 * COLLAPSE_TIME).field().volume();
    assertThat(Math.cbrt(6 * octant / Math.PI)).isCloseTo(0.385253516, within(2e-3));
  }
}
