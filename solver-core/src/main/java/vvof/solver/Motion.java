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

  private Motion(
      double mobility,
      @Nullable NormalSpeed speed,
      @Nullable Flow flow,
      Conservation conservation) {
    this.mobility = mobility;
    this.speed = speed;
    this.flow = flow;
    this.conservation = conservation;
  }

  /** No motion, to add to. */
  public static Motion none() {
    return new Motion(0, null, null, Conservation.NONE);
  }

  /** This motion with the speed {@code -mobility × curvature}. */
  public Motion withCurvature(double mobility) {
    if (!(mobility >= 0 && Double.isFinite(mobility))) {
      throw new IllegalArgumentException(
          "the curvature coefficient must be zero or positive, not " + mobility);
    }
    return new Motion(mobility, speed, flow, conservation);
  }

  /** This motion with a given normal speed. */
  public Motion withSpeed(NormalSpeed speed) {
    return new Motion(mobility, speed, flow, conservation);
  }

  /** This motion with a background flow. */
  public Motion withFlow(Flow flow) {
    return new Motion(mobility, speed, flow, conservation);
  }

  /** This motion with volumes held fixed. */
  public Motion withConservation(Conservation conservation) {
    return new Motion(mobility, speed, flow, conservation);
  }

  /** Whether anything but the background flow moves the interface. */
  boolean hasNormalPart() {
    return mobility > 0 || speed != null || conservation != Conservation.NONE;
  }
}
