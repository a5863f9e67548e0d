package vvof.cases.internal.formula;

/** A formula as a tree. */
sealed interface Node {
  /** The variables' names. The n-th is bit n of {@link #variables}. */
  String NAMES = "xyzt";

  int SPACE = 0b0111;

  /** The set of variables that the value depends on. */
  int variables();

  double at(double x, double y, double z, double time);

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
  }

  record Call(Operation operation, Node left, Node right, int variables) implements Node {
    @Override
    public double at(double x, double y, double z, double time) {
      return operation.apply(left.at(x, y, z, time), right.at(x, y, z, time));
    }
  }
}
