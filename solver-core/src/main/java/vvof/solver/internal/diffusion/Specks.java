package vvof.solver.internal.diffusion;

import java.util.Arrays;
import java.util.function.IntPredicate;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * Keeps diffusion off the sheets that are too small to have a shape, such as the satellites of a
 * break-up. They cannot vanish, as they would under curvature flow, so they would tremble for ever
 * and hold every step to the order of h⁴.
 */
public final class Specks implements Stateful {
  /** The sites of a circle and of a ball with a radius of about 4 cells. */
  private static final int FEW_IN_2D = 32;

  private static final int FEW_IN_3D = 300;

  /** A sheet with more than this part of its sites unresolved has no shape. */
  private static final double UNRESOLVED = 0.6;

  private final Sites sites;
  private int[] counts = {};
  private boolean found;
  private boolean seen;

  public Specks(Sites sites) {
    this.sites = sites;
  }

  /** Makes each site of such a sheet a sheet of its own, with a negative number. */
  public void isolate(int sheets, IntPredicate unresolved) {
    counts = counts.length < 2 * sheets ? new int[4 * sheets] : counts;
    Arrays.fill(counts, 0);
    for (int site = sites.first; site < sites.end; site++) {
      counts[2 * sites.sheet[site]]++;
      counts[2 * sites.sheet[site] + 1] += unresolved.test(site) ? 1 : 0;
    }
    int few = sites.addressing.domain.dimensions() == 2 ? FEW_IN_2D : FEW_IN_3D;
    found = false;
    for (int site = sites.first; site < sites.end; site++) {
      int all = counts[2 * sites.sheet[site]];
      if (all < few && counts[2 * sites.sheet[site] + 1] > UNRESOLVED * all) {
        sites.sheet[site] = -1 - site;
        found = true;
      }
    }
  }

  /** Takes note that a step has been taken with the last sheets. */
  public void commit() {
    seen = found;
  }

  @Override
  public void reportDoubts(Listener listener) {
    if (seen) {
      listener.doubt(
          "speck",
          "some pieces or pores are only a few cells across, so surface diffusion has left them as they are; use more cells if they matter");
    }
  }

  @Override
  public void save(State state) {
    state.put("specks.seen", seen ? 1 : 0);
  }

  @Override
  public void restore(State state) {
    seen = state.number("specks.seen", 0) == 1;
  }
}
