package vvof.solver;

/**
 * Finds fragments below the grid's resolution: partly filled cells with no cell on the other side
 * of 1/2 around them. Curvature would remove them at once, but advection cannot. The thin wedge at
 * a contact line is real, so there the search reaches further along the wall.
 */
final class Wisps {
  /** A wedge of 10° is half a cell thick 2.8 cells from its edge. */
  private static final int WEDGE_REACH = 5;

  private Wisps() {}

  static boolean isWisp(Tiles tiles, Band band, int cell) {
    boolean inside = band.fraction[cell] >= 0.5;
    int i = band.index[3 * cell];
    int j = band.index[3 * cell + 1];
    int k = band.index[3 * cell + 2];
    // The corner that the normal points to, or away from, nearly always settles it.
    int toward = inside ? 1 : -1;
    double corner =
        tiles.get(
            i + (band.normal[3 * cell] > 0 ? toward : -toward),
            j + (band.normal[3 * cell + 1] > 0 ? toward : -toward),
            k + (band.normal[3 * cell + 2] > 0 ? toward : -toward));
    if ((corner >= 0.5) != inside) {
      return false;
    }
    int wallAxis = -1;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      wallAxis = band.neighbor[6 * cell + face] == Band.SOLID ? face / 2 : wallAxis;
    }
    int rx = reach(0, wallAxis);
    int ry = reach(1, wallAxis);
    int rz = band.dimensions == 2 ? 0 : reach(2, wallAxis);
    for (int z = k - rz; z <= k + rz; z++) {
      for (int y = j - ry; y <= j + ry; y++) {
        for (int x = i - rx; x <= i + rx; x++) {
          if ((tiles.get(x, y, z) >= 0.5) != inside) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static int reach(int axis, int wallAxis) {
    return wallAxis < 0 || axis == wallAxis ? 1 : WEDGE_REACH;
  }
}
