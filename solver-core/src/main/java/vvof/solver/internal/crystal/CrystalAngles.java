package vvof.solver.internal.crystal;

import vvof.solver.internal.grid.Face;
import vvof.solver.internal.wall.Angles;

/**
 * Young's law for an energy that depends on the normal: ξ(n)·w = cos θ_Y, where w points from the
 * wall into the box and -cos θ_Y is the wall's energy for each wetted area. A convex energy makes
 * the left side fall as the angle grows. One for each thread.
 */
final class CrystalAngles implements Angles {
  /** Each halving of the range of angles; the last leaves 1e-7. */
  private static final int HALVINGS = 25;

  private final EnergyTable table;
  private final double[] jet = new double[EnergyTable.JET];
  private final double[] normal = new double[3];

  CrystalAngles(EnergyTable table) {
    this.table = table;
  }

  @Override
  public double wanted(int face, double young, double[] along) {
    int axis = Face.axis(face);
    double length = Math.sqrt(along[0] * along[0] + along[1] * along[1] + along[2] * along[2]);
    double pull = Math.cos(young);
    // The normal is c w + (1 - |c|) e, which needs no sines.
    double c = 0;
    double change = 0.5;
    for (int n = 0; n < HALVINGS && length > 0; n++, change *= 0.5) {
      for (int other = 0; other < 3; other++) {
        normal[other] = (1 - Math.abs(c)) * along[other] / length;
      }
      normal[axis] = -Face.sign(face) * c;
      table.evaluate(normal[0], normal[1], normal[2], jet);
      c += -Face.sign(face) * jet[EnergyTable.VECTOR + axis] < pull ? change : -change;
    }
    return Math.atan2(1 - Math.abs(c), c);
  }
}
