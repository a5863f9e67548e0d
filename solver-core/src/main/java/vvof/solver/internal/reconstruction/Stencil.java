package vvof.solver.internal.reconstruction;

/** How normals and curvatures are read from the fractions. Stored runs keep the one they had. */
public enum Stencil {
  /** Youngs' normals, with the curvatures of {@link #LOCAL}. */
  YOUNGS(1, 1),
  /** Heights whose correction fades early, which offsets some of the error from a varying κ. */
  LOCAL(1, 1),
  /** Heights for a law that takes that error off itself. */
  WIDE(0.5, 1.5);

  private final double linear;
  private final double quadratic;

  Stencil(double linear, double quadratic) {
    this.linear = linear;
    this.quadratic = quadratic;
  }

  /** What divides a correction whose series is in (κh)² = {@code size}, where that is not small. */
  double fading(double size) {
    return 1 + size * (linear + quadratic * size);
  }
}
