package vvof.solver.internal.doubt;

import java.util.Locale;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.support.State;

/**
 * Notes from when much of the surface bounded a sheet, a thread or a slit thinner than a cell. One
 * plane in a cell cannot hold both of its sides. Tips, necks and the last moments of a body are
 * thin too, but are a small part of the surface or of the run.
 */
public final class ThinWatch implements Watch {
  private static final double SHARE_OF_SURFACE = 0.2;
  private static final double SHARE_OF_RUN = 0.1;

  /** So many cells give the share to a few hundredths. */
  private static final int CELLS = 256;

  /** Less than this in a cell is dust. */
  private static final double DUST = 1e-3;

  private final Band band;

  /** The start of the present spell, or NaN; and the start and length of the longest past one. */
  private double since = Double.NaN;

  private double longestSince;
  private double longest;
  private double last;

  public ThinWatch(Band band) {
    this.band = band;
  }

  @Override
  public void observe(double time) {
    int count = Math.min(CELLS, band.size());
    int thin = 0;
    for (int n = 0; n < count; n++) {
      int cell = Band.FIRST + (int) ((long) n * band.size() / count);
      thin += isThin(cell, 0) || isThin(cell, 1) ? 1 : 0;
    }
    boolean isThin = thin > SHARE_OF_SURFACE * count;
    // A spell that ends with the whole surface was only its last moments.
    if (!isThin && count > 0 && last - since > longest) {
      longestSince = since;
      longest = last - since;
    }
    since = !isThin ? Double.NaN : Double.isNaN(since) ? time : since;
    last = time;
  }

  /**
   * Whether, along some axis, less than a cell lies between two cells of the fraction {@code pure}.
   */
  private boolean isThin(int cell, double pure) {
    double own = Math.abs(band.fraction[cell] - pure);
    boolean thin = false;
    for (int face = 0; face < 2 * band.dimensions; face += 2) {
      double beside = beyond(cell, face, pure) + beyond(cell, face + 1, pure);
      if (Math.max(
              Math.abs(band.fractionAcross(cell, face) - pure),
              Math.abs(band.fractionAcross(cell, face + 1) - pure))
          > 1 - DUST) {
        return false;
      }
      thin |= own + beside < 1;
    }
    return thin && own > DUST;
  }

  /** What the next cell holds if the phase ends after it, and else 1. */
  private double beyond(int cell, int face, double pure) {
    int next = band.neighbor[6 * cell + face];
    double amount = Math.abs(band.fractionAcross(cell, face) - pure);
    boolean ends =
        amount < DUST
            || (next >= Band.FIRST && Math.abs(band.fractionAcross(next, face) - pure) < DUST);
    return ends ? amount : 1;
  }

  @Override
  public void reportDoubts(Listener listener) {
    boolean lasted = longest > SHARE_OF_RUN * last;
    if (lasted || !Double.isNaN(since)) {
      listener.doubt(
          "thin",
          String.format(
              Locale.ROOT,
              "from t = %.4g, much of the body or of a gap in it was thinner than a cell, where the grid cannot follow it; use more cells",
              lasted ? longestSince : since));
    }
  }

  @Override
  public void save(State state) {
    state.put("thin.since", since);
    state.put("thin.longest_since", longestSince);
    state.put("thin.longest", longest);
    state.put("thin.last", last);
  }

  @Override
  public void restore(State state) {
    since = state.number("thin.since", Double.NaN);
    longestSince = state.number("thin.longest_since", 0);
    longest = state.number("thin.longest", 0);
    last = state.number("thin.last", 0);
  }
}
