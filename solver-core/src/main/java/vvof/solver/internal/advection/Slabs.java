package vvof.solver.internal.advection;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.Planes;

/** Says where the body lies within a partly filled cell, for {@link SplitAdvection} to cut from. */
public interface Slabs {
  /** Called before each sweep. */
  default void prepare() {}

  /** What {@link #share} needs for both faces of a cell. */
  default double locate(int cell, double fraction) {
    return 0;
  }

  /** The body's share of the slab of a given width next to a face. */
  double share(int worker, int cell, double located, int face, double width);

  /** The body lies behind the plane with the cell's normal. */
  record OfPlanes(Band band) implements Slabs {
    @Override
    public double locate(int cell, double fraction) {
      return Planes.offset(band, cell, fraction);
    }

    @Override
    public double share(int worker, int cell, double offset, int face, double width) {
      return Planes.slabFraction(band, cell, offset, face, width);
    }
  }
}
