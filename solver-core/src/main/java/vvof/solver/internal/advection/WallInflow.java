package vvof.solver.internal.advection;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.support.IntList;

/**
 * A background flow brings nothing in through a wall, so where it enters against a full cell, a new
 * interface starts. This finds those cells and adds them to the band.
 */
final class WallInflow {
  private final BandIndex cells;
  private final Tiles tiles;
  private final Domain domain;
  private final FlowSampler flow;
  private final int[] index;
  private final double[] faces;
  private final IntList found = new IntList();
  private final Addressing.CellVisitor collect = this::collect;
  private int count;

  WallInflow(BandIndex cells, FlowField flow) {
    this.cells = cells;
    tiles = cells.tiles;
    domain = tiles.addressing.domain;
    this.flow = new FlowSampler(domain, flow);
    index = new int[3 * tiles.tileSize];
    faces = new double[6 * tiles.tileSize];
  }

  /** Finds the cells, and returns the largest Σ |u| / h among them. */
  double find(double time, double step) {
    found.clear();
    double rate = 0;
    for (int rank = 0; rank < tiles.storedCount(); rank++) {
      rate = Math.max(rate, search(tiles.storedTile(rank), time, step));
    }
    for (int tile = tiles.nextFullTile(0); tile >= 0; tile = tiles.nextFullTile(tile + 1)) {
      rate = Math.max(rate, search(tile, time, step));
    }
    return rate;
  }

  /** Adds the cells found, each facing the wall with its strongest inflow. */
  void admit() {
    for (int n = 0; n < found.size(); n += 4) {
      cells.append(found.get(n), found.get(n + 1), found.get(n + 2), Band.EMPTY);
      cells.linkAppended();
      int cell = cells.band.end - 1;
      int face = found.get(n + 3);
      Arrays.fill(cells.band.normal, 3 * cell, 3 * cell + 3, 0);
      cells.band.normal[3 * cell + Face.axis(face)] = Face.sign(face);
    }
  }

  private double search(int tile, double time, double step) {
    boolean atWall = false;
    for (int axis = 0; axis < domain.dimensions(); axis++) {
      atWall |= isAtWall(2 * axis, tiles.addressing.start(tile, axis));
      atWall |= isAtWall(2 * axis + 1, tiles.addressing.end(tile, axis) - 1);
    }
    if (!atWall) {
      return 0;
    }
    count = 0;
    tiles.addressing.forEachCell(tile, collect);
    flow.sample(time, index, 0, count, faces);
    double rate = 0;
    for (int n = 0; n < count; n++) {
      double inflow = 0;
      int entrance = 0;
      double sum = 0;
      for (int face = 0; face < 2 * domain.dimensions(); face++) {
        double inward = -Face.sign(face) * faces[6 * n + face];
        if (inward > inflow && isAtWall(face, index[3 * n + Face.axis(face)])) {
          inflow = inward;
          entrance = face;
        }
        sum += 0.5 * Math.abs(inward);
      }
      if (inflow * step > Tiles.ROUNDING) {
        rate = Math.max(rate, sum);
        for (int axis = 0; axis < 3; axis++) {
          found.add(index[3 * n + axis]);
        }
        found.add(entrance);
      }
    }
    return rate;
  }

  private void collect(int i, int j, int k) {
    boolean atWall = false;
    for (int face = 0; face < 2 * domain.dimensions(); face++) {
      atWall |= isAtWall(face, face < 2 ? i : face < 4 ? j : k);
    }
    if (atWall && cells.entry(i, j, k) == Band.FULL) {
      index[3 * count] = i;
      index[3 * count + 1] = j;
      index[3 * count++ + 2] = k;
    }
  }

  private boolean isAtWall(int face, int position) {
    Wall wall = domain.wall(face);
    return position == domain.layerAt(face) && !wall.isPeriodic() && !wall.isSolid();
  }
}
