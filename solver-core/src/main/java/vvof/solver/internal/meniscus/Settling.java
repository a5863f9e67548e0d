package vvof.solver.internal.meniscus;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.rest.Pace;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * Decides whether a surface among solids is at rest, or never will be. With its size L, the mean
 * speed is taken over a window of steps and of time, in units of mobility / L. The surface is at
 * rest when that is below 1e-5. A drop that is free to slide along a solid also glides for ever at
 * the grid's own error, and a crevice may tremble. So below that error it is at rest too, once the
 * speed has stopped changing steadily and so has the area.
 */
public final class Settling implements Stateful {
  private static final double RESTING_SPEED = 1e-5;

  /** The grid's error in the speed is this times (h / L)². */
  private static final double GRID_ERROR = 0.3;

  /** A surface that goes further in a window, in cells, is sliding, however long that took. */
  private static final double STILL = 0.1;

  /** The longest step, and the least length of a window, in L² / mobility. */
  private static final double STEP = 0.25;

  private static final int WINDOW_STEPS = 10;

  /** A window also spans this part of the steps so far, so that trembling averages out. */
  private static final double WINDOW_PART = 0.1;

  /** The area is steady if it changes in a window by less than this part, or turns back. */
  private static final double STEADY = 2e-5;

  /** Before this many steps, an area that turns back may be shedding what a rough start left. */
  private static final int TREMBLING = 120;

  /** The speed is level if it changes by less than this factor from one window to the next. */
  private static final double LEVEL = 1.3;

  /** A run gives up after this many steps for each cell along the box's longest side. */
  private static final long PATIENCE = 300;

  private final Fragments all;
  private final Curvatures curvatures;
  private final Pace pace;

  /** In cells, the largest so far. */
  private double size;

  private double windowStart;
  private double windowFirstStep;
  private double speed = Double.POSITIVE_INFINITY;
  private double area;
  private double growth;

  /** The key and the volume of each fragment at the start of the window. */
  private double[] before = {};

  public Settling(MeniscusStepper stepper, Pace pace) {
    all = stepper.all;
    curvatures = stepper.curvatures;
    this.pace = pace;
    startWindow(0, 0);
  }

  public double longestStep() {
    return longestStep(size, mobility());
  }

  private double mobility() {
    double spacing = all.domain.spacing();
    return pace.mobilityAt(size * spacing) / Math.pow(spacing, 2);
  }

  static double longestStep(double size, double mobility) {
    return STEP * Math.max(1, size * size) / mobility;
  }

  /** Call after every step. */
  public boolean isAtRest(double time, long steps) {
    double count = steps - windowFirstStep;
    if (count < Math.max(WINDOW_STEPS, WINDOW_PART * steps) || time - windowStart < longestStep()) {
      return false;
    }
    double lastSpeed = speed;
    double lastGrowth = growth;
    double lastArea = area;
    double moved = netChange();
    double elapsed = time - windowStart;
    startWindow(time, steps);
    speed = moved / area * size / (mobility() * elapsed);
    growth = area / lastArea - 1;
    boolean level = speed < LEVEL * lastSpeed && lastSpeed < LEVEL * speed;
    boolean steady = Math.abs(growth) < STEADY || (growth * lastGrowth < 0 && steps >= TREMBLING);
    boolean slow = speed < GRID_ERROR / (size * size) && moved < STILL * area;
    return speed < RESTING_SPEED || (slow && level && steady);
  }

  /** Why there will be no rest shape, if that is clear. */
  public Optional<String> failure(long steps) {
    int side = IntStream.range(0, 3).map(all.domain::cells).max().orElseThrow();
    return steps > PATIENCE * side
        ? Optional.of("the shape is still moving after " + steps + " steps")
        : Optional.empty();
  }

  private void startWindow(double time, long steps) {
    windowStart = time;
    windowFirstStep = steps;
    before = new double[2 * all.size];
    area = Arrays.stream(Areas.of(all, curvatures)).sum();
    for (int n = 0; n < all.size; n++) {
      before[2 * n] = all.key[n];
      before[2 * n + 1] = all.volume(n);
    }
    size = Math.max(Math.max(size, 1), SurfaceSums.diameter(all.domain, area));
  }

  /** Σ |Δ volume| since the start of the window. */
  private double netChange() {
    // A cell that has joined has changed by at least its distance from full or empty.
    double change = 0;
    for (int n = 0; n < all.size; n++) {
      change += metric(all.key[n]) * slack(all.key[n]);
    }
    for (int n = 0; n < before.length; n += 2) {
      long cell = (long) before[n];
      change += metric(cell) * (Math.abs(all.tiles.get(cell) - before[n + 1]) - slack(cell));
    }
    return change;
  }

  private double metric(long cell) {
    return all.domain.metric(all.index(cell, 0) + 0.5);
  }

  private double slack(long cell) {
    return Math.min(all.tiles.get(cell), all.solids.open(cell) - all.tiles.get(cell));
  }

  @Override
  public void save(State state) {
    state.put("settling.window", size, windowStart, windowFirstStep, speed, area, growth);
    state.put("settling.cells", before);
  }

  @Override
  public void restore(State state) {
    double[] window = state.array("settling.window", 6);
    size = window[0];
    windowStart = window[1];
    windowFirstStep = window[2];
    speed = window[3];
    area = window[4];
    growth = window[5];
    before = state.array("settling.cells");
  }
}
