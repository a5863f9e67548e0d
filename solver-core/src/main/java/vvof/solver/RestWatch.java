package vvof.solver;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a shape is at rest, or never will be. With the size L of the first surface, its
 * slowest mode relaxes within the time L² / mobility. The mean speed is taken over a twentieth of
 * that time, in units of mobility / L, so no unit enters. The shape is at rest when that speed is
 * below 1e-5, or when it is below the grid's own error in the curvature, (h / L)² / 2, and has
 * stopped falling: a drop can creep or tremble for ever at that level.
 */
final class RestWatch {
  private static final double WINDOW = 0.05;
  private static final double RESTING_SPEED = 1e-5;

  /** In relaxation times. */
  private static final double PATIENCE = 50;

  private final Stepper stepper;
  private final Band band;
  private final Motion motion;

  /** L, in cells. */
  private double size;

  /** The walls that a capillary body must not leave, one bit for each face. */
  private int holds;

  private double windowStart;

  /** The speed when it last fell to half of this value, and the time of that. */
  private double lowestSpeed = Double.POSITIVE_INFINITY;

  private double lastHalving;

  /** i, j, k and C of each band cell at the start of the window. */
  private double[] before;

  RestWatch(Stepper stepper, Motion motion, Workers workers) {
    this.stepper = stepper;
    this.motion = motion;
    band = stepper.surface();
    size = Math.max(1, SurfaceSums.of(band, workers).diameter(band.grid));
    Capillary forces = motion.capillary;
    for (int face = 0; forces != null && face < 2 * band.dimensions; face++) {
      boolean hangs = (1 - 2 * (face & 1)) * forces.weightAlong(face / 2) > 0;
      Boundary boundary = band.grid.boundary(face);
      boolean holding = boundary.isPinned() || (hangs && !boundary.isPeriodic());
      holds |= holding && isWet(face) ? 1 << face : 0;
    }
    before = new double[0];
  }

  private boolean isWet(int face) {
    return CapillaryMeasures.wettedArea(stepper.cells, face) > 0;
  }

  double relaxationTime() {
    return Math.pow(size * band.grid.spacing(), 2) / motion.mobility;
  }

  /** Call at every sample. */
  boolean isAtRest(double time) {
    double elapsed = (time - windowStart) / relaxationTime();
    if (before.length > 0 && elapsed < WINDOW * (1 - 1e-6)) {
      return false;
    }
    double speed = before.length > 0 ? displacement() / (size * elapsed) : Double.POSITIVE_INFINITY;
    if (speed < 0.5 * lowestSpeed) {
      lowestSpeed = speed;
      lastHalving = time;
    }
    // A decay from 1 to the grid's error has halved about ten times, so a quarter of the run is
    // long.
    boolean stalled = speed < 0.5 / (size * size) && time - lastHalving > 0.25 * time;
    windowStart = time;
    before = new double[4 * band.size()];
    for (int cell = Band.FIRST, n = 0; cell < band.end; cell++) {
      for (int axis = 0; axis < 3; axis++) {
        before[n++] = band.index[3 * cell + axis];
      }
      before[n++] = band.fraction[cell];
    }
    return speed < RESTING_SPEED || stalled;
  }

  /** The mean distance that the surface has moved in the window, in cells. */
  private double displacement() {
    // A cell that has joined the band has changed by at least min(C, 1 - C).
    double change = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      change += Math.min(band.fraction[cell], 1 - band.fraction[cell]);
    }
    for (int n = 0; n < before.length; n += 4) {
      double now =
          stepper.cells.tiles.get((int) before[n], (int) before[n + 1], (int) before[n + 2]);
      change += Math.abs(now - before[n + 3]) - Math.min(now, 1 - now);
    }
    // A surface has up to 1.5 cells for each unit of its area.
    return 1.5 * change / Math.max(1, band.size());
  }

  /** Why there will be no rest shape, or null if there may be one. Call at every sample. */
  @Nullable String failure(double time) {
    for (int face = 0; face < 2 * band.dimensions; face++) {
      String wall = Side.of(face / 2, face % 2 == 1).label();
      if ((holds >> face & 1) == 1) {
        stepper.surface();
        if (!isWet(face)) {
          return "the body has come away from " + wall + ", which held it";
        }
        if (!isAnchored(stepper.pins[face])) {
          return "the surface has been pulled off its pinned rim on " + wall;
        }
      }
    }
    return time > PATIENCE * relaxationTime()
        ? String.format(
            Locale.ROOT, "the shape is still moving after %.0f relaxation times", PATIENCE)
        : null;
  }

  /** Whether every pin has an interface cell within a cell's reach. */
  private boolean isAnchored(Pins pins) {
    for (int n = 0; n < pins.points.length; n += 3) {
      boolean found = false;
      for (int near = 0; near < 27 && !found; near++) {
        int i = (int) pins.points[n] + near % 3 - 1;
        int j = (int) pins.points[n + 1] + near / 3 % 3 - 1;
        int k = (int) pins.points[n + 2] + near / 9 - 1;
        found = stepper.cells.entry(i, j, k) >= Band.FIRST;
      }
      if (!found) {
        return false;
      }
    }
    return true;
  }

  void save(State state) {
    state.put("rest.size", size);
    state.put("rest.holds", holds);
    state.put("rest.window_start", windowStart);
    state.put("rest.lowest_speed", lowestSpeed);
    state.put("rest.last_halving", lastHalving);
    state.put("rest.cells", before);
  }

  void restore(State state) {
    size = state.number("rest.size");
    holds = (int) state.number("rest.holds");
    windowStart = state.number("rest.window_start");
    lowestSpeed = state.number("rest.lowest_speed");
    lastHalving = state.number("rest.last_halving");
    before = state.array("rest.cells");
  }
}
