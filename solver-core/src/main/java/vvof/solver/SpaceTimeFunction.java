package vvof.solver;

/** A value that depends on position and time. It must be safe to call from several threads. */
@FunctionalInterface
public interface SpaceTimeFunction {

  /** The value at a point; {@code z} is 0 in 2D. */
  double at(double x, double y, double z, double time);

  /** The function with the same value everywhere and always. */
  static SpaceTimeFunction constant(double value) {
    return (x, y, z, time) -> value;
  }

  /**
   * A sampler for one thread, on the lattice of points {@code (xs[i], ys[j], zs[k])}. Override it
   * to compute once whatever depends on a single coordinate.
   */
  default Sampler onLattice(double[] xs, double[] ys, double[] zs) {
    return (time, count, i, j, k, values) -> {
      for (int n = 0; n < count; n++) {
        values[n] = at(xs[i[n]], ys[j[n]], zs[k[n]], time);
      }
    };
  }

  /** Evaluates a function at many lattice points at once. */
  @FunctionalInterface
  interface Sampler {
    /** Sets {@code values[n]} to the value at point {@code (i[n], j[n], k[n])}, for each n. */
    void sample(double time, int count, int[] i, int[] j, int[] k, double[] values);
  }
}
