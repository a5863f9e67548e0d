package vvof.solver.internal.step;

import java.util.Locale;
import java.util.Optional;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.measure.CapillaryMeasures;
import vvof.solver.internal.measure.Forces;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.wall.Pins;

/**
 * Decides whether a shape is at rest, or never will be. With the size L of the surface, its slowest
 * mode relaxes within the time L² / mobility. The mean speed is taken over a twentieth of that
 * time, in units of mobility / L, so no unit enters. The shape is at rest when that speed is below
 * 1e-5, or when it is below the grid's own error in the curvature, (h / L)² / 2, and has stopped
 * falling: a drop can creep or tremble for ever at that level.
 *
 * <p>The curvature jumps where heights give way to a fit, and a contact line that comes to rest
 * there swings about it by a step's length. If the surface travels without getting anywhere, and
 * further in a step than the grid's error would take it in a window, the step is halved.
 */
public final class RestWatch implements Stateful {
  private static final double WINDOW = 0.05;
  private static final double RESTING_SPEED = 1e-5;

  /** In relaxation times. */
  private static final double PATIENCE = 50;

  /** A window that falls short by this part is complete but for rounding. */
  private static final double SLACK = 1e-6;

  /** A surface that has gone further than this in a window, in cells, is not trembling. */
  private static final double LARGEST_TREMBLE = 0.1;

  /**
   * A decay from 1 to the grid's error halves about ten times, so this part of a run is long for
   * one halving.
   */
  private static final double STALLED_PART = 0.25;

  /** A surface has up to this many cells for each unit of its area. */
  private static final double CELLS_PER_AREA = 1.5;

  private final Body body;
  private final StepSize stepSize;
  private final Band band;
  private final double mobility;

  /** In cells: L of the first surface, and the largest since, for a drop may spread. */
  private double size;

  private double largestSize;

  /** The walls that a capillary body must not leave, one bit for each face. */
  private int holds;

  private double windowStart;
  private long windowFirstStep;

  /** The speed when it last fell to half of this value, and the time of that. */
  private double lowestSpeed = Double.POSITIVE_INFINITY;

  private double lastHalving;

  /** i, j, k and C of each band cell at the start of the window. */
  private double[] before;

  /**
   * @param forces those of a capillary body, which rims and ceilings must go on holding
   */
  public RestWatch(Body body, StepSize stepSize, double mobility, Optional<Forces> forces) {
    this.body = body;
    this.stepSize = stepSize;
    this.mobility = mobility;
    band = body.band();
    size = presentSize();
    largestSize = size;
    for (int face = 0; forces.isPresent() && face < 2 * band.dimensions; face++) {
      boolean hangs = -Face.sign(face) * forces.get().weightAlong(Face.axis(face)) > 0;
      Wall wall = band.domain.wall(face);
      boolean holding = wall.isPinned() || (hangs && !wall.isPeriodic());
      holds |= holding && isWet(face) ? 1 << face : 0;
    }
    before = new double[0];
  }

  private boolean isWet(int face) {
    return CapillaryMeasures.wettedArea(body.surface().curved(), face) > 0;
  }

  private double presentSize() {
    return Math.max(
        1, SurfaceSums.of(body.surface().curved().band, body.workers()).diameter(band.domain));
  }

  /** That of the first surface. */
  public double relaxationTime() {
    return relaxationTime(size);
  }

  private double relaxationTime(double cells) {
    return Math.pow(cells * band.domain.spacing(), 2) / mobility;
  }

