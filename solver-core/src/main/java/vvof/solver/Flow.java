package vvof.solver;

import java.util.List;

/**
 * A prescribed flow that carries the body. One given by a stream function or a vector potential is
 * divergence-free on the grid, so it keeps the volume to rounding.
 */
public final class Flow {
  enum Kind {
    VELOCITY,
    STREAM_FUNCTION,
    VECTOR_POTENTIAL
  }

  final Kind kind;
  final List<SpaceTimeFunction> functions;

  private Flow(Kind kind, SpaceTimeFunction... functions) {
    this.kind = kind;
    this.functions = List.of(functions);
  }

  /** A flow from its components, one for each axis of the grid. */
  public static Flow velocity(SpaceTimeFunction... components) {
    return new Flow(Kind.VELOCITY, components);
  }

  /** The 2D flow u = ∂ψ/∂y, v = -∂ψ/∂x. On an axisymmetric grid both are divided by x. */
  public static Flow streamFunction(SpaceTimeFunction psi) {
    return new Flow(Kind.STREAM_FUNCTION, psi);
  }

  /** The 3D flow u = ∇ × A. */
  public static Flow vectorPotential(
      SpaceTimeFunction x, SpaceTimeFunction y, SpaceTimeFunction z) {
    return new Flow(Kind.VECTOR_POTENTIAL, x, y, z);
  }

  void checkFits(Grid grid) {
    int dimensions = kind == Kind.STREAM_FUNCTION ? 2 : functions.size();
    if (dimensions != grid.dimensions()) {
      throw new IllegalArgumentException(
          "the flow has " + dimensions + " components, but the grid is " + grid.dimensions() + "D");
    }
  }
}
