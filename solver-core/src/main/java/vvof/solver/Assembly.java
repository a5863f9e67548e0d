package vvof.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import vvof.solver.internal.advection.Carrier;
import vvof.solver.internal.advection.Ciam;
import vvof.solver.internal.advection.Driver;
import vvof.solver.internal.advection.FaceVelocities;
import vvof.solver.internal.advection.NonSplitAdvection;
import vvof.solver.internal.advection.PrescribedFlow;
import vvof.solver.internal.advection.SplitAdvection;
import vvof.solver.internal.advection.SweepRule;
import vvof.solver.internal.advection.Transport;
import vvof.solver.internal.advection.WeymouthYue;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.coarse.Leaps;
import vvof.solver.internal.crystal.CrystalTension;
import vvof.solver.internal.diffusion.SurfaceDiffusion;
import vvof.solver.internal.doubt.Watch;
import vvof.solver.internal.fluid.FluidCarrier;
import vvof.solver.internal.front.Fronts;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.moment.MomentAdvection;
import vvof.solver.internal.rest.Inertia;
import vvof.solver.internal.rest.RestWatch;
import vvof.solver.internal.speed.Averaging;
import vvof.solver.internal.speed.Correction;
import vvof.solver.internal.speed.CurvatureCorrection;
import vvof.solver.internal.speed.CurvatureTerm;
import vvof.solver.internal.speed.Drift;
import vvof.solver.internal.speed.FalseGain;
import vvof.solver.internal.speed.GivenSpeed;
import vvof.solver.internal.speed.HeldAngle;
import vvof.solver.internal.speed.KeptApart;
import vvof.solver.internal.speed.NormalMotion;
import vvof.solver.internal.speed.ParallelSurface;
import vvof.solver.internal.speed.SpeedSmoothing;
import vvof.solver.internal.speed.SpeedStage;
import vvof.solver.internal.speed.SpeedTerm;
import vvof.solver.internal.speed.Stability;
import vvof.solver.internal.speed.Tension;
import vvof.solver.internal.speed.VolumeConstraint;
import vvof.solver.internal.speed.VolumeTarget;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.step.LevelSet;
import vvof.solver.internal.step.PieceWatch;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.step.Stepper;
import vvof.solver.internal.step.Tidying;
import vvof.solver.internal.step.VofStepper;
import vvof.solver.internal.step.Wisps;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/**
 * Reads the user's settings and builds the stages of a run from them. It alone knows which laws,
 * flows and schemes there are; what is not asked for is in no list.
 */
final class Assembly {

  final Body body;
  final StepSize size;
  final Stepper stepper;
  final List<Driver> drivers = new ArrayList<>();
  final PieceWatch pieces;
  final List<Watch> watches;

  /** Only motion by curvature has a rest shape. */
  final Optional<RestWatch> rest;

  /** The way to rest over coarser grids, for the bodies that may take it. */
  final Optional<Leaps> leaps;

  /** The fluid among the carriers, if there is one. */
  final Optional<FluidCarrier> fluid;

  private final Motion motion;
  private final Scheme scheme;
  private final Methods methods;
  private final Workers workers;
  private final NormalMotion law;
  final Tension tension;
  private final Optional<SurfaceDiffusion> diffusion;

