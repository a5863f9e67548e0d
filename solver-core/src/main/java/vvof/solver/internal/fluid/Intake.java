package vvof.solver.internal.fluid;

import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/** The body's share of what enters through each face of the box's open and inflow sides. */
final class Intake implements Stateful {
  @FunctionalInterface
  interface Visitor {
    void visit(int i, int j, int k, int side);
  }

  private final Space space;
  private final Lattice lattice;
  private final Tiles tiles;

  /** By side, over its layer of cells; nothing at a wall. */
  private final double[][] shares = new double[6][0];

  Intake(Space space, Medium medium, Tiles tiles) {
    this.space = space;
    this.tiles = tiles;
    lattice = space.lattice;
    for (int side = 0; side < 2 * lattice.dimensions; side++) {
      Medium.Border border = medium.sides().get(side);
      shares[side] = new double[border.isPassable() ? lattice.layerSize(Face.axis(side)) : 0];
      for (int m = 0; m < shares[side].length; m++) {
        shares[side][m] = border.share().orElse(present(cell(side, m)));
      }
    }
  }

  private int cell(int side, int m) {
    return lattice.inLayer(Face.axis(side), space.domain.layerAt(side), m);
  }

  private double present(int cell) {
    int i = lattice.position(cell, 0);
    int j = lattice.position(cell, 1);
    int k = lattice.position(cell, 2);
    return tiles.get(i, j, k) == 0 ? 0 : Math.min(1, tiles.get(i, j, k) / space.open(i, j, k));
  }

  boolean isPassable(int side) {
    return shares[side].length > 0;
  }

  double share(int side, int cell) {
    return shares[side][lattice.placeInLayer(Face.axis(side), cell)];
  }

  /** Visits the cells into which a side pours something unlike what they hold. */
  void forEachUnlike(double[][] velocity, Visitor visitor) {
    for (int side = 0; side < 2 * lattice.dimensions; side++) {
      int axis = Face.axis(side);
      for (int m = 0; m < shares[side].length; m++) {
        int n = cell(side, m);
        if (Face.sign(side) * velocity[axis][n + side % 2 * lattice.stride[axis]] < 0
            && lattice.holds(n)
            && present(n) != shares[side][m]) {
          visitor.visit(
              lattice.position(n, 0), lattice.position(n, 1), lattice.position(n, 2), side);
        }
      }
    }
  }

  @Override
  public void save(State state) {
    for (int side = 0; side < shares.length; side++) {
      state.put("fluid.intake." + side, shares[side]);
    }
  }

  @Override
  public void restore(State state) {
    for (int side = 0; side < shares.length; side++) {
      Packing.get(state, "fluid.intake." + side, shares[side]);
    }
  }
}
