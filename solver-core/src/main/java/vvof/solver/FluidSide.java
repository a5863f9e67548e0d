package vvof.solver;

import static vvof.solver.Arguments.nonNegative;
import static vvof.solver.Arguments.require;

import java.util.List;
import java.util.OptionalDouble;
import vvof.solver.internal.fluid.Medium;
import vvof.solver.internal.grid.Domain;

/**
 * What a side of the box does to a {@link Fluid}; the grid's {@link Boundary} sets the contact
 * line. What enters through a side is, at each place, what lay beside it at the start. Immutable.
 */
public final class FluidSide {
  final Medium.Border border;

  private FluidSide(Medium.Border border) {
    this.border = border;
  }

  /** A wall with no friction, which is also a mirror. */
  public static FluidSide slipping() {
    return new FluidSide(Medium.Border.SLIPPING);
  }

  /** A wall with a slip length; 0 is no slip. */
  public static FluidSide wall(double slipLength) {
    return moving(slipLength);
  }

  /** An inflow or a moving wall, with one component of its velocity for each axis. */
  public static FluidSide moving(double slipLength, SpaceTimeFunction... velocity) {
    return new FluidSide(
        new Medium.Border(
            false,
            nonNegative("the slip length", slipLength),
            Fluid.fields(velocity),
            OptionalDouble.empty()));
  }

  /** An opening at the surroundings' pressure. */
  public static FluidSide open() {
    return new FluidSide(
        new Medium.Border(true, Double.POSITIVE_INFINITY, List.of(), OptionalDouble.empty()));
  }

  /**
   * This opening or inflow, with the body's share of all that enters through it: 1 is the body
   * alone.
   */
  public FluidSide bringing(double share) {
    require(border.isPassable(), "a side brings nothing unless it is open or has a velocity");
    require(share >= 0 && share <= 1, "the body's share must be from 0 to 1, not " + share);
    return new FluidSide(
        new Medium.Border(
            border.isOpen(), border.slipLength(), border.velocity(), OptionalDouble.of(share)));
  }

  void check(Domain domain, Side side) {
    if (border.equals(Medium.Border.SLIPPING)) {
      return;
    }
    String what = ", so the fluid can have no condition there";
    require(side.axis() < domain.dimensions(), "a 2D grid has no side " + side.label());
    require(!domain.wall(side.face()).isPeriodic(), side.label() + " is periodic" + what);
    require(!domain.isAxis(side.face()), "xmin is the axis of this grid" + what);
    require(
        border.velocity().isEmpty() || border.velocity().size() == domain.dimensions(),
        "the velocity of " + side.label() + " needs one component for each axis");
  }
}
