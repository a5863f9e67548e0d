package vvof.solver;

import org.jspecify.annotations.Nullable;

/**
 * How the interface moves: along its outward normal at {@code speed - mobility × (curvature - λ)},
 * and with a background flow. The multiplier λ is 0 unless a volume is conserved. Immutable.
 */
public final class Motion {
  final double mobility;
  final @Nullable NormalSpeed speed;
  final @Nullable Flow flow;
  final Conservation conservation;
  final @Nullable Capillary capillary;

  private Motion(
      double mobility,
      @Nullable NormalSpeed speed,
      @Nullable Flow flow,
      Conservation conservation,
      @Nullable Capillary capillary) {
    this.capillary = capillary;
    this.mobility = mobility;
    this.speed = speed;
    this.flow = flow;
    this.conservation = conservation;
  }

  /** No motion, to add to. */
  public static Motion none() {
    return new Motion(0, null, null, Conservation.NONE, null);
  }

  /**
   * The descent of a capillary energy, at a mobility of 1 and at fixed volume unless a rim holds an
   * angle. Its time has the unit of an area, and is not the time of the real flow.
   */
  public static Motion capillary(Capillary forces) {
    return new Motion(1, NormalSpeed.of(forces::speed), null, Conservation.TOTAL, forces);
  }

  /** This motion with the speed {@code -mobility × curvature}. */
  public Motion withCurvature(double mobility) {
    if (!(mobility >= 0 && Double.isFinite(mobility))) {
      throw new IllegalArgumentException(
          "the curvature coefficient must be zero or positive, not " + mobility);
    }
    return new Motion(mobility, speed, flow, conservation, capillary);
  }

  /** This motion with a given normal speed. */
  public Motion withSpeed(NormalSpeed speed) {
    return new Motion(mobility, speed, flow, conservation, capillary);
  }

  /** This motion with a background flow. */
  public Motion withFlow(Flow flow) {
    return new Motion(mobility, speed, flow, conservation, capillary);
  }

  /** This motion with volumes held fixed. */
  public Motion withConservation(Conservation conservation) {
    return new Motion(mobility, speed, flow, conservation, capillary);
  }

  /** Whether anything but the background flow moves the interface. */
  boolean hasNormalPart() {
    return mobility > 0 || speed != null || conservation != Conservation.NONE;
  }
}
