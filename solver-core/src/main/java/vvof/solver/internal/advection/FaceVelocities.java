package vvof.solver.internal.advection;

import java.util.Arrays;
import java.util.List;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.support.Workers;

/**
 * The Courant numbers on the band's faces: the mean of V n over the one or two interface cells at
 * the face, plus the background flow. Averaging with the zero of a full or empty cell would halve
 * the speed. Nothing moves through a mirror wall but the background flow.
 */
public final class FaceVelocities {
  private final Band band;
  private final Workers workers;
  private final Carrier[] carriers;
  private final boolean moving;
  private final double[] largest;
  private double step;
  private boolean sparesCaps;

  private final Workers.Task moveAlone = this::moveAlone;
  private final Workers.Task shareFaces = this::shareFaces;
  private final Workers.Task assemble = this::assemble;

  /**
   * @param moving whether the normal speeds count
   */
  public FaceVelocities(Band band, Workers workers, List<Carrier> carriers, boolean moving) {
    this.band = band;
    this.workers = workers;
    this.carriers = carriers.toArray(Carrier[]::new);
    this.moving = moving;
    largest = new double[Workers.PADDING * workers.count()];
  }

  /** Adds the normal motion, scales by the step, and returns the largest Σ |u| / h of a cell. */
  double assemble(double step) {
    this.step = step;
    Arrays.fill(largest, 0);
    workers.run(Band.FIRST, band.end, Band.CHUNK, assemble);
    double rate = 0;
    for (int worker = 0; worker < workers.count(); worker++) {
      rate = Math.max(rate, largest[Workers.PADDING * worker]);
    }
    return rate;
  }

  private void assemble(int worker, int from, int to) {
    double[] courant = band.courant;

    boolean carried = isCarried();
    double rate = largest[Workers.PADDING * worker];
    for (int cell = from; cell < to; cell++) {
      boolean bySpeed = sparesCaps && isCap(cell);
      double sum = 0;
      for (int axis = 0; axis < band.dimensions; axis++) {
        int face = 6 * cell + 2 * axis;
        double low = moving ? band.faceVelocity(band.speed, cell, 2 * axis) : 0;
        double high = moving ? band.faceVelocity(band.speed, cell, 2 * axis + 1) : 0;

        if (carried) {
          low += courant[face];
          high += courant[face + 1];
        }
        courant[face] = step * low;
        courant[face + 1] = step * high;
        double most = Math.max(Math.abs(low), Math.abs(high) * band.faceRatio(cell, 2 * axis + 1));
        sum += bySpeed ? most * most : most;
      }
      rate = Math.max(rate, bySpeed ? Math.sqrt(sum) : sum);
    }
    largest[Workers.PADDING * worker] = rate;
  }

  /**
   * Rates a cap by its speed |u| / h. The tip that a neck leaves behind slows down, and sets the
   * step for long.
   */
  public void spareCaps() {
    sparesCaps = true;
  }

  /** κ² / Σκᵢ² is 2 on a ball, and 1 on a cylinder. */
  private boolean isCap(int cell) {
    return band.curvature[cell] * band.curvature[cell] > 1.25 * band.bending[cell];
  }

  public boolean isCarried() {
    return carriers.length > 0;
  }

  /** Writes a cell's six Courant numbers without the normal motion. */
  public void carriedAlone(int cell, double[] out) {
    System.arraycopy(band.courant, 6 * cell, out, 0, 6);
    for (Carrier carrier : carriers) {
      carrier.sample(0, cell, cell + 1);
    }
    for (int face = 0; face < 6; face++) {
      double whole = out[face];
      out[face] = step * band.courant[6 * cell + face];
      band.courant[6 * cell + face] = whole;
    }
  }

  /** Adds the cells in which a carrier starts a new interface. */
  void admitInflow() {
    for (Carrier carrier : carriers) {
      int first = band.end;
      carrier.admit();
      extend(first);
    }
  }

  /** Gives their faces to the cells from {@code first} on, which joined the band in mid-step. */
  void extend(int first) {
    workers.run(first, band.end, Band.SMALL_CHUNK, moveAlone);
    workers.run(first, band.end, Band.SMALL_CHUNK, shareFaces);
  }

  private void moveAlone(int worker, int from, int to) {
    Arrays.fill(band.courant, 6 * from, 6 * to, 0);
    for (Carrier carrier : carriers) {
      carrier.sample(worker, from, to);
    }
    for (int cell = from; cell < to; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int across = band.neighbor[6 * cell + face];
        double own =
            across == Band.WALL || !moving
                ? 0
                : band.speed[cell] * band.normal[3 * cell + Face.axis(face)];
        band.courant[6 * cell + face] = step * (band.courant[6 * cell + face] + own);
      }
    }
  }

  /** Of two cells at a face, the earlier one decides. */
  private void shareFaces(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int across = band.neighbor[6 * cell + face];
        if (across >= Band.FIRST && across < cell) {
          band.courant[6 * cell + face] = band.courant[6 * across + Face.opposite(face)];
        }
      }
    }
  }
}
