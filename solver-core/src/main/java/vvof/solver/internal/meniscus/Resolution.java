package vvof.solver.internal.meniscus;

import vvof.solver.internal.support.Stateful;

/** Says how much of the present surface lies in gaps and crevices that the grid cannot resolve. */
public final class Resolution implements Stateful {
  /** A meniscus that spans fewer cells has no curvature to trust. */
  private static final double NARROWEST = 2.5;

  /** A smaller share of the surface changes the pressure by less than the grid does. */
  private static final double NOTABLE = 0.01;

  private final Fragments all;
  private final Curvatures fits;

  public Resolution(Fragments all, Curvatures fits) {
    this.all = all;
    this.fits = fits;
  }

  /** The share of the free surface that is not resolved. */
  private double unresolvedShare() {
    fits.update();
    double total = 0;
    double doubted = 0;
    for (int n = 0; n < all.size; n++) {
      total += all.weight(n);
      doubted += all.weight(n) * (fits.gap[n] < NARROWEST ? 1 : fits.doubt[n]);
    }
    return total > 0 ? doubted / total : 0;
  }

  @Override
  public void reportDoubts(Listener listener) {
    double share = unresolvedShare();
    if (share > NOTABLE) {
      listener.doubt(
          "narrow",
          "%s%% of the free surface lies in gaps, crevices or films too narrow for this grid, under about three cells, where its curvature is rough; use more cells, as with -n"
              .formatted(Math.round(100 * share)));
    }
  }
}
