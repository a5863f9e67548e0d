package vvof.solver.internal.speed;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.wall.Angles;

/**
 * The surface's energy for each area, γ(n), as the laws see it on the band. Extend γ with degree
 * one, and let Γ be its Hessian. The potential is the weighted curvature μ = div ∇γ(n), and a
 * displacement d lowers it by div(Γ grad d) + tr(Γ S²) d, with the shape operator S. Lengths are in
 * cells.
 */
public interface Tension extends Stateful {
  /** Call for each reconstructed surface, before anything is asked of its cells. */
  default void update() {}

  /** μ of each cell. */
  double[] potentials();

  /** tr(Γ S²). */
  double bending(int cell);

  /** A component of Γ. */
  double stiffness(int cell, int row, int column);

  /** The stiffness on the way to a neighbour, over the cell's own in that direction. */
  default double link(int cell, int other) {
    return 1;
  }

  /** The mean of γ over all directions. */
  default double typical() {
    return 1;
  }

  /** The largest eigenvalue of Γ for any normal. */
  default double stiffest() {
    return 1;
  }

  /** The mean of γ over the present surface. */
  default double meanEnergy() {
    return 1;
  }

  /** How much more firmly than an isotropic surface a wall holds a cell. */
  default double firmness(int cell) {
    return 1;
  }

  /** For one thread. */
  default Angles angles() {
    return Angles.YOUNG;
  }

  /** γ = 1, so that μ = κ. */
  record Isotropic(Band band) implements Tension {
    @Override
    public double[] potentials() {
      return band.curvature;
    }

    @Override
    public double bending(int cell) {
      return band.bending[cell];
    }

    @Override
    public double stiffness(int cell, int row, int column) {
      return (row == column ? 1 : 0) - band.normal[3 * cell + row] * band.normal[3 * cell + column];
    }
  }
}