  Assembly(Tiles tiles, Motion motion, Scheme scheme, Workers workers, StepSize.Bounds bounds) {
    this.motion = motion;
    this.scheme = scheme;
    this.workers = workers;
    methods = new Methods(tiles.addressing.domain, motion, scheme);
    body = Body.of(tiles, workers, methods.stencil(), motion.conservation.isByPiece());
    tension =
        motion
            .laws
            .energy()
            .<Tension>map(table -> new CrystalTension(body.cells(), body.surface(), workers, table))
            .orElse(new Tension.Isotropic(body.band()));
    diffusion =
        motion.laws.diffuses()
            ? Optional.of(
                new SurfaceDiffusion(
                    body.cells(), body.surface(), workers, tension, motion.laws.diffusion()))
            : Optional.empty();
    List<SpeedTerm> terms = speedTerms();
    double stable =
        terms.stream().mapToDouble(SpeedTerm::stableStep).min().orElse(Double.POSITIVE_INFINITY);
    size = methods.stepSize(body.band(), stable, bounds);
    fluid =
        motion.fluid.map(
            given -> new FluidCarrier(body.cells(), body.surface(), workers, given.medium()));
    List<Carrier> carriers = carriers();
    // A law's multiplier reads the carriers' velocities, so they come first.
    drivers.addAll(carriers);
    law = new NormalMotion(body.band(), workers, terms, tension);
    List<VolumeConstraint> constraints = volumeTarget().map(this::constraint).stream().toList();
    Stability stability = new Stability(body.surface(), body.band(), restingLaw(), constraints);
    if (motion.hasNormalPart()) {
      drivers.add(new SpeedStage(law, averaging(), corrections(stability), constraints));
    }
    stepper =
        scheme.method == Scheme.Method.VOF
            ? new VofStepper(body, size, drivers, transport(carriers), new Tidying(body, cures()))
            : new LevelSet(
                body,
                size,
                motion.mobility,
                scheme.method == Scheme.Method.REGULARIZED_LEVEL_SET,
                scheme.reinitializationSteps);
    rest =
        motion.relaxes()
            ? Optional.of(new RestWatch(body, size, stability, motion.pace(), motion.forces))
            : Optional.empty();
    leaps =
        methods.mayLeap()
            ? Optional.of(
                new Leaps(
                    level(),
                    coarse -> new Assembly(coarse, motion, scheme, workers, bounds).level(),
                    motion.mobility))
            : Optional.empty();
    pieces = new PieceWatch(body.pieces()::count);
    watches = Watches.of(body, motion, scheme, law, this::findSpeeds);
  }

  private Leaps.Level level() {
    return new Leaps.Level(body, size, stepper);
  }

  /** Surface diffusion has the rest shapes of curvature flow at fixed volumes, and as stable. */
  private NormalMotion restingLaw() {
    return diffusion.isEmpty() || motion.mobility > 0
        ? law
        : new NormalMotion(
            body.band(), workers, List.of(new CurvatureTerm(body.band(), tension, 1)), tension);
  }

  /** Outside a step, sets the band's normal speeds; to NaN if a user's function has none. */
  void findSpeeds(double time) {
    Band band = body.surface().curved().band;
    Arrays.fill(band.speed, 0);
    try {
      // The multiplier of a law belongs to its own speeds, so the carriers' are added after it.
      for (int n = drivers.size() - 1; n >= 0; n--) {
        drivers.get(n).addSpeeds(time);
      }
    } catch (StepFailure | NumericalException undefined) {
      Arrays.fill(band.speed, Band.FIRST, band.end, Double.NaN);
    }
  }

  /** Why a new run would not obey all of its conditions. A stored one may go on all the same. */
  Optional<String> objection() {
    return motion
        .forces
        .flatMap(forces -> forces.jumpAtSeam(body.domain()))
        .or(() -> watches.stream().flatMap(watch -> watch.objection().stream()).findFirst());
  }

  /** All that a checkpoint holds beside the clock and the field. */
  List<Stateful> statefulParts() {
    List<Stateful> parts =
        new ArrayList<>(List.of(body.surface(), body.tally(), size, stepper, pieces, tension));
    parts.addAll(drivers);
    parts.addAll(watches);
    diffusion.ifPresent(term -> parts.add(term.specks()));
    rest.ifPresent(parts::add);
    leaps.ifPresent(parts::add);
    return parts;
  }

  private List<Carrier> carriers() {
    List<Carrier> carriers = new ArrayList<>();
    motion.flow.ifPresent(
        flow -> carriers.add(new PrescribedFlow(body.cells(), workers, flow.field)));
    fluid.ifPresent(carriers::add);
    return carriers;
  }

  private List<SpeedTerm> speedTerms() {
    Band band = body.band();
    List<SpeedTerm> terms = new ArrayList<>();
    if (motion.mobility > 0) {
      CurvatureTerm term = new CurvatureTerm(band, tension, motion.mobility);
      motion
          .laws
          .mobility()
          .ifPresent(given -> term.vary(given.relativeOn(band), given.largest() / given.typical()));
      terms.add(term);
      if (methods.isWide()) {
        terms.add(new CurvatureCorrection(band, motion.mobility));
      }
    }
    diffusion.ifPresent(terms::add);
    motion.forces.ifPresent(
        forces ->
            terms.add(
                given(
                    "forces",
                    NormalSpeed.of(
                        (x, y, z, time) -> motion.mobility * forces.speed(x, y, z, time)))));
    motion.speed.ifPresent(speed -> terms.add(given("speed", speed)));
    return terms;
  }

