package vvof.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import vvof.geometry.Vector3;
import vvof.solver.internal.drainage.Invasion;
import vvof.solver.internal.measure.Polygons;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.PieceWatch;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.Workers;
import vvof.solver.internal.wall.ContactLines;

/** A body in pores under a {@link Drainage}. It is measured as any body among solids is. */
final class DrainageCourse implements Course, Stateful {
  /** In cells², so long that only the points of the curve are sampled. */
  private static final double INTERVAL = 1e7;

  /** The stored numbers of a point. */
  private static final int WIDTH = 7;

  private final SolidCourse among;
  private final Invasion invasion;
  private final Clock clock;
  private final double interval;
  private final List<DrainageCurve.Point> points = new ArrayList<>();

  DrainageCourse(
      FractionField field,
      Motion motion,
      Drainage drainage,
      Clock clock,
      Workers workers,
      StepSize.Bounds bounds) {
    this.clock = clock;
    interval = INTERVAL * Math.pow(field.grid().spacing(), 2);
    among =
        new SolidCourse(field, motion.withConservation(Conservation.EACH), clock, workers, bounds);
    invasion =
        new Invasion(
            among.stepper,
            new Invasion.Plan(
                drainage.inlet().face(),
                drainage.outlet().face(),
                drainage.pressures(),
                motion.forces.orElseThrow().surfaceTension()),
            workers);
    among.forgetReading();
  }

  static void check(Motion motion) {
    if (motion.forces.isEmpty()
        || motion.mobility != 1
        || motion.speed.isPresent()
        || motion.conservation != Conservation.TOTAL) {
      throw new IllegalArgumentException(
          "drainage needs a plain capillary motion, since it decides itself which pressures and volumes are held");
    }
  }

  /** The course among solids, with the whole surface in view. */
  private SolidCourse whole() {
    invasion.showAll();
    return among;
  }

  @Override
  public Optional<String> objection() {
    return among.objection();
  }

  @Override
  public void begin(boolean toRest) {}

  @Override
  public double interval() {
    return interval;
  }

  @Override
  public Optional<Ending> advance() {
    if (invasion.isDone()) {
      return Ending.of(Stop.EQUILIBRIUM);
    }
    clock.advance(invasion.step(clock));
    among.forgetReading();
    if (invasion.isAtRow()) {
      whole().pieces().update(clock, 0, true);
      Measurements now = measure();
      points.add(
          new DrainageCurve.Point(
              invasion.pressure(),
              invasion.saturation(),
              invasion.trapped(),
              invasion.trappedSurroundings(),
              now.area(),
              now.solids().stream().mapToDouble(SolidLoad::wettedArea).sum(),
              clock.time()));
    }
    return invasion.isDone()
        ? Ending.of(Stop.EQUILIBRIUM)
        : invasion.failure().flatMap(Ending::restless);
  }

  @Override
  public boolean isAtOutput() {
    return invasion.isAtRow();
  }

  @Override
  public Optional<DrainageCurve> drainage() {
    return Optional.of(
        new DrainageCurve(
            List.copyOf(points),
            invasion.breakthrough(),
            invasion.poreVolume(),
            invasion.pressure(),
            invasion.saturation(),
            invasion.trapped()));
  }

  /** Pores that hold one phase alone still meet the other at a port. */
  @Override
  public boolean hasSurface() {
    return true;
  }

  @Override
  public PieceWatch pieces() {
    return among.pieces();
  }

  @Override
  public Tally tally() {
    return among.tally();
  }

  @Override
  public Measurements measure() {
    return whole().measure();
  }

  @Override
  public Survey survey() {
    return whole().survey();
  }

  @Override
  public List<ContactLines.Line> contacts(int face) {
    return whole().contacts(face);
  }

  @Override
  public List<Vector3> crossings(Vector3 from, Vector3 to) {
    return whole().crossings(from, to);
  }

  @Override
  public Polygons polygons() {
    return whole().polygons();
  }

  @Override
  public List<Stateful> statefulParts() {
    whole().forgetReading();
    return List.of(among.stepper, among.pieces(), invasion, this);
  }

  @Override
  public void save(State state) {
    state.put(
        "drainage.points",
        points.stream()
            .flatMapToDouble(
                p ->
                    DoubleStream.of(
                        p.pressure(),
                        p.saturation(),
                        p.trapped(),
                        p.trappedSurroundings(),
                        p.area(),
                        p.wettedArea(),
                        p.time()))
            .toArray());
  }

  @Override
  public void restore(State state) {
    double[] v = state.array("drainage.points");
    for (int n = 0; n + WIDTH <= v.length; n += WIDTH) {
      points.add(
          new DrainageCurve.Point(
              v[n], v[n + 1], v[n + 2], v[n + 3], v[n + 4], v[n + 5], v[n + 6]));
    }
  }
}
