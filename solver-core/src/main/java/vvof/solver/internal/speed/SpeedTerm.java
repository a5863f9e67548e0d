package vvof.solver.internal.speed;

/**
 * A term of the normal speed. A displacement d along the normal changes it by diffusivity × Δd + r
 * d, with the surface Laplacian Δ. Lengths are in cells.
 */
public interface SpeedTerm {
  /** Adds the term to {@link Band#speed}, and its r to {@code growth}, for the cells [from, to). */
  void add(int worker, int from, int to, double time, double[] growth);

  default double diffusivity() {
    return 0;
  }

  /** The longest explicit step that the term allows. */
  default double stableStep() {
    return Double.POSITIVE_INFINITY;
  }
}
