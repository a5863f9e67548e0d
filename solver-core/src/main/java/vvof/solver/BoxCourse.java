package vvof.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.fluid.Current;
import vvof.solver.internal.fluid.FluidCarrier;
import vvof.solver.internal.grid.Regions;
import vvof.solver.internal.measure.CapillaryMeasures;
import vvof.solver.internal.measure.Census;
import vvof.solver.internal.measure.Crossings;
import vvof.solver.internal.measure.Forces;
import vvof.solver.internal.measure.Polygons;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.rest.RestWatch;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.PieceWatch;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.wall.ContactLines;
import vvof.solver.internal.wall.SeenContacts;

/** A body in the bare box, which the stages of an {@link Assembly} move. */
final class BoxCourse implements Course {
  private final FractionField field;
  private final Clock clock;
  private final Optional<Forces> forces;

  /** The forces again, if each piece has a pressure of its own. */
  private final Optional<Forces> ownForces;

  private final boolean hasEnergy;
  private final Assembly stages;
  private final Body body;
  private Optional<RestWatch> watch = Optional.empty();

  BoxCourse(FractionField field, Motion motion, Clock clock, Assembly stages) {
    this.field = field;
    this.clock = clock;
    this.stages = stages;
    forces = motion.forces.or(() -> motion.fluid.map(Fluid::forces));
    hasEnergy = motion.laws.hasEnergy();
    ownForces = forces.filter(given -> motion.conservation.isByPiece());
    body = stages.body;
  }

  @Override
  public Optional<String> objection() {
    return stages.objection();
  }

  @Override
  public void begin(boolean toRest) {
    watch = stages.rest.filter(rest -> toRest);
    body.tally().trackPath(toRest);
    if (!toRest) {
      stages.size.endHaste();
    }
  }

  @Override
  public double interval() {
    return watch.isPresent() ? watch.get().interval(clock.time()) : Double.POSITIVE_INFINITY;
  }

  @Override
  public Optional<Ending> advance() {
    if (watch.isPresent() && stages.leaps.isPresent() && stages.leaps.get().leap(clock)) {
      return ending(/* vanished= */ false, /* broken= */ false);
    }
    double step = stages.stepper.step(clock);
    clock.advance(step);
    boolean vanished = !hasSurface();
    int before = stages.pieces.count();
    // A neck that is about to part is looked at after each step.
    double moved =
        stages.size.isSingular() ? 1 : Math.max(step * stages.size.rate(), Double.MIN_NORMAL);
    stages.pieces.update(clock, stages.stepper.stayedSmooth() ? 0 : moved, vanished);
    Optional<Ending> ending = ending(vanished, stages.pieces.count() > before);
    for (int n = 0;
        n < stages.watches.size() && (clock.isAtSample() || clock.isAtTarget() || vanished);
        n++) {
      stages.watches.get(n).observe(clock.time());
    }
    return ending;
  }

  private Optional<Ending> ending(boolean vanished, boolean broken) {
    if (watch.isPresent()
        && forces.isPresent()
        && (vanished || (broken && !watch.get().mayBreak()))) {
      return Ending.restless(
          vanished
              ? "no free surface is left"
              : "the body has broken into " + stages.pieces.count() + " pieces");
    }
    if (vanished) {
      return Ending.of(Stop.VANISHED);
    }
    if (watch.isEmpty() || !clock.isAtSample()) {
      return Optional.empty();
    }
    Optional<String> failure = watch.get().failure(clock.time(), clock.steps());
    boolean atRest = watch.get().isAtRest(clock.time(), clock.steps());
    return failure.isPresent()
        ? Ending.restless(failure.get())
        : atRest ? Ending.of(Stop.EQUILIBRIUM) : Optional.empty();
  }

  @Override
  public boolean hasSurface() {
    // One fluid alone still flows, and a side may bring the other.
    return field.hasInterface() || stages.fluid.isPresent();
  }

  @Override
  public void start() {
    stages.fluid.ifPresent(FluidCarrier::start);
  }

  @Override
  public Optional<Current> current() {
    return stages.fluid.map(FluidCarrier::current);
  }

  @Override
  public PieceWatch pieces() {
    return stages.pieces;
  }

  @Override
  public Tally tally() {
    return body.tally();
  }

  @Override
  public Measurements measure() {
    BandIndex cells = body.surface().curved();
    Piece whole =
        obliqueStart()
            .map(Survey::whole)
            .orElseGet(
                () ->
                    Piece.of(
                        body.domain(),
                        field.volume(body.workers()),
                        SurfaceSums.of(cells.band, body.areas().get())));
    return new Measurements(
        whole,
        stages.pieces.count(),
        forces.stream()
            .mapToDouble(
                f -> CapillaryMeasures.pressure(cells.band, body.areas().get(), f, clock.time()))
            .findAny(),
        forces
            .map(
                f ->
                    Energy.of(
                        f,
                        whole.area(),
                        CapillaryMeasures.wetting(cells),
                        CapillaryMeasures.potentials(cells, f, clock.time())))
            .or(() -> ownEnergy(whole.area())),
        List.of());
  }

  private Optional<Energy> ownEnergy(double area) {
    return hasEnergy
        ? Optional.of(
            new Energy(
                area * stages.tension.meanEnergy(), CapillaryMeasures.wetting(body.cells()), 0, 0))
        : Optional.empty();
  }

  /** A start may be cut off by a plain wall at any angle. Only motion makes that wall a mirror. */
  private Optional<Survey> obliqueStart() {
    return (clock.steps() == 0 ? Optional.of(new PlainWalls(field)) : Optional.<PlainWalls>empty())
        .filter(PlainWalls::hasOblique)
        .map(walls -> Survey.of(field, walls, 0, body.workers().count(), done -> {}));
  }

  @Override
  public Survey survey() {
    return obliqueStart().filter(start -> ownForces.isEmpty()).orElseGet(this::surveyOfBand);
  }

  private Survey surveyOfBand() {
    BandIndex cells = body.surface().curved();
    Regions regions = cells.parting.regions();
    Census census = new Census(field.tiles, regions, 0);
    census.addSurface(cells.band);
    Optional<double[]> pressures =
        ownForces.map(
            f ->
                CapillaryMeasures.pressures(
                    cells.band,
                    body.areas().get(),
                    f,
                    clock.time(),
                    regions.count(),
                    cells.parting::owner));
    return new Survey(
        field,
        regions,
        census,
        label -> pressures.stream().mapToDouble(all -> all[label]).findAny(),
        () ->
            body.domain()
                .faces(wall -> true)
                .boxed()
                .flatMap(face -> contacts(face).stream())
                .map(Contact::of)
                .toList(),
        List.of());
  }

  @Override
  public List<ContactLines.Line> contacts(int face) {
    return body.domain().wall(face).isSolid()
        ? body.surface().contactLines().contacts(face)
        : new SeenContacts(field.tiles, face).lines();
  }

  @Override
  public List<Vector3> crossings(Vector3 from, Vector3 to) {
    return Crossings.find(body.surface().curved(), from, to);
  }

  @Override
  public Polygons polygons() {
    stages.findSpeeds(clock.time());
    Polygons polygons = new Polygons(body.cells());
    Arrays.fill(body.band().speed, 0);
    return polygons;
  }

  @Override
  public List<Stateful> statefulParts() {
    return stages.statefulParts();
  }
}
