package vvof.solver.internal.fluid;

import java.util.List;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.StepFailure;

/**
 * The velocities on the box's sides and in the ghosts past them. With a slip length λ and the
 * wall's velocity w, a ghost is w + (u - w) (2λ - 1) / (2λ + 1). An open side has no shear.
 */
final class Borders {
  /** Which velocities the sides have. */
  enum Values {
    /** The user's. */
    GIVEN,
    /** None, as in a change to a velocity. */
    ZERO
  }

  /** In a closed box, flows in and out that differ by less than this part are made to agree. */
  private static final double SMALL_IMBALANCE = 0.01;

  private final Space space;
  private final Lattice lattice;
  private final List<Medium.Border> sides;
  private final boolean closed;

  /** By side and component, the given velocities over a layer; nothing at a wall at rest. */
  private final double[][][] given = new double[6][0][];

  Borders(Space space, Medium medium) {
    this.space = space;
    lattice = space.lattice;
    sides = medium.sides();
    closed = sides.stream().noneMatch(Medium.Border::isOpen);
    for (int side = 0; side < 2 * lattice.dimensions; side++) {
      given[side] =
          new double[sides.get(side).velocity().size()][lattice.layerSize(Face.axis(side))];
    }
  }

  /** The position of a side's faces along its axis. */
  private int layer(int side) {
    return side % 2 * lattice.cells[Face.axis(side)];
  }

  /** Reads the user's velocities at a time, and returns the largest. */
  double moveTo(double time) {
    double in = 0;
    double out = 0;
    double fastest = 0;
    for (int side = 0; side < 2 * lattice.dimensions; side++) {
      for (int component = 0; component < given[side].length; component++) {
        double[] values = given[side][component];
        for (int m = 0; m < values.length; m++) {
          int n = lattice.inLayer(Face.axis(side), layer(side), m);
          values[m] = read(side, component, n, time);
          fastest = Math.max(fastest, Math.abs(values[m]));
          double flow = component == Face.axis(side) ? outflow(side, n, values[m]) : 0;
          in += Math.max(0, -flow);
          out += Math.max(0, flow);
        }
      }
    }
    if (closed && in != out) {
      balance(in, out, fastest, time);
    }
    return fastest;
  }

  private double read(int side, int component, int n, double time) {
    Domain domain = space.domain;
    double x = coordinate(side, component, n, 0);
    double y = coordinate(side, component, n, 1);
    double z = coordinate(side, component, n, 2);
    double value =
        sides
            .get(side)
            .velocity()
            .get(component)
            .at(domain.coordinate(0, x), domain.coordinate(1, y), domain.coordinate(2, z), time);
    if (!Double.isFinite(value)) {
      throw new StepFailure(
          time,
          "the velocity of "
              + Face.label(side)
              + " is "
              + value
              + " at "
              + domain.describe(x, y, z));
    }
    return component == Face.axis(side) && space.aperture(component, n) == 0
        ? 0
        : value / domain.spacing();
  }

  /** Of a component's place on a side. A ghost takes the place that it stands for. */
  private double coordinate(int side, int component, int n, int axis) {
    int count = lattice.cells[axis];
    int position = lattice.position(n, axis);
    if (axis == Face.axis(side)) {
      return position;
    }
    position = lattice.periodic[axis] ? Math.floorMod(position, count) : Math.max(0, position);
    return axis == component ? Math.min(position, count) : Math.min(position, count - 1) + 0.5;
  }

  private double outflow(int side, int n, double velocity) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      int position = lattice.position(n, axis);
      if (axis != Face.axis(side) && (position < 0 || position >= lattice.cells[axis])) {
        return 0;
      }
    }
    return Face.sign(side) * velocity * space.area(Face.axis(side), n, lattice.position(n, 0));
  }

  private void balance(double in, double out, double fastest, double time) {
    double rounding = Tiles.ROUNDING * fastest * lattice.size;
    if (Math.abs(in - out) > SMALL_IMBALANCE * (in + out) + rounding) {
      throw new StepFailure(
          time,
          (in > out ? "an inflow into" : "an outflow from")
              + " a closed box cannot be, since the fluids keep their volumes; make a side \"open\"");
    }
    for (int side = 0; side < 2 * lattice.dimensions; side++) {
      double[] values = given[side].length == 0 ? new double[0] : given[side][Face.axis(side)];
      for (int m = 0; m < values.length; m++) {
        boolean leaves = Face.sign(side) * values[m] > 0;
        values[m] *= leaves == (out > in) ? Math.min(in, out) / Math.max(in, out) : 1;
      }
    }
  }

  /** Gives an open side's faces the change of the faces next to them. */
  void followInside(double[][] before, double[][] after) {
    for (int side = 0; side < 2 * lattice.dimensions; side++) {
      int axis = Face.axis(side);
      int inward = -Face.sign(side) * lattice.stride[axis];
      for (int m = 0; sides.get(side).isOpen() && m < lattice.layerSize(axis); m++) {
        int n = lattice.inLayer(axis, layer(side), m);
        double change = after[axis][n + inward] - before[axis][n + inward];
        after[axis][n] = space.aperture(axis, n) == 0 ? 0 : before[axis][n] + change;
      }
    }
  }

  /** Sets the faces on the sides, and the last ones along periodic axes. */
  void setFaces(double[][] velocity, Values values) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      if (lattice.periodic[axis]) {
        lattice.wrap(velocity[axis], axis, Lattice.GHOSTS);
        continue;
      }
      for (int side = 2 * axis; side < 2 * axis + 2; side++) {
        if (values == Values.ZERO || !sides.get(side).isOpen()) {
          lattice.clearLayer(velocity[axis], axis, layer(side));
          add(velocity, side, axis, layer(side), values == Values.ZERO ? 0 : 1);
        }
      }
    }
  }

  /** Sets those faces and all ghosts. */
  void fill(double[][] velocity, Values values) {
    setFaces(velocity, values);
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      for (int component = 0; component < lattice.dimensions; component++) {
        if (lattice.periodic[axis]) {
          lattice.wrap(velocity[component], axis, Lattice.GHOSTS);
        } else {
          fill(velocity, 2 * axis, component, values);
          fill(velocity, 2 * axis + 1, component, values);
        }
      }
    }
  }

  private void fill(double[][] velocity, int side, int component, Values values) {
    int axis = Face.axis(side);
    int out = Face.sign(side);
    Medium.Border border = sides.get(side);
    double weight = values == Values.ZERO ? 0 : 1;
    if (component == axis) {
      int face = layer(side);
      int source = border.isOpen() ? face : face - out;
      lattice.copyLayer(velocity[axis], axis, face + out, source, border.isOpen() ? 1 : -1);
      add(velocity, side, axis, face + out, 2 * weight);
      if (out < 0) {
        lattice.clearLayer(velocity[axis], axis, -Lattice.GHOSTS);
      }
      return;
    }
    double kept = 1 - 2 / (2 * border.slipLength() / space.domain.spacing() + 1);
    int last = space.domain.layerAt(side);
    for (int depth = 0; depth < Lattice.GHOSTS; depth++) {
      int ghost = last + out * (1 + depth);
      lattice.copyLayer(velocity[component], axis, ghost, last - out * depth, kept);
      add(velocity, side, component, ghost, weight * (1 - kept));
    }
  }

  private void add(double[][] velocity, int side, int component, int position, double factor) {
    if (given[side].length > 0 && factor != 0) {
      double[] values = given[side][component];
      for (int m = 0; m < values.length; m++) {
        velocity[component][lattice.inLayer(Face.axis(side), position, m)] += factor * values[m];
      }
    }
  }
}
