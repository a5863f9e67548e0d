package vvof.solver;

import java.util.Objects;
import java.util.stream.Stream;
import vvof.solver.internal.advection.FlowField;

/**
 * A prescribed flow that carries the body. One given by a stream function or a vector potential is
 * divergence-free on the grid, so it keeps the volume to rounding.
 */
public final class Flow {
  final FlowField field;

  private Flow(FlowField.Kind kind, SpaceTimeFunction... functions) {
    field = new FlowField(kind, Stream.of(functions).map(Flow::component).toList());
  }

  private static FlowField.Component component(SpaceTimeFunction function) {
    Objects.requireNonNull(function);
    return (xs, ys, zs) -> function.onLattice(xs, ys, zs)::sample;
  }

  /** A flow from its components, one for each axis of the grid. */
  public static Flow velocity(SpaceTimeFunction... components) {
    return new Flow(FlowField.Kind.VELOCITY, components);
  }

  /** The 2D flow u = ∂ψ/∂y, v = -∂ψ/∂x. On an axisymmetric grid both are divided by x. */
  public static Flow streamFunction(SpaceTimeFunction psi) {
    return new Flow(FlowField.Kind.STREAM_FUNCTION, psi);
  }

  /** The 3D flow u = ∇ × A. */
  public static Flow vectorPotential(
      SpaceTimeFunction x, SpaceTimeFunction y, SpaceTimeFunction z) {
    return new Flow(FlowField.Kind.VECTOR_POTENTIAL, x, y, z);
  }

  void checkFits(Grid grid) {
    int dimensions = field.kind() == FlowField.Kind.STREAM_FUNCTION ? 2 : field.components().size();
    if (dimensions != grid.dimensions()) {
      throw new IllegalArgumentException(
          "the flow has " + dimensions + " components, but the grid is " + grid.dimensions() + "D");
    }
  }
}
