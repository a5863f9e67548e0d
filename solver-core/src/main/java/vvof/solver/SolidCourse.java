package vvof.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;
import vvof.solver.internal.fluid.Current;
import vvof.solver.internal.fluid.FluidAmongSolids;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.measure.Forces;
import vvof.solver.internal.measure.Polygons;
import vvof.solver.internal.meniscus.CarriedSurface;
import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.meniscus.Law;
import vvof.solver.internal.meniscus.MeniscusStepper;
import vvof.solver.internal.meniscus.Migration;
import vvof.solver.internal.meniscus.MirrorWatch;
import vvof.solver.internal.meniscus.Mover;
import vvof.solver.internal.meniscus.Outline;
import vvof.solver.internal.meniscus.Reading;
import vvof.solver.internal.meniscus.Resolution;
import vvof.solver.internal.meniscus.Settling;
import vvof.solver.internal.solid.Obstacle;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.PieceWatch;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;
import vvof.solver.internal.wall.ContactLines;

/** A body among solids, or on walls whose angles vary. */
final class SolidCourse implements Course {
  /** Samples in the time that has passed, once that is long. */
  private static final int SAMPLES = 8;

  /** The steps of a {@link Migration} follow the path, and are this much shorter. */
  private static final int MIGRATION_SAMPLES = 8;

  /** Pieces are counted again when the surface has gone this far, in cells. */
  private static final double RECOUNT = 8;

  private final FractionField field;
  private final Domain domain;
  private final Motion motion;
  private final Clock clock;
  private final Workers workers;
  final MeniscusStepper stepper;
  private final Optional<FluidAmongSolids> fluid;

  private final Optional<Migration> migration;

  /** The fluid or the migration if there is one, and else the stepper. */
  private final Mover mover;

  private final Fragments all;
  private final PieceWatch pieces;
  private final Optional<Settling> settling;
  private final Resolution resolution;
  private final MirrorWatch mirrors;
  private boolean toRest;
  private @Nullable Reading reading;

  SolidCourse(
      FractionField field, Motion motion, Clock clock, Workers workers, StepSize.Bounds bounds) {
    this.field = field;
    this.motion = motion;
    this.clock = clock;
    this.workers = workers;
    domain = field.grid().domain;
    Solids solids = field.solids().orElseGet(() -> Solids.of(field.grid(), List.of(), 1));
    Law.Volumes volumes =
        switch (motion.conservation) {
          case NONE -> Law.Volumes.FREE;
          case TOTAL -> Law.Volumes.TOTAL;
          case EACH, APART -> Law.Volumes.EACH;
        };
    Law law =
        new Law(
            motion.mobility,
            Point::new,
            motion.speed.isPresent(),
            volumes,
            motion.laws.energy().orElse(null));
    stepper = new MeniscusStepper(field.tiles, new Substrate(solids.field), law, workers, bounds);
    all = stepper.all;
    CarriedSurface carried = new CarriedSurface(all, stepper.curvatures);
    fluid =
        motion.fluid.map(
            given -> new FluidAmongSolids(carried, given.medium(), stepper.tally, workers, bounds));
    migration =
        Optional.of(motion.laws)
            .filter(laws -> !laws.isNone())
            .map(
                laws ->
                    new Migration(
                        stepper, law, laws.diffusion(), laws.variation(), workers, bounds));
    mover = fluid.isPresent() ? fluid.get() : migration.isPresent() ? migration.get() : stepper;
    pieces = new PieceWatch(() -> reading().census().largestFirst().size());
    settling =
        motion.relaxes() ? Optional.of(new Settling(stepper, motion.pace())) : Optional.empty();
    resolution = new Resolution(all, stepper.curvatures);
    mirrors = new MirrorWatch(all);
  }

  /** Whether a field needs this course. */
  static boolean isFor(FractionField field) {
    return field.solids().isPresent()
        || field.grid().domain.hasWall(Wall.Patterned.class::isInstance);
  }

  /** Refuses the settings that do not work among solids. */
  static void check(Domain domain, Motion motion, Scheme scheme) {
    refuse(motion.flow.isPresent(), "a prescribed flow");
    refuse(motion.conservation == Conservation.APART, "keeping pieces apart");
    refuse(domain.hasWall(Wall::holdsAngle), "a rim's hold_angle");
    motion.laws.checkAmongSolids();
    refuse(!scheme.isStandard(), "a scheme other than the standard one");
  }

  private static void refuse(boolean asked, String what) {
    if (asked) {
      throw new IllegalArgumentException(
          what
              + " is not supported with solids, nor with a wall whose angle varies or has hysteresis");
    }
  }

  /** Shows the forces and a user's law one point at a time; one for each thread. */
  private final class Point implements SurfacePoint, Law.Speed {
    private double[] position = {};
    private double[] normal = {};
    private double curvature;

    @Override
    public double at(double[] position, double[] normal, double curvature, double time) {
      this.position = position;
      this.normal = normal;
      this.curvature = curvature;
      double speed = motion.speed.isPresent() ? motion.speed.get().at(this, time) : 0;
      return motion.forces.isEmpty()
          ? speed
          : speed
              + motion.mobility
                  * motion.forces.get().speed(position(0), position(1), position(2), time);
    }

