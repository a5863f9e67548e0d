package vvof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FluidCaseTest {
  private static final CaseFile POOL =
      CaseFile.parse(
              "pool",
              """
              grid = { size = [1, 1], cells = [8, 8] }
              shape = [{ type = "halfspace", point = [0, 0.3], normal = [0, 1] }]
              fluid = { body = { density = 1, viscosity = 0.01 } }
              time = { end = 0.25 }
              """)
          .withThreads(1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fluid.body.density    | 0                                   | fluid.body.density
          fluid.body.viscosity  | -1                                  | fluid.body.viscosity
          fluid.surface_tension | -1                                  | fluid.surface_tension
          fluid.surroundings    | { density = 1e-9, viscosity = 0 }   | a free surface
          fluid.surroundings    | { density = 1 }                     | viscosity
          fluid.initial_velocity| ["sqrt(-1 - x)", 0]                 | the initial velocity is NaN
          fluid.pressure        | "log(-x)"                           | the outside pressure is NaN
          boundary.xmin         | { velocity = [1, 0] }               | an inflow into a closed box
          boundary.xmin         | { slip_length = -1 }                | boundary.xmin.slip_length
          boundary.xmin         | { open = true, slip_length = 0 }    | on an open side
          boundary.xmin         | { brings = "body" }                 | needs a velocity
          boundary.xmin         | { pinned = true, hold_angle = 80 }  | hold_angle
          motion.curvature      | 1                                   | cannot go with [fluid]
          capillary             | { surface_tension = 1 }             | each give the motion
          scheme.advection      | "ciam"                              | the standard method
          time.step_factor      | 2                                   | time.step_factor must be at most 1
          solid                 | { type="box", min=[-9,-9], max=[9,9] } | the solids fill the whole box
          grid.cells            | [60000, 60000]                      | MB of memory
          """)
  void badInputIsNamed(String key, String value, String cause) {
    assertThatThrownBy(() -> POOL.with(key, value).run())
        .isInstanceOf(CaseException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"\"open\"", "{ slip_length = 0 }", "{ velocity = [1, 0] }"})
  void aSidesKeysNeedAFluid(String side) {
    assertThatThrownBy(() -> CaseFile.named("circle").with("boundary.ymax", side).run())
        .isInstanceOf(CaseException.class)
        .hasMessageContaining("[fluid]");
  }

  /** The whole floor rises at 1, and brings the body unless it is told otherwise. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{ velocity = [0, 1] }|0.55", "{ velocity = [0, 1], brings = 'surroundings' }|0.3"})
  void anInflowBringsWhatItIsToldTo(String floor, double volume) {
    CaseResult result =
        POOL.with("boundary.ymin", floor)
            .with("boundary.ymax", "open")
            .with("fluid.surroundings", "{ density = 0.5, viscosity = 0 }")
            .run();
    assertThat(result.last("volume")).isCloseTo(volume, within(1e-12));
    assertThat(result.last("velocity_y")).isCloseTo(1, within(1e-6));
    assertThat(result.last("max_speed")).isCloseTo(1, within(1e-6));
    assertThat(result.last("kinetic_energy")).isCloseTo(0.25 * (1 + volume), within(1e-6));
  }
}
