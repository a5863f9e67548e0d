package vvof.solver.internal.solid;

import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Tiles;

/** For each cell within a fit's reach of a sharp edge, the nearest {@link Ridge}. */
final class Ridges {
  private static final int REACH = 3;

  private final Tiles layout;
  private final Addressing at;
  private final @Nullable Ridge[] @Nullable [] nearest;

  Ridges(Tiles layout) {
    this.layout = layout;
    at = layout.addressing;
    nearest = new Ridge[at.tileCount()][];
  }

  /** That of a cell of the box. */
  @Nullable Ridge near(int i, int j, int k) {
    @Nullable Ridge[] inTile = nearest[at.tileAt(i, j, k)];
    return inTile == null ? null : inTile[layout.place(i, j, k)];
  }

  void add(Ridge ridge) {
    int layers = at.domain.dimensions() == 2 ? 0 : REACH;
    int i = SolidField.floor(ridge.point().x());
    int j = SolidField.floor(ridge.point().y());
    int k = layers == 0 ? 0 : SolidField.floor(ridge.point().z());
    for (int z = k - layers; z <= k + layers; z++) {
      for (int y = j - REACH; y <= j + REACH; y++) {
        for (int x = i - REACH; x <= i + REACH; x++) {
          if (!at.isPastWall(0, x) && !at.isPastWall(1, y) && !at.isPastWall(2, z)) {
            Vector3 seams = new Vector3(at.fold(0, x) - x, at.fold(1, y) - y, at.fold(2, z) - z);
            offer(
                seams.length() == 0 ? ridge : ridge.moved(seams),
                at.fold(0, x),
                at.fold(1, y),
                at.fold(2, z));
          }
        }
      }
    }
  }

  private void offer(Ridge ridge, int i, int j, int k) {
    @Nullable Ridge[] inTile = nearest[at.tileAt(i, j, k)];
    if (inTile == null) {
      inTile = new Ridge[layout.tileSize];
      nearest[at.tileAt(i, j, k)] = inTile;
    }
    Vector3 center = new Vector3(i + 0.5, j + 0.5, k + 0.5);
    Ridge other = inTile[layout.place(i, j, k)];
    if (other == null
        || ridge.point().minus(center).length() < other.point().minus(center).length()) {
      inTile[layout.place(i, j, k)] = ridge;
    }
  }
}
