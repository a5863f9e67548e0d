package vvof.solver;

import java.util.List;
import java.util.Objects;

/**
 * Pressures that are held in turn on the body in some pores, each until rest. See {@link
 * Simulation.Builder#drainage}.
 *
 * @param inlet where the surroundings come in; the body does not leave here
 * @param outlet where the body leaves, and comes back when the pressure falls
 * @param pressures the surroundings' less the body's. With none, rising ones are chosen so that the
 *     curve is resolved
 */
public record Drainage(Side inlet, Side outlet, List<Double> pressures) {
  /** Checks that the sides differ and that the pressures are finite. */
  public Drainage {
    pressures = List.copyOf(pressures);
    if (Objects.requireNonNull(inlet) == Objects.requireNonNull(outlet)) {
      throw new IllegalArgumentException(
          "the inlet and the outlet are both " + inlet.label() + "; choose two sides");
    }
    if (!pressures.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the pressures must be finite");
    }
  }

  /**
   * Checks the sides against a grid.
   *
   * @throws IllegalArgumentException unless both are sides of its box, and plain ones
   */
  public void checkFits(Grid grid) {
    for (Side side : List.of(inlet, outlet)) {
      String name = (side == inlet ? "the inlet " : "the outlet ") + side.label();
      if (side.axis() >= grid.dimensions()) {
        throw new IllegalArgumentException(name + " is no side of a 2D grid");
      }
      if (grid.domain.isAxis(side.face())) {
        throw new IllegalArgumentException(name + " is the axis of this grid");
      }
      if (grid.domain.wall(side.face()).isSolid() || grid.domain.wall(side.face()).isPeriodic()) {
        throw new IllegalArgumentException(
            name + " cannot be periodic or have a contact angle; leave its boundary out");
      }
    }
  }
}
