package vvof.solver.internal.meniscus;

/** The surface among solids as a flow sees it, which moves the volumes by its own means. */
public final class CarriedSurface {
  public final Fragments all;
  public final Curvatures fits;

  public CarriedSurface(Fragments all, Curvatures fits) {
    this.all = all;
    this.fits = fits;
  }

  /**
   * Gives some cells new volumes. They must include every fragment's.
   *
   * @param index i, j, k of each
   * @param normals three components for each, which a new fragment starts from
   */
  public void replace(int count, int[] index, double[] volumes, double[] normals) {
    double level = level();
    fits.remember();
    for (int n = 0; n < count; n++) {
      all.set(key(index, n), volumes[n]);
    }
    for (int n = 0; n < count; n++) {
      all.changed(key(index, n));
    }
    all.list();
    for (int n = 0; n < count; n++) {
      int fragment = all.entry(key(index, n));
      if (fragment != Fragments.NONE) {
        System.arraycopy(normals, 3 * n, all.memory, Fragments.MEMORY * fragment, 3);
      }
    }
    for (int fragment = 0; fragment < all.size; fragment++) {
      all.memory[Fragments.MEMORY * fragment + Fragments.LEVEL] = level;
    }
    fits.orientNew();
  }

  private long key(int[] index, int n) {
    return all.at.key(index[3 * n], index[3 * n + 1], index[3 * n + 2]);
  }

  /** The mean curvature where the fits are trusted. */
  private double level() {
    double sum = 0;
    double total = 0;
    for (int n = 0; n < all.size; n++) {
      double weight = all.weight(n) * (1 - fits.doubt[n]);
      sum += weight * fits.driving[n];
      total += weight;
    }
    return total > 0 ? sum / total : 0;
  }
}
