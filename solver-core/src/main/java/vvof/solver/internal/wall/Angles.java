package vvof.solver.internal.wall;

/** The angle at which a surface must meet a wall, which may depend on the way that it faces. */
@FunctionalInterface
public interface Angles {
  /** That of an energy with no favoured direction: the wall's own. */
  Angles YOUNG = (face, young, along) -> young;

  /**
   * In radians, through the body.
   *
   * @param young the wall's own angle
   * @param along a vector in the wall that points out of the body, across the contact line
   */
  double wanted(int face, double young, double[] along);
}