  /** Call at every sample. */
  public boolean isAtRest(double time, long steps) {
    double elapsed = (time - windowStart) / relaxationTime(largestSize);
    if (before.length > 0 && elapsed < WINDOW * (1 - SLACK)) {
      return false;
    }
    double moved = before.length > 0 ? meanDistance(netChange()) : Double.POSITIVE_INFINITY;
    double speed = moved / (largestSize * elapsed);
    double gridError = 0.5 / (largestSize * largestSize);
    double path = meanDistance(body.tally().path);
    double count = steps - windowFirstStep;
    boolean trembles =
        moved < Math.min(0.5 * path, LARGEST_TREMBLE)
            && path / count > gridError * largestSize * WINDOW;
    boolean calmed = trembles && stepSize.calm((time - windowStart) / count);
    if (speed < 0.5 * lowestSpeed) {
      lowestSpeed = speed;
      lastHalving = time;
    }
    boolean stalled = speed < gridError && time - lastHalving > STALLED_PART * time;
    startWindow(time, steps);
    return !calmed && (speed < RESTING_SPEED || stalled);
  }

  private void startWindow(double time, long steps) {
    windowStart = time;
    windowFirstStep = steps;
    body.tally().path = 0;
    largestSize = Math.max(largestSize, presentSize());
    before = new double[4 * band.size()];
    for (int cell = Band.FIRST, n = 0; cell < band.end; cell++) {
      for (int axis = 0; axis < 3; axis++) {
        before[n++] = band.index[3 * cell + axis];
      }
      before[n++] = band.fraction[cell];
    }
  }

  /** Σ |ΔC| from the start of the window to now. */
  private double netChange() {
    // A cell that has joined the band has changed by at least min(C, 1 - C).
    double change = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      change += Math.min(band.fraction[cell], 1 - band.fraction[cell]);
    }
    for (int n = 0; n < before.length; n += 4) {
      double now =
          body.cells().tiles.get((int) before[n], (int) before[n + 1], (int) before[n + 2]);
      change += Math.abs(now - before[n + 3]) - Math.min(now, 1 - now);
    }
    return change;
  }

  /** In cells. */
  private double meanDistance(double change) {
    return CELLS_PER_AREA * change / Math.max(1, band.size());
  }

  /** Why there will be no rest shape, if that is clear. Call at every sample. */
  public Optional<String> failure(double time) {
    for (int face = 0; face < 2 * band.dimensions; face++) {
      if ((holds >> face & 1) == 1) {
        if (!isWet(face)) {
          return Optional.of("the body has come away from " + Face.label(face) + ", which held it");
        }
        if (!isAnchored(body.surface().rims().on(face))) {
          return Optional.of(
              "the surface has been pulled off its pinned rim on " + Face.label(face));
        }
      }
    }
    return time > PATIENCE * relaxationTime(largestSize)
        ? Optional.of(
            String.format(
                Locale.ROOT, "the shape is still moving after %.0f relaxation times", PATIENCE))
        : Optional.empty();
  }

  /** Whether every pin has an interface cell within a cell's reach. */
  private boolean isAnchored(Pins pins) {
    for (int n = 0; n < pins.points.length; n += 3) {
      boolean found = false;
      for (int near = 0; near < 27 && !found; near++) {
        int i = (int) pins.points[n] + near % 3 - 1;
        int j = (int) pins.points[n + 1] + near / 3 % 3 - 1;
        int k = (int) pins.points[n + 2] + near / 9 - 1;
        found = body.cells().entry(i, j, k) >= Band.FIRST;
      }
      if (!found) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void save(State state) {
    state.put("rest.size", size);
    state.put("rest.largest_size", largestSize);
    state.put("rest.window_first_step", (double) windowFirstStep);
    state.put("rest.holds", holds);
    state.put("rest.window_start", windowStart);
    state.put("rest.lowest_speed", lowestSpeed);
    state.put("rest.last_halving", lastHalving);
    state.put("rest.cells", before);
  }

  @Override
  public void restore(State state) {
    size = state.number("rest.size");
    largestSize = state.number("rest.largest_size");
    windowFirstStep = (long) state.number("rest.window_first_step");
    holds = (int) state.number("rest.holds");
    windowStart = state.number("rest.window_start");
    lowestSpeed = state.number("rest.lowest_speed");
    lastHalving = state.number("rest.last_halving");
    before = state.array("rest.cells");
  }
}
