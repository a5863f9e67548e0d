package vvof.solver;

import java.util.Arrays;

/**
 * A background flow brings nothing in through a wall, so where it enters against a full cell, a new
 * interface starts. This finds those cells and adds them to the band.
 */
final class WallInflow {
  private final BandIndex cells;
  private final Tiles tiles;
  private final Grid grid;
  private final FlowSampler flow;
  private final int[] index;
  private final double[] faces;
  private final IntList found = new IntList();
  private final Addressing.CellVisitor collect = this::collect;
  private int count;

  WallInflow(BandIndex cells, Flow flow) {
    this.cells = cells;
    tiles = cells.tiles;
    grid = tiles.addressing.grid;
    this.flow = new FlowSampler(grid, flow);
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
      cells.band.normal[3 * cell + face / 2] = 2 * (face & 1) - 1;
    }
  }

  private double search(int tile, double time, double step) {
    boolean atWall = false;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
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
      for (int face = 0; face < 2 * grid.dimensions(); face++) {
        double inward = (1 - 2 * (face & 1)) * faces[6 * n + face];
        if (inward > inflow && isAtWall(face, index[3 * n + face / 2])) {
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
    for (int face = 0; face < 2 * grid.dimensions(); face++) {
      atWall |= isAtWall(face, face < 2 ? i : face < 4 ? j : k);
    }
    if (atWall && cells.entry(i, j, k) == Band.FULL) {
      index[3 * count] = i;
      index[3 * count + 1] = j;
      index[3 * count++ + 2] = k;
    }
  }

  private boolean isAtWall(int face, int position) {
    Boundary boundary = grid.boundary(face);
    return position == (face & 1) * (grid.cells(face / 2) - 1)
        && !boundary.isPeriodic()
        && !boundary.isSolid();
  }
}
