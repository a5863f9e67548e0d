package vvof.cases.internal.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import vvof.geometry.Box;
import vvof.geometry.ImplicitFunction;
import vvof.geometry.Interval;
import vvof.solver.NormalFunction;
import vvof.solver.NormalSpeed;
import vvof.solver.SpaceTimeFunction;

/** A parsed formula: a function of space and time, or at time 0 the boundary of a shape. */
public final class Formula implements SpaceTimeFunction, ImplicitFunction {
  private final Node root;

  private Formula(Node root) {
    this.root = root;
  }

  public static Formula constant(double value) {
    return new Formula(new Node.Constant(value));
  }

  /**
   * Parses a formula.
   *
   * @param variables the letters of {@code "xyzt"} that it may use, and of {@code "uvw"} for nx, ny
   *     and nz
   * @param constants names that it may use beside {@code pi} and {@code e}
   * @throws IllegalArgumentException saying what is wrong with it
   */
  public static Formula parse(String text, String variables, Map<String, Double> constants) {
    Map<String, Node> names = new LinkedHashMap<>();
    variables
        .chars()
        .forEach(
            c -> names.put(name(Node.NAMES.indexOf(c)), new Node.Variable(Node.NAMES.indexOf(c))));
    constants.forEach((name, value) -> names.put(name, new Node.Constant(value)));
    return new Formula(Products.regroup(Parser.finite(tree(text, names))));
  }

  /**
   * The value of a formula in named numbers.
   *
   * @throws IllegalArgumentException saying what is wrong with it
   */
  public static double evaluate(String text, List<String> names, ToDoubleFunction<String> values) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    names.forEach(name -> nodes.put(name, new Node.Constant(values.applyAsDouble(name))));
    return tree(text, nodes).at(0, 0, 0, 0);
  }

  private static Node tree(String text, Map<String, Node> names) {
    names.put("pi", new Node.Constant(Math.PI));
    names.put("e", new Node.Constant(Math.E));
    return Parser.parse(text, names);
  }

  private static String name(int variable) {
    return (variable < Node.NX ? "" : "n") + Node.NAMES.charAt(variable % Node.NX);
  }

  public boolean usesNormal() {
    return root.variables() >> Node.NX != 0;
  }

  public NormalSpeed asSpeed() {
    return usesNormal() ? root::at : NormalSpeed.of(this);
  }

  /** For a formula in the normal alone. */
  public NormalFunction asNormalFunction() {
    Node moved = normalAsPlace(root);
    return (nx, ny, nz) -> moved.at(nx, ny, nz, 0);
  }

  private static Node normalAsPlace(Node node) {
    if (node instanceof Node.Call call) {
      return Node.of(call.operation(), normalAsPlace(call.left()), normalAsPlace(call.right()));
    }
    return node instanceof Node.Variable variable
        ? new Node.Variable(variable.index() - Node.NX)
        : node;
  }

  public boolean isZero() {
    return root instanceof Node.Constant constant && constant.value() == 0;
  }

  @Override
  public double at(double x, double y, double z, double time) {
    return root.at(x, y, z, time);
  }

  @Override
  public Sampler onLattice(double[] xs, double[] ys, double[] zs) {
    return new LatticeSampler(root, xs, ys, zs);
  }

  @Override
  public double value(double x, double y, double z) {
    return root.at(x, y, z, 0);
  }

  @Override
  public Interval range(Box box) {
    return Ranges.of(root, box);
  }
}
