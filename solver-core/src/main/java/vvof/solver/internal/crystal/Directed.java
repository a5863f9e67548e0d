package vvof.solver.internal.crystal;

import java.util.Locale;

/** A user's function of the unit normal. */
@FunctionalInterface
public interface Directed {
  double at(double nx, double ny, double nz);

  /** A normal, for a message. */
  static String describe(int dimensions, double x, double y, double z) {
    return dimensions == 2
        ? String.format(Locale.ROOT, "(%.3f, %.3f)", x + 0.0, y + 0.0)
        : String.format(Locale.ROOT, "(%.3f, %.3f, %.3f)", x + 0.0, y + 0.0, z + 0.0);
  }
}
