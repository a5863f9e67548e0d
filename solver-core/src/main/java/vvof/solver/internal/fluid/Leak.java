package vvof.solver.internal.fluid;

import vvof.solver.internal.grid.Face;

/**
 * The sweeps change the body's volume by the sum of the divergence over the cells that are at least
 * half full. This takes that sum out, to rounding, through the faces that bound those cells. So the
 * volume does not depend on the pressure's tolerance.
 */
final class Leak {
  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;
  private final SurfaceCells surface;
  private double[][] velocity = {};
  private final Rows.Measure outflow = this::outflow;

  Leak(Space space, Mixture mixture, SurfaceCells surface) {
    this.space = space;
    this.mixture = mixture;
    this.surface = surface;
    lattice = space.lattice;
  }

  /** The velocity must know its last faces. */
  void stop(double[][] velocity) {
    this.velocity = velocity;
    double area = slow(0);
    if (area > 0) {
      slow(lattice.rows.sum(outflow) / area);
    }
  }

  private double outflow(int start, int j, int k) {
    double sum = 0;
    boolean uniform = mixture.near.from(j, k) >= mixture.near.to(j, k);
    for (int i = 0; i < lattice.cells[0] && !(uniform && mixture.fraction[start] == 0); i++) {
      sum += mixture.fraction[start + i] >= 0.5 ? space.outflow(velocity, start + i, i) : 0;
    }
    return sum;
  }

  /** Takes a speed from the outflow through those faces, and returns their area. */
  private double slow(double speed) {
    double area = 0;
    for (int cell = 0; cell < surface.size; cell++) {
      int n = mixture.indexOf(cell);
      boolean inside = mixture.fraction[n] >= 0.5;
      for (int face = 0; face < 2 * lattice.dimensions; face++) {
        int axis = Face.axis(face);
        int across = lattice.across(n, surface.index[3 * cell + axis], face);
        if (across >= 0
            && inside != (mixture.fraction[across] >= 0.5)
            && (inside || mixture.slot[across] == Mixture.NONE)) {
          int at = mixture.faceOf(n, across, face);
          double part = space.area(axis, at, surface.index[3 * cell] + (face == 1 ? 1 : 0));
          velocity[axis][at] -= part == 0 ? 0 : (inside ? speed : -speed) * Face.sign(face);
          area += part;
        }
      }
    }
    return area;
  }
}
