package vvof.solver.internal.band;

import vvof.geometry.Shape;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.ShapeSampler;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.reconstruction.Stencil;
import vvof.solver.internal.support.Workers;

/** Bands of given shapes, on grids of unit cells from the origin. */
public final class Bands {
  private Bands() {}

  public static Domain box(int... cells) {
    return Domain.of(new double[cells.length], 1, cells);
  }

  public static BandIndex of(Domain domain, Shape shape) {
    Workers alone = new Workers(1);
    return new BandIndex(ShapeSampler.sample(domain, shape, alone), alone);
  }

  /** With normals and curvatures. */
  public static BandIndex curved(Domain domain, Shape shape) {
    return new LiveSurface(of(domain, shape), new Workers(1), Stencil.WIDE).curved();
  }

  public static Vector3 point(Band band, int cell) {
    return new Vector3(
        band.position(cell, 0),
        band.position(cell, 1),
        band.dimensions == 2 ? 0 : band.position(cell, 2));
  }

  public static Vector3 normal(Band band, int cell) {
    return new Vector3(band.normal[3 * cell], band.normal[3 * cell + 1], band.normal[3 * cell + 2]);
  }
}
