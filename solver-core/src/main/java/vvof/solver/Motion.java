package vvof.solver;

import static vvof.solver.Arguments.nonNegative;

import java.util.Optional;
import vvof.solver.internal.crystal.EnergyTable;
import vvof.solver.internal.crystal.Mobility;
import vvof.solver.internal.measure.Forces;
import vvof.solver.internal.rest.Pace;

/**
 * How the interface moves: along its outward normal at {@code speed - mobility × (curvature - λ)},
 * with any surface diffusion, and with a background flow; or else with a {@link Fluid}. The
 * multiplier λ is 0 unless a volume is conserved. Immutable.
 */
public final class Motion {
  final double mobility;
  final Optional<NormalSpeed> speed;
  final Optional<Flow> flow;
  final Conservation conservation;
  final Optional<Forces> forces;
  final Optional<Fluid> fluid;
  final SurfaceLaws laws;

  private Motion(
      double mobility,
      Optional<NormalSpeed> speed,
      Optional<Flow> flow,
      Conservation conservation,
      Optional<Forces> forces,
      Optional<Fluid> fluid,
      SurfaceLaws laws) {
    this.fluid = fluid;
    this.laws = laws;
    this.forces = forces;
    this.mobility = mobility;
    this.speed = speed;
    this.flow = flow;
    this.conservation = conservation;
  }

  /** No motion, to add to. */
  public static Motion none() {
    return new Motion(
        0,
        Optional.empty(),
        Optional.empty(),
        Conservation.NONE,
        Optional.empty(),
        Optional.empty(),
        SurfaceLaws.NONE);
  }

  /**
   * The descent of a capillary energy, at a mobility of 1 and at fixed volume unless the pressure
   * is held or a rim holds an angle. Its time has the unit of an area, and is not the time of the
   * real flow.
   */
  public static Motion capillary(Capillary forces) {
    return new Motion(
        1,
        Optional.empty(),
        Optional.empty(),
        forces.holdsPressure ? Conservation.NONE : Conservation.TOTAL,
        Optional.of(forces.forces),
        Optional.empty(),
        SurfaceLaws.NONE);
  }

  /** The flow of a real fluid, in real time. Nothing else can be added to it. */
  public static Motion fluid(Fluid fluid) {
    return new Motion(
        0,
        Optional.empty(),
        Optional.empty(),
        Conservation.NONE,
        Optional.empty(),
        Optional.of(fluid),
        SurfaceLaws.NONE);
  }

  /** This motion with the speed {@code -mobility × curvature}. */
  public Motion withCurvature(double mobility) {
    nonNegative("the curvature coefficient", mobility);
    return new Motion(
        mobility, speed, flow, conservation, forces, fluid, laws.withMobility(Optional.empty()));
  }

  /**
   * The same with a mobility that depends on the normal, for grids with as many axes as this one.
   *
   * @throws IllegalArgumentException if it is negative for some normal, or zero for all
   */
  public Motion withCurvature(Grid grid, NormalFunction mobility) {
    Mobility checked = Mobility.of(grid.dimensions(), mobility::at);
    return withCurvature(checked.typical()).with(laws.withMobility(Optional.of(checked)));
  }

  /**
   * This motion with a surface energy that depends on the normal. Curvature flow and surface
   * diffusion then follow the weighted curvature, and a wall's contact angle θ stands for its
   * energy, -cos θ for each wetted area.
   */
  public Motion withAnisotropy(Anisotropy energy) {
    return with(laws.withEnergy(Optional.of(energy.table)));
  }

  /**
   * This motion with surface diffusion: the speed gains a coefficient B, in length⁴ / time, times
   * the surface Laplacian of the curvature. By itself it keeps the volume within each closed
   * surface.
   */
  public Motion withSurfaceDiffusion(double coefficient) {
    nonNegative("the surface diffusion coefficient", coefficient);
    return with(laws.withDiffusion(coefficient));
  }

  private Motion with(SurfaceLaws changed) {
    return new Motion(mobility, speed, flow, conservation, forces, fluid, changed);
  }

  /** This motion with a given normal speed, which adds to any capillary forces. */
  public Motion withSpeed(NormalSpeed speed) {
    return new Motion(
        mobility, Optional.ofNullable(speed), flow, conservation, forces, fluid, laws);
  }

  /** This motion with a background flow. */
  public Motion withFlow(Flow flow) {
    return new Motion(
        mobility, speed, Optional.ofNullable(flow), conservation, forces, fluid, laws);
  }

  /** This motion with volumes held fixed. */
  public Motion withConservation(Conservation conservation) {
    return new Motion(mobility, speed, flow, conservation, forces, fluid, laws);
  }

  /** Whether the surface's own energy moves it, so that it may have a rest shape. */
  boolean relaxes() {
    return mobility > 0 || laws.diffuses();
  }

  Pace pace() {
    double energy = laws.energy().map(EnergyTable::typical).orElse(1.0);
    return new Pace(mobility * energy, laws.diffusion() * energy);
  }

  /** Whether anything but the background flow moves the interface. */
  boolean hasNormalPart() {
    return relaxes() || speed.isPresent() || conservation != Conservation.NONE;
  }

  /** Whether nothing but curvature, if that, moves the interface. */
  boolean isPlainCurvatureFlow() {
    return speed.isEmpty()
        && !laws.diffuses()
        && forces.isEmpty()
        && flow.isEmpty()
        && conservation == Conservation.NONE;
  }
}
