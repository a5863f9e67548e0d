package vvof.solver;

/**
 * A property of a surface that depends on the way that it faces. It is called from several threads,
 * and must depend on its arguments alone.
 */
@FunctionalInterface
public interface NormalFunction {
  /** The value for a unit normal that points out of the body; nz is 0 in 2D. */
  double at(double nx, double ny, double nz);
}
