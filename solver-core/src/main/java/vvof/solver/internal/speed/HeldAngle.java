package vvof.solver.internal.speed;

import vvof.solver.internal.advection.LiveAreas;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.wall.ContactLines;

/**
 * Changes the volume until a pinned rim has its angle. More volume makes the surface bulge, which
 * raises it.
 */
public final class HeldAngle implements VolumeTarget {
  /** The mean speed that corrects the angle, in mobility × radians / the surface's size. */
  private static final double GAIN = 2;

  private final LiveSurface surface;

  private final LiveAreas areas;
  private final int face;
  private final double mobility;
  private double meanSpeed;

  public HeldAngle(LiveSurface surface, LiveAreas areas, int face, double mobility) {
    this.surface = surface;

    this.areas = areas;
    this.face = face;
    this.mobility = mobility;
  }

  @Override
  public int label() {
    Band band = surface.curved().band;
    double wanted = Math.toRadians(band.domain.wall(face).angle().orElseThrow());
    double miss = wanted - ContactLines.mean(surface.contactLines().sample(face)).angle();
    double h = band.domain.spacing();
    double size = Math.max(1, SurfaceSums.of(band, areas.get()).diameter(band.domain));
    meanSpeed = Double.isNaN(miss) ? 0 : GAIN * mobility * miss / (h * h * size);
    return new Total(band).label();
  }

  @Override
  public double meanSpeed() {
    return meanSpeed;
  }

  @Override
  public boolean isFixed() {
    return false;
  }
}