    @Override
    public double position(int axis) {
      return domain.coordinate(axis, position[axis]);
    }

    @Override
    public double normal(int axis) {
      return normal[axis];
    }

    @Override
    public double curvature() {
      return curvature / domain.spacing();
    }
  }

  @Override
  public Optional<String> objection() {
    return motion.forces.flatMap(forces -> forces.jumpAtSeam(domain));
  }

  @Override
  public void begin(boolean toRest) {
    this.toRest = toRest;
  }

  @Override
  public double interval() {
    if (!toRest) {
      return Double.POSITIVE_INFINITY;
    }
    double interval = 2 * settling.orElseThrow().longestStep();
    if (migration.isPresent()) {
      return interval / MIGRATION_SAMPLES;
    }
    while (2 * interval <= clock.time() / SAMPLES) {
      interval *= 2;
    }
    return interval;
  }

  @Override
  public Optional<Ending> advance() {
    stepper.seekRest(toRest ? settling.orElseThrow().longestStep() : 0);
    clock.advance(mover.step(clock));
    reading = null;
    Optional<Ending> ending = ending();
    pieces.update(clock, mover.farthest() / RECOUNT, ending.isPresent());
    return ending;
  }

  private Optional<Ending> ending() {
    if (!hasSurface()) {
      return toRest && motion.forces.isPresent()
          ? Ending.restless("no free surface is left")
          : Ending.of(Stop.VANISHED);
    }
    if (!toRest) {
      return Optional.empty();
    }
    Settling watch = settling.orElseThrow();
    return watch.isAtRest(clock.time(), clock.steps())
        ? Ending.of(Stop.EQUILIBRIUM)
        : watch.failure(clock.steps()).flatMap(Ending::restless);
  }

  @Override
  public boolean hasSurface() {
    return all.size > 0 || fluid.isPresent();
  }

  @Override
  public void start() {
    fluid.ifPresent(FluidAmongSolids::start);
  }

  @Override
  public Optional<Current> current() {
    return fluid.map(FluidAmongSolids::current);
  }

  @Override
  public PieceWatch pieces() {
    return pieces;
  }

  @Override
  public Tally tally() {
    return stepper.tally;
  }

  /** For a course that moves this one's stepper itself. */
  void forgetReading() {
    reading = null;
  }

  private Optional<Forces> forces() {
    return motion.forces.or(() -> motion.fluid.map(Fluid::forces));
  }

  private Reading reading() {
    if (reading == null) {
      Forces forces = forces().orElse(Capillary.of(1).forces);
      reading =
          new Reading(
              all, stepper.curvatures, forces, motion.conservation.isByPiece(), clock.time());
    }
    return reading;
  }

  @Override
  public Measurements measure() {
    Reading now = reading();
    Piece whole = Piece.of(domain, field.volume(workers), now.sums());
    List<Obstacle> solids = all.substrate.solids.obstacles();
    Optional<List<Vector3>> flowing = fluid.map(FluidAmongSolids::forces);
    return new Measurements(
        whole,
        pieces.count(),
        motion.forces.stream().mapToDouble(forces -> now.pressure()).findAny(),
        forces()
            .map(
                forces ->
                    Energy.of(forces, whole.area(), now.footprint().wetting(), now.potentials()))
            .or(() -> ownEnergy(whole.area())),
        IntStream.range(0, solids.size())
            .mapToObj(
                n ->
                    new SolidLoad(
                        solids.get(n).name(),
                        now.footprint().wettedArea(n),
                        flowing.isPresent() ? flowing.get().get(n) : now.footprint().force(n)))
            .toList());
  }

  private Optional<Energy> ownEnergy(double area) {
    return migration
        .filter(laws -> motion.laws.hasEnergy())
        .map(laws -> new Energy(area * laws.meanEnergy(), reading().footprint().wetting(), 0, 0));
  }

  @Override
  public Survey survey() {
    Reading now = reading();
    boolean own = motion.forces.isPresent() && motion.conservation.isByPiece();
    return new Survey(
        field,
        now.regions(),
        now.census(),
        label -> own ? OptionalDouble.of(now.pressure(label)) : OptionalDouble.empty(),
        () ->
            domain
                .faces(wall -> true)
                .boxed()
                .flatMap(face -> contacts(face).stream())
                .map(Contact::of)
                .toList(),
        List.of());
  }

  @Override
  public List<ContactLines.Line> contacts(int face) {
    return ContactLines.lines(domain, face, new ArrayList<>(reading().footprint().line(face)));
  }

  @Override
  public List<Vector3> crossings(Vector3 from, Vector3 to) {
    return new Outline(all, stepper.curvatures).crossings(from, to);
  }

  @Override
  public Polygons polygons() {
    double[] speeds;
    try {
      speeds = mover.speeds(clock.time());
    } catch (StepFailure | NumericalException undefined) {
      speeds = new double[all.size];
      Arrays.fill(speeds, Double.NaN);
    }
    return reading().polygons(speeds);
  }

  @Override
  public List<Stateful> statefulParts() {
    reading = null;
    List<Stateful> parts = new ArrayList<>(List.of(stepper, pieces, resolution, mirrors));
    settling.ifPresent(parts::add);
    fluid.ifPresent(parts::add);
    migration.ifPresent(parts::add);
    return parts;
  }
}
