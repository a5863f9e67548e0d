package vvof.solver.internal.grid;

/**
 * Finds the wet cells that lie in a narrow gap. Two surfaces less than three cells apart can wet
 * cells that share a face, and yet do not touch. Such a cell is at the bottom of a valley: some
 * line of cells through it, along an axis or a diagonal, is much fuller at both ends. No convex
 * part has a valley, so films and filaments stay whole however thin they are.
 */
public final class Gaps {
  public static final long NONE = -1;

  /** The least gap, in cells. Below 1, so that a gap of one cell counts however it is cut. */
  private static final double NARROWEST = 0.75;

  /** A valley's sides are at least this full. */
  private static final double SIDE = 0.5;

  private Gaps() {}

  /** Whether a fraction is a minimum between two others, as a gap's is along some axis. */
  public static boolean isDip(double before, double fraction, double after) {
    return before >= fraction && after >= fraction && (before > fraction || after > fraction);
  }

  /** For a cell in a gap, the key of its fullest neighbour, to which it belongs; else NONE. */
  public static long anchor(Tiles tiles, int i, int j, int k) {
    double c = tiles.get(i, j, k);
    if (!isDip(tiles.get(i - 1, j, k), c, tiles.get(i + 1, j, k))
        && !isDip(tiles.get(i, j - 1, k), c, tiles.get(i, j + 1, k))
        && !isDip(tiles.get(i, j, k - 1), c, tiles.get(i, j, k + 1))) {
      return NONE;
    }
    int layers = tiles.addressing.domain.dimensions() - 2;
    boolean inGap = false;
    for (int z = -layers; z <= layers; z++) {
      for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
          double behind = tiles.get(i + x, j + y, k + z);
          if (behind >= SIDE && behind > c) {
            double next = tiles.get(i - x, j - y, k - z);
            double far = Math.min(behind, tiles.get(i - 2 * x, j - 2 * y, k - 2 * z));
            double depth =
                Math.max(
                    next >= SIDE ? Math.min(behind, next) - c : 0,
                    far >= SIDE ? 2 * far - c - next : 0);
            inGap |= depth * Math.sqrt(x * x + y * y + z * z) >= NARROWEST;
          }
        }
      }
    }
    return inGap ? fullestNeighbor(tiles, i, j, k) : NONE;
  }

  /** Across a face, since a cell across a corner may be the other piece's. */
  private static long fullestNeighbor(Tiles tiles, int i, int j, int k) {
    long fullest = tiles.addressing.keyAcross(i, j, k, 0);
    for (int face = 1; face < 2 * tiles.addressing.domain.dimensions(); face++) {
      long across = tiles.addressing.keyAcross(i, j, k, face);
      fullest = tiles.get(across) > tiles.get(fullest) ? across : fullest;
    }
    return fullest;
  }
}
