package vvof.solver.internal.coarse;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.rest.Travel;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.step.Stepper;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.StepFailure;

/**
 * Takes the long way to rest on coarser grids. No step moves a surface by more than half a cell, so
 * cells of twice the size get there for an eighth of the work. A leap copies the field to such a
 * grid, takes some steps there, and brings it back. It ends before the coarse surface loses its
 * {@link Clearance}, and is dropped unless that went much further than the grid's error could take
 * it. So the run's own grid alone decides where the surface rests, whether that is stable, and what
 * touches.
 */
public final class Leaps implements Stateful {
  /** The most steps in a leap, which neither a checkpoint nor a signal can break into. */
  private static final int MOST_STEPS = 48;

  /**
   * A leap that moves the surface by less than this, in coarse cells and on average, is dropped.
   */
  private static final double LEAST_TRAVEL = 0.25;

  /** A surface with less than this left to go, in coarse cells, is within that grid's error. */
  private static final double ARRIVED = 0.03;

  /** The time in which the slowest mode of a drop dies, in its diameter² / mobility. */
  private static final double DECAY_TIME = 1.0 / 12;

  /** A run on one grid. */
  public record Level(Body body, StepSize size, Stepper stepper) {}

  private record Landing(Tiles tiles, Clock clock, double step) {}

  private final Level fine;
  private final Function<Tiles, Level> levels;
  private final double mobility;

  /** The largest factor that is still worth a try. */
  private int bound = Addressing.TILE;

  /**
   * @param levels sets up the same motion for another field
   */
  public Leaps(Level fine, Function<Tiles, Level> levels, double mobility) {
    this.fine = fine;
    this.levels = levels;
    this.mobility = mobility;
  }

  /** Leaps and advances the clock, if that can be done and no time is to be met; and says if so. */
  public boolean leap(Clock clock) {
    while (bound > 1 && Double.isInfinite(clock.remaining())) {
      int factor = Clearance.largestFactor(fine.body, bound);
      if (factor == 1) {
        return false;
      }
      try {
        if (leap(clock, factor)) {
          return true;
        }
      } catch (StepFailure left) {
        // The run's own grid meets it again, if it is real.
      }
      bound = factor / 2;
    }
    return false;
  }

  private boolean leap(Clock clock, int factor) {
    Level coarse = levels.apply(Coarsening.of(fine.body.cells().tiles, factor));
    Clock ahead = clock.copy();
    Landing landing = descend(coarse, ahead, factor);
    if (landing == null) {
      return false;
    }
    Body landed =
        landing.clock.steps() == ahead.steps() ? coarse.body : levels.apply(landing.tiles).body;
    if (landed.pieces().count() != fine.body.pieces().count()) {
      return false;
    }
    Refinement.apply(landed, fine.body.cells().tiles, factor);
    fine.body.cells().rescan();
    fine.body.surface().forget();
    fine.body.tally().add(coarse.body.tally(), Math.pow(factor, 3));
    fine.size.hasten(landing.step);
    bound = landing.clock.steps() - clock.steps() < MOST_STEPS ? factor / 2 : bound;
    clock.catchUp(landing.clock);
    return true;
  }

  /** Returns the last state that had its clearance, if that is far enough from the first. */
  private @Nullable Landing descend(Level coarse, Clock clock, int factor) {
    Body body = coarse.body;
    Travel travel = new Travel(body);
    travel.mark();
    body.tally().trackPath(true);
    coarse.size.hasten(0);
    clock.aim(
        Double.POSITIVE_INFINITY, clock.interval() * coarse.size.stretch() / fine.size.stretch());
    Landing landing = null;
    boolean clear = Clearance.isClear(body, fine.body.domain(), factor);
    for (int steps = 0; clear && steps < MOST_STEPS; steps++) {
      body.tally().path = 0;
      double step = coarse.stepper.step(clock);
      clock.advance(step);
      clear = Clearance.isClear(body, fine.body.domain(), factor);
      if (clear && (landing != null || travel.net() > LEAST_TRAVEL)) {
        landing = new Landing(new Tiles(body.cells().tiles), clock.copy(), step);
      }
      if (travel.path() / step * decayTime(body) < ARRIVED) {
        break;
      }
    }
    return landing;
  }

  private double decayTime(Body body) {
    Domain domain = body.domain();
    double diameter =
        domain.spacing() * SurfaceSums.of(body.band(), body.areas().get()).diameter(domain);
    return DECAY_TIME * diameter * diameter / mobility;
  }

  @Override
  public void save(State state) {
    state.put("coarse.bound", bound);
  }

  /** A run of a release without leaps goes on without. */
  @Override
  public void restore(State state) {
    bound = (int) state.number("coarse.bound", 1);
  }
}
