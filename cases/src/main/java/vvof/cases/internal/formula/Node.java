package vvof.cases.internal.formula;

import vvof.solver.SurfacePoint;

/** A formula as a tree. */
sealed interface Node {
  /** The variables' names. The n-th is bit n of {@link #variables}. */
  String NAMES = "xyztuvw";

  /** The variables from this one on are the normal's components. */
  int NX = 4;

  int SPACE = 0b0111;

  /** The set of variables that the value depends on. */
  int variables();

  double at(double x, double y, double z, double time);

  double at(SurfacePoint point, double time);

  /** An operation of one argument, folded if that is constant. */
  static Node of(Operation operation, Node argument) {
    return of(operation, argument, new Constant(0));
  }

  /** An operation of two arguments, folded if they are constant. */
  static Node of(Operation operation, Node left, Node right) {
    if (left instanceof Constant a && right instanceof Constant b) {
      return new Constant(operation.apply(a.value(), b.value()));
    }
    if (operation == Operation.POW && right instanceof Constant power && power.value() == 2) {
      return of(Operation.SQUARE, left);
    }
    return new Call(operation, left, right, left.variables() | right.variables());
  }

  record Constant(double value) implements Node {
    @Override
    public int variables() {
      return 0;
    }

    @Override
    public double at(double x, double y, double z, double time) {
      return value;
    }

    @Override
    public double at(SurfacePoint point, double time) {
      return value;
    }
  }

  record Variable(int index) implements Node {
    @Override
    public int variables() {
      return 1 << index;
    }

    @Override
    public double at(double x, double y, double z, double time) {
      return switch (index) {
        case 0 -> x;
        case 1 -> y;
        case 2 -> z;
        default -> time;
      };
    }

    @Override
    public double at(SurfacePoint point, double time) {
      return index >= NX
          ? point.normal(index - NX)
          : index == NX - 1 ? time : point.position(index);
    }
  }

  record Call(Operation operation, Node left, Node right, int variables) implements Node {
    @Override
    public double at(double x, double y, double z, double time) {
      return operation.apply(left.at(x, y, z, time), right.at(x, y, z, time));
    }

    @Override
    public double at(SurfacePoint point, double time) {
      return operation.apply(left.at(point, time), right.at(point, time));
    }
  }
}
