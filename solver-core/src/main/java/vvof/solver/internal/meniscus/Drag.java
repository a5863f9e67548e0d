package vvof.solver.internal.meniscus;

/**
 * Calms a fragment that swings to and fro. Its drag, a curvature for each cell of its travel,
 * doubles whenever it turns back, and decays while it does not.
 */
final class Drag {
  /** A fragment that turns back by less than this, in cells, does not swing. */
  private static final double SWING = 1e-3;

  private static final double LEAST = 0.05;
  private static final double MOST = 20;

  private final Fragments all;
  private final double decay;

  /**
   * @param decay the part of a drag that is left after a calm step
   */
  Drag(Fragments all, double decay) {
    this.all = all;
    this.decay = decay;
  }

  /** Takes note of how far a fragment has moved in a step: its new speed, and its new drag. */
  void update(int fragment, double moved, double step) {
    double before = step * all.lastSpeed(fragment);
    double drag = all.drag(fragment);
    boolean swings =
        moved * before < 0 && Math.abs(moved) > Math.max(SWING, 0.5 * Math.abs(before));
    int first = Fragments.MEMORY * fragment;
    all.memory[first + Fragments.DRAG] = swings ? Math.min(2 * drag + LEAST, MOST) : decay * drag;
    all.memory[first + Fragments.SPEED] = moved / step;
  }

  /**
   * What is left of the travel of a cell's corner, which a gauge has just read. As far as the fit
   * is in doubt, the contact lines and the drag of the fragment beside it hold it back.
   */
  double holdBack(double travel, Gauge gauge, int donor) {
    double drag = all.drag(donor) + gauge.line.stiffness;
    return travel * Gauge.RESTORING / (Gauge.RESTORING * (1 + gauge.doubt) + drag * gauge.doubt);
  }
}
