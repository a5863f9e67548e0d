package vvof.solver.internal.crystal;

/** Rounds the cusps of an energy by a mean over turned copies of it, which keeps it convex. */
public final class Cusps {
  /** The furthest turn, in radians. */
  static final double WIDTH = 0.12;

  /** The copies to either side. They lie about as close as the table's nodes. */
  private static final int COPIES = 8;

  /** An energy has a cusp if it is this much stiffer than it is large. */
  private static final double STIFF = 25;

  private Cusps() {}

  /** The table itself, if it has no cusp. */
  public static EnergyTable round(EnergyTable table) {
    if (table.rounded || table.stiffest() < STIFF * table.typical()) {
      return table;
    }
    EnergyTable rounded = table;
    for (int axis = table.dimensions() == 2 ? 2 : 0; axis < 3; axis++) {
      rounded = new EnergyTable(table.dimensions(), turnedAbout(axis, rounded), table);
    }
    return rounded;
  }

  private static Directed turnedAbout(int axis, EnergyTable table) {
    double[] jet = new double[EnergyTable.JET];
    int a = (axis + 1) % 3;
    int b = (axis + 2) % 3;
    return (x, y, z) -> {
      double[] normal = {x, y, z};
      double[] turned = normal.clone();
      double sum = 0;
      for (int copy = 1 - COPIES; copy < COPIES; copy++) {
        double sine = WIDTH * copy / COPIES;
        double cosine = Math.sqrt(1 - sine * sine);
        turned[a] = cosine * normal[a] - sine * normal[b];
        turned[b] = sine * normal[a] + cosine * normal[b];
        sum += (COPIES - Math.abs(copy)) * table.evaluate(turned[0], turned[1], turned[2], jet);
      }
      return sum / (COPIES * COPIES);
    };
  }
}
