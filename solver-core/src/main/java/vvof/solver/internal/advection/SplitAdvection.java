package vvof.solver.internal.advection;

import java.util.Arrays;
import java.util.function.IntConsumer;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;

/**
 * Advects the band one axis at a time. With the Courant numbers u on the low and high face, the
 * body's share w of what crosses them, and a dilatation coefficient c, a sweep is
 *
 * <pre>C ← C + u_low (w_low - c) - u_high (w_high - c)</pre>
 *
 * <p>So a full or empty cell changes only when a band cell spills into it, and then joins the band.
 */
public final class SplitAdvection implements Transport {
  private final BandIndex cells;
  private final Band band;
  private final Workers workers;
  private final FaceVelocities faces;
  private final SweepRule rule;
  private final Slabs slabs;

  /** Faces, as 2 cell + side, through which a pure cell receives something unlike itself. */
  private final IntList[] spills;

  private int axis;
  private IntConsumer[] listeners = {};

  private final Workers.Task donate = this::donate;
  private final Workers.Task accept = this::accept;

  public SplitAdvection(BandIndex cells, Workers workers, FaceVelocities faces, SweepRule rule) {
    this(cells, workers, faces, rule, new Slabs.OfPlanes(cells.band));
  }

  public SplitAdvection(
      BandIndex cells, Workers workers, FaceVelocities faces, SweepRule rule, Slabs slabs) {
    this.slabs = slabs;
    this.cells = cells;
    this.workers = workers;
    this.faces = faces;
    this.rule = rule;
    band = cells.band;
    spills = new IntList[workers.count()];
    Arrays.setAll(spills, worker -> new IntList());
  }

  @Override
  public void assemble(Trial trial) {
    trial.noteRate(faces.assemble(trial.step()));
  }

  /** The first axis rotates from step to step, so that none is favoured. */
  @Override
  public void advect(double step, long number) {
    faces.admitInflow();
    for (int sweep = 0; sweep < band.dimensions; sweep++) {
      sweep((int) ((number + sweep) % band.dimensions));
    }
  }

  /**
   * Tells a listener the axis of each sweep, when {@link Band#wet} is known and the fractions are
   * yet to change.
   */
  public void listen(IntConsumer listener) {
    listeners = Arrays.copyOf(listeners, listeners.length + 1);
    listeners[listeners.length - 1] = listener;
  }

  private void sweep(int axis) {
    this.axis = axis;
    slabs.prepare();

    workers.run(Band.FIRST, band.end, Band.CHUNK, donate);
    admitReceivers();
    for (IntConsumer listener : listeners) {
      listener.accept(axis);
    }
    workers.run(Band.FIRST, band.end, Band.CHUNK, accept);
  }

  /** Cuts from each cell's plane what leaves through its two faces. */
  private void donate(int worker, int from, int to) {
    double[] courant = band.courant;
    int[] neighbor = band.neighbor;
    int lowFace = 2 * axis;
    for (int cell = from; cell < to; cell++) {
      double fraction = Tiles.snap(band.fraction[cell]);
      double low = courant[6 * cell + lowFace];
      double high = courant[6 * cell + lowFace + 1];
      int before = neighbor[6 * cell + lowFace];
      int after = neighbor[6 * cell + lowFace + 1];
      // The surface goes on into a solid wall, so the cell's own plane also says what comes out.
      // Another piece has a velocity of its own on the face, and may draw from this cell.
      boolean cutLow = low < 0 || before == Band.SOLID || band.isForeign(cell, lowFace);
      boolean cutHigh = high > 0 || after == Band.SOLID || band.isForeign(cell, lowFace + 1);
      double wetLow = fraction;
      double wetHigh = fraction;
      if ((cutLow || cutHigh) && fraction > 0 && fraction < 1) {
        double offset = slabs.locate(cell, fraction);
        double stretch = rule.donorScale(low, high);
        if (cutLow) {
          wetLow = slabs.share(worker, cell, offset, lowFace, -low * stretch);
        }
        if (cutHigh) {
          wetHigh = slabs.share(worker, cell, offset, lowFace + 1, high * stretch);
        }
      }
      band.wet[2 * cell] = wetLow;
      band.wet[2 * cell + 1] = wetHigh;
      if (spillsInto(before, -low, wetLow)) {
        spills[worker].add(2 * cell);
      }
      if (spillsInto(after, high, wetHigh)) {
        spills[worker].add(2 * cell + 1);
      }
    }
  }

  private static boolean spillsInto(int across, double outflow, double wet) {
    return outflow * Math.abs(wet - across) * (across <= Band.FULL ? 1 : 0) > 0;
  }

  /** Adds the pure cells that receive a spill. */
  private void admitReceivers() {
    IntList all = IntList.mergeSorted(spills);
    int first = band.end;
    for (int n = 0; n < all.size(); n++) {
      cells.appendAcross(all.get(n) >> 1, 2 * axis + (all.get(n) & 1));
    }
    cells.linkAppended();
    all.clear();
    faces.extend(first);
  }

  private void accept(int worker, int from, int to) {
    double[] courant = band.courant;
    for (int cell = from; cell < to; cell++) {
      // What strays past 0 or 1 is kept, for the tidying to hand on.
      int face = 6 * cell + 2 * axis;
      cells.set(cell, band.fraction[cell] + change(cell, courant[face], courant[face + 1]));
    }
  }

  /**
   * What given Courant numbers on its low and high face add to a cell, at the present sweep's wet
   * shares.
   */
  public double change(int cell, double low, double high) {
    int lowFace = 2 * axis;
    int face = 6 * cell + lowFace;
    int before = band.neighbor[face];
    int after = band.neighbor[face + 1];
    double wetLow =
        band.wet[band.courant[face] > 0 && before != Band.SOLID ? 2 * before + 1 : 2 * cell];
    double wetHigh =
        band.wet[band.courant[face + 1] < 0 && after != Band.SOLID ? 2 * after : 2 * cell + 1];
    double c = rule.dilatation(band.initial[cell], band.fraction[cell]);
    return band.faceRatio(cell, lowFace) * low * (wetLow - c)
        - band.faceRatio(cell, lowFace + 1) * high * (wetHigh - c);
  }
}