  private SpeedTerm given(String name, NormalSpeed speed) {
    return new GivenSpeed(body.band(), workers, name, () -> new BandPoint(body.band(), speed));
  }

  private Averaging averaging() {
    if (diffusion.isPresent()) {
      return diffusion.get().averaging(law, methods.onlyDiffuses());
    }
    if (!methods.isSemiImplicit()) {
      return new Averaging.Explicit(law);
    }

    return new SpeedSmoothing(
        body.band(),
        workers,
        law,
        methods.isSecondOrder() ? new FalseGain(body.band(), body.areas()) : null);
  }

  private List<Correction> corrections(Stability stability) {
    // These laws can carry a closed surface along by themselves.
    if (diffusion.isPresent() || motion.laws.mobility().isPresent()) {
      return List.of(stability);
    }
    if (motion.mobility == 0) {
      return List.of();
    }
    List<Correction> corrections = new ArrayList<>();
    if (methods.mayHasten() && body.domain().hasWall(Wall::isSolid)) {
      corrections.add(new Inertia(body));
    }
    // Plain curvature flow ends too soon for the grid's own force to move anything.
    if (!motion.isPlainCurvatureFlow()) {
      corrections.add(new Drift(body.band(), law));
    }
    if (methods.takesLongSteps()) {
      corrections.add(new ParallelSurface(body.band(), law));
    }
    corrections.add(stability);
    return corrections;
  }

  private Optional<VolumeTarget> volumeTarget() {
    OptionalInt held = body.domain().faces(Wall::holdsAngle).findAny();
    if (held.isPresent()) {
      return Optional.of(
          new HeldAngle(body.surface(), body.areas(), held.getAsInt(), motion.mobility));
    }
    if (methods.onlyDiffuses() && motion.conservation != Conservation.APART) {
      return diffusion.map(
          term ->
              term.eachSheet(motion.flow.isEmpty() || motion.conservation != Conservation.NONE));
    }
    return switch (motion.conservation) {
      case NONE -> Optional.empty();
      case TOTAL -> Optional.of(new VolumeTarget.Total(body.band()));
      case EACH -> Optional.of(new VolumeTarget.EachPiece(body.band(), body.pieces()));
      case APART -> Optional.of(new KeptApart(body.cells(), body.pieces()));
    };
  }

  private VolumeConstraint constraint(VolumeTarget target) {
    VolumeConstraint.Weighting weighting =
        switch (scheme.multiplier) {
          case EXACT -> VolumeConstraint.Weighting.EXACT;
          case DELTA -> VolumeConstraint.Weighting.DELTA;
          case GRADIENT -> VolumeConstraint.Weighting.GRADIENT;
        };
    return new VolumeConstraint(
        body.cells(),
        workers,
        sweepRule(),
        weighting,
        motion.flow.isPresent() && (target.isFixed() || !methods.onlyDiffuses()),
        target);
  }

  private SweepRule sweepRule() {
    return scheme.advection == Scheme.Advection.CIAM
        ? new Ciam()
        : new WeymouthYue(motion.flow.isPresent() || fluid.isPresent());
  }

  private Transport transport(List<Carrier> carriers) {
    FaceVelocities faces =
        new FaceVelocities(
            body.band(), workers, carriers, motion.hasNormalPart() && methods.isSplit());
    if (methods.takesLongSteps()) {
      faces.spareCaps();
    }
    if (!methods.isSplit()) {
      return new NonSplitAdvection(body.cells(), faces);
    }
    if (scheme.advection == Scheme.Advection.MOMENTS) {
      return new MomentAdvection(body.cells(), workers, faces);
    }
    SplitAdvection sweeps = new SplitAdvection(body.cells(), workers, faces, sweepRule());
    fluid.ifPresent(carrier -> sweeps.listen(carrier::pour));
    return motion.speed.isPresent()
        ? new Fronts(body.cells(), workers, law, faces, sweeps)
        : sweeps;
  }

  private List<Tidying.Cure> cures() {
    if (fluid.isPresent()) {
      return List.of(fluid.get().cure());
    }
    IntPredicate driven =
        cell -> motion.speed.isPresent() && Fronts.dominates(body.band().speed[cell], law.grip());
    Wisps wisps = new Wisps(body, motion.flow.isPresent(), driven);
    return motion.relaxes() && methods.isSplit()
        ? List.of(diffusion.isPresent() ? wisps.withShortReach() : wisps)
        : List.of();
  }
}
