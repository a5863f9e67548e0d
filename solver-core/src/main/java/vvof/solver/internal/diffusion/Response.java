package vvof.solver.internal.diffusion;

/**
 * How the potential μ answers a displacement d along the normal: it falls by J d, the sum of a
 * Laplacian and of what the surface's own bending adds. Lengths are in cells.
 */
public interface Response {
  /** In 1 / h². The linear answer of a sharper bend is not to be trusted. */
  double LARGEST_BENDING = 0.1;

  /** The Laplacian's part of J d at a site. */
  double spread(double[] displacements, int site);

  /** The rest of J, which is diagonal. */
  double bending(int site);

  /** Like {@link #spread}, but cheaper, and with its eigenvalues in [-{@link #bound}, 0]. */
  double plainSpread(double[] displacements, int site);

  double bound();
}
