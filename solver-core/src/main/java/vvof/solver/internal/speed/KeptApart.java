package vvof.solver.internal.speed;

import java.util.Arrays;
import java.util.BitSet;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.measure.Pieces;

/**
 * Holds each piece's volume, and never lets two pieces join: a cell beside another piece gains
 * nothing, so they press flat against the gap between them, as grains do.
 */
public final class KeptApart implements VolumeTarget {
  private final BandIndex cells;
  private final Band band;
  private final VolumeTarget each;
  private final BitSet barred = new BitSet();
  private double[] restrained = {};
  private int labels;

  /** The pieces that were denied a gain in this step. */
  private final BitSet denied = new BitSet();

  /** For each piece, what its cells lost in the step and what they gained. */
  private double[] changes = {};

  public KeptApart(BandIndex cells, Pieces pieces) {
    this.cells = cells;
    band = cells.band;
    each = new EachPiece(band, pieces);
  }

  @Override
  public int label() {
    labels = each.label();
    return labels;
  }

  /** A cell that could only advance into a barred one stands still. */
  @Override
  public double[] restrain(double[] response) {
    if (!cells.parting.isActive()) {
      return response;
    }
    restrained = band.fit(restrained, 1);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      boolean stands = band.speed[cell] > 0 && isPressed(cell);
      band.speed[cell] = stands ? 0 : band.speed[cell];
      restrained[cell] = stands ? 0 : response[cell];
    }
    return restrained;
  }

  private boolean isPressed(int cell) {
    for (int face = 0; face < 2 * band.dimensions; face++) {
      boolean spills = band.fraction[cell] == 1 && band.neighbor[6 * cell + face] == Band.EMPTY;
      if (band.isForeign(cell, face) || (spills && touchesAnother(cell, face))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the cell across a face lies beside another piece. */
  private boolean touchesAnother(int cell, int face) {
    int step = Face.sign(face);
    int i = band.index[3 * cell] + (Face.axis(face) == 0 ? step : 0);
    int j = band.index[3 * cell + 1] + (Face.axis(face) == 1 ? step : 0);
    int k = band.index[3 * cell + 2] + (Face.axis(face) == 2 ? step : 0);
    for (int beyond = 0; beyond < 2 * band.dimensions; beyond++) {
      if (cells.parting.hides(cell, cells.tiles.addressing.keyAcross(i, j, k, beyond))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void adjustSpeeds() {
    each.adjustSpeeds();
  }

  @Override
  public void undoGains() {
    barred.clear();
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int other = band.neighbor[6 * cell + face];
        if (other >= Band.FIRST
            && band.piece[other] != band.piece[cell]
            && Math.max(band.fraction[other], band.initial[other]) > 0) {
          barred.set(cell);
        }
      }
    }
    denied.clear();
    for (int cell = barred.nextSetBit(0); cell >= 0; cell = barred.nextSetBit(cell + 1)) {
      if (band.fraction[cell] > band.initial[cell]) {
        cells.set(cell, band.initial[cell]);
        denied.set(band.piece[cell]);
      }
    }
    if (!denied.isEmpty()) {
      balanceDenied();
    }
  }

  /**
   * A grain that is pressed from all sides has no room for what it was denied. So it takes back a
   * part of its losses, or of its gains, for which there always is room.
   */
  private void balanceDenied() {
    changes = changes.length >= 2 * labels ? changes : new double[4 * labels];
    Arrays.fill(changes, 0);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      changes[kindOfChange(cell)] +=
          Math.abs(band.fraction[cell] - band.initial[cell]) * band.metric(cell);
    }
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      int kind = kindOfChange(cell);
      if (denied.get(band.piece[cell]) && changes[kind] > changes[kind ^ 1]) {
        double kept =
            (band.fraction[cell] - band.initial[cell]) * changes[kind ^ 1] / changes[kind];
        cells.set(cell, Tiles.snap(band.initial[cell] + kept));
      }
    }
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      cells.settle(cell);
    }
  }

  private int kindOfChange(int cell) {
    return 2 * band.piece[cell] + (band.fraction[cell] > band.initial[cell] ? 1 : 0);
  }

  @Override
  public boolean isFree(int cell) {
    return !barred.get(cell);
  }
}
