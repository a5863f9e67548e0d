package vvof.solver;

import java.util.Optional;
import vvof.solver.internal.measure.Forces;

/**
 * How the interface moves: along its outward normal at {@code speed - mobility × (curvature - λ)},
 * and with a background flow. The multiplier λ is 0 unless a volume is conserved. Immutable.
 */
public final class Motion {
  final double mobility;
  final Optional<NormalSpeed> speed;
  final Optional<Flow> flow;
  final Conservation conservation;
  final Optional<Forces> forces;
  final Optional<Fluid> fluid;

  private Motion(
      double mobility,
      Optional<NormalSpeed> speed,
      Optional<Flow> flow,
      Conservation conservation,
      Optional<Forces> forces,
      Optional<Fluid> fluid) {
    this.fluid = fluid;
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
        Optional.empty());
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
        Optional.empty());
  }

  /** The flow of a real fluid, in real time. Nothing else can be added to it. */
  public static Motion fluid(Fluid fluid) {
    return new Motion(
        0,
        Optional.empty(),
        Optional.empty(),
        Conservation.NONE,
        Optional.empty(),
        Optional.of(fluid));
  }

  /** This motion with the speed {@code -mobility × curvature}. */
  public Motion withCurvature(double mobility) {
    if (!(mobility >= 0 && Double.isFinite(mobility))) {
      throw new IllegalArgumentException(
          "the curvature coefficient must be zero or positive, not " + mobility);
    }
    return new Motion(mobility, speed, flow, conservation, forces, fluid);
  }

  /** This motion with a given normal speed, which adds to any capillary forces. */
  public Motion withSpeed(NormalSpeed speed) {
    return new Motion(mobility, Optional.ofNullable(speed), flow, conservation, forces, fluid);
  }

  /** This motion with a background flow. */
  public Motion withFlow(Flow flow) {
    return new Motion(mobility, speed, Optional.ofNullable(flow), conservation, forces, fluid);
  }

  /** This motion with volumes held fixed. */
  public Motion withConservation(Conservation conservation) {
    return new Motion(mobility, speed, flow, conservation, forces, fluid);
  }

  /** Whether anything but the background flow moves the interface. */
  boolean hasNormalPart() {
    return mobility > 0 || speed.isPresent() || conservation != Conservation.NONE;
  }

  /** Whether nothing but curvature, if that, moves the interface. */
  boolean isPlainCurvatureFlow() {
    return speed.isEmpty()
        && forces.isEmpty()
        && flow.isEmpty()
        && conservation == Conservation.NONE;
  }
}
