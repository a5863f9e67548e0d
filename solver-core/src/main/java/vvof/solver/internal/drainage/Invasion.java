package vvof.solver.internal.drainage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.meniscus.MeniscusStepper;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.Workers;

/** Steps the menisci that move, until rest under each pressure of a {@link Ladder}. */
public final class Invasion implements Stateful {
  /** The faces of the box, the pressures or none, and the surface tension. */
  public record Plan(int inlet, int outlet, List<Double> pressures, double surfaceTension) {}

  /** The longest step is the square of the widest pore's radius, and at least this, in cells. */
  private static final double SHORTEST_STEP = 16;

  /**
   * A meniscus just past its entry pressure creeps, so the step grows by its first length in this
   * many steps.
   */
  private static final double HASTE_STEPS = 50;

  private static final double MOST_HASTE = 30;

  /** It gives up after this many steps at one pressure for each cell along the longest side. */
  private static final long PATIENCE = 2000;

  private final Plan plan;
  private final MeniscusStepper stepper;
  private final Domain domain;
  private final Scope scope;
  private final Pieces pieces;
  private final Reservoirs reservoirs;
  private final Stirring stirring;
  private final Kept kept;
  private final Ladder ladder;

  /** Their volume, in cells. */
  private final double pores;

  private final double longestStep;
  private final int throats;
  private final int narrowThroats;

  /** The pressure of the narrowest meniscus that the grid resolves. */
  private final double limit;

  private double pressure;
  private long stepsAtPressure;

  /** What the last step has left to do before the next, since its state was to be shown. */
  private Ladder.Move pending = Ladder.Move.GO_ON;

  /**
   * Takes over a stepper that has a mobility of 1.
   *
   * @throws IllegalArgumentException if nothing can pass from the inlet to the outlet
   */
  public Invasion(MeniscusStepper stepper, Plan plan, Workers workers) {
    this.stepper = stepper;
    this.plan = plan;
    Fragments all = stepper.all;
    domain = all.domain;
    Ports ports = new Ports(all.tiles.addressing, plan.inlet, plan.outlet);
    Passages passages = new Passages(all.substrate.solids, workers);
    pores = Pores.volume(all.substrate.solids.openTiles(), ports, passages, workers);
    SleepBlocks blocks = new SleepBlocks(all.tiles.addressing);
    scope = new Scope(stepper, blocks);
    pieces = new Pieces(all, ports, passages, workers);
    reservoirs = new Reservoirs(all, ports, scope, pieces);
    stirring = new Stirring(all.tiles, blocks, scope, pieces);
    Throats found = new Throats(all.substrate, ports);
    throats = found.count;
    narrowThroats = found.narrow;
    longestStep = Math.max(SHORTEST_STEP, found.widest * found.widest) * square(domain.spacing());
    double ofUnitRadius = (domain.isPlanar() ? 1 : 2) * plan.surfaceTension / domain.spacing();
    limit = ofUnitRadius / (0.5 * Throats.NARROW);
    ladder =
        new Ladder(
            plan.pressures,
            ofUnitRadius / found.widest,
            limit,
            saturation(),
            pieces.surroundings().isThrough);
    all.regime = reservoirs;
    scope.rescan();
    kept = new Kept(all);
    kept.keep();
    hold(true);
  }

  private static double square(double value) {
    return value * value;
  }

  /**
   * Applies the ladder's pressure.
   *
   * @param fromStart whether the field is the user's start, in which trapped pieces are not at rest
   */
  private void hold(boolean fromStart) {
    pressure = ladder.pressure();
    reservoirs.curvature = pressure * domain.spacing() / plan.surfaceTension;
    if (ladder.isFalling() != reservoirs.isFed) {
      scope.showAll();
      reservoirs.feed(ladder.isFalling());
      scope.rescan();
    }
    stepsAtPressure = 0;
    stirring.restart(reservoirs.curvature, fromStart);
  }

  /** Takes a step, and returns its length. */
  public double step(Clock clock) {
    prepare();
    scope.show(stirring.moving());
    stepper.seekRest(longestStep * Math.min(MOST_HASTE, 1 + stepsAtPressure / HASTE_STEPS));
    double step = stepper.step(clock);
    boolean atRest = ++stepsAtPressure % Stirring.STEPS == 0 && stirring.review();
    pending = ladder.next(atRest, pieces.surroundings().isThrough, saturation(), trapped());
    return step;
  }

  private void prepare() {
    if (pending == Ladder.Move.UNDO) {
      kept.undo(scope);
    }
    if (pending != Ladder.Move.GO_ON) {
      hold(pending == Ladder.Move.UNDO && !ladder.hasRows());
    }
    if (pending.keeps) {
      scope.showAll();
      kept.keep();
    }
    pending = Ladder.Move.GO_ON;
  }

  /** Lists all fragments, as measures and checkpoints need. That changes no later step. */
  public void showAll() {
    scope.showAll();
  }

  /** Whether the last step came to a point of the curve. */
  public boolean isAtRow() {
    return pending.isRow;
  }

  public boolean isDone() {
    return pending == Ladder.Move.LAST_ROW;
  }

  /** Why there will be no rest, if that is clear. */
  public Optional<String> failure() {
    int side = IntStream.range(0, 3).map(domain::cells).max().orElseThrow();
    return stepsAtPressure > PATIENCE * side
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "the menisci are still moving after %d steps at the pressure %.6g",
                stepsAtPressure,
                pressure))
        : Optional.empty();
  }

  /** The pressure of the present state. */
  public double pressure() {
    return pressure;
  }

  public double saturation() {
    return pieces.body().volume / pores;
  }

  public double trapped() {
    return pieces.body().trapped / pores;
  }

  public double trappedSurroundings() {
    return pieces.surroundings().trapped / pores;
  }

  /** The pores' volume, in the user's units. */
  public double poreVolume() {
    return pores * domain.unitVolume();
  }

  public OptionalDouble breakthrough() {
    return ladder.breakthrough();
  }

  @Override
  public void reportDoubts(Listener listener) {
    if (narrowThroats > 0) {
      listener.doubt(
          "throats",
          String.format(
              Locale.ROOT,
              "%s%% of the throats (%d of %d) are under three cells across, so their entry pressures are rough; use more cells, as with -n",
              BigDecimal.valueOf(100.0 * narrowThroats / throats)
                  .round(new MathContext(2))
                  .stripTrailingZeros()
                  .toPlainString(),
              narrowThroats,
              throats));
    }
    if (plan.pressures.stream().anyMatch(each -> Math.abs(each) > limit)) {
      listener.doubt(
          "drainage-pressure",
          String.format(
              Locale.ROOT,
              "a pressure beyond ±%.4g bends the menisci more than this grid resolves, so the saturation there is rough; check the units, or use more cells",
              limit));
    }
  }

  /** Call {@link #showAll} before the stepper is saved. */
  @Override
  public void save(State state) {
    state.put(
        "invasion", pressure, (double) stepsAtPressure, pending.code(), reservoirs.isFed ? 1 : 0);
    List.of(ladder, stirring, kept).forEach(part -> part.save(state));
  }

  @Override
  public void restore(State state) {
    double[] stored = state.array("invasion", 4);
    pressure = stored[0];
    stepsAtPressure = (long) stored[1];
    pending = Ladder.Move.of((int) stored[2]);
    reservoirs.isFed = stored[3] == 1;
    reservoirs.curvature = pressure * domain.spacing() / plan.surfaceTension;
    List.of(ladder, stirring, kept).forEach(part -> part.restore(state));
  }
}
