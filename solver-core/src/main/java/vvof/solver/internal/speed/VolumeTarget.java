package vvof.solver.internal.speed;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.measure.Pieces;

/** Which volumes a {@link VolumeConstraint} governs, and how they should change. */
public interface VolumeTarget {
  /** Sets {@link Band#piece} for the present surface, and returns the number of labels. */
  int label();

  /** The mean normal speed that each piece should have, in cells per unit of time. */
  default double meanSpeed() {
    return 0;
  }

  /** Whether the volumes never change, so that what a step loses is to be given back. */
  default boolean isFixed() {
    return true;
  }

  /**
   * May hold back the speeds of some cells before the multiplier is found.
   *
   * @return how each cell's speed then follows the multiplier
   */
  default double[] restrain(double[] response) {
    return response;
  }

  /** After the sweeps, may take back what cells should not have gained. */
  default void undoGains() {}

  /** After {@link #undoGains}, whether a cell may take part in giving volume back. */
  default boolean isFree(int cell) {
    return true;
  }

  /** Has the last word on the speeds of a step. */
  default void adjustSpeeds() {}

  record Total(Band band) implements VolumeTarget {
    @Override
    public int label() {
      Arrays.fill(band.piece, 0, band.end, 0);
      return 1;
    }
  }

  record EachPiece(Band band, Pieces pieces) implements VolumeTarget {
    @Override
    public int label() {
      pieces.count();
      pieces.markUnresolved();
      System.arraycopy(pieces.label, 0, band.piece, 0, band.end);
      return Math.max(1, pieces.labels);
    }

    /** Grains that are too small to have a shape stay as they are. */
    @Override
    public void adjustSpeeds() {
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        band.speed[cell] = pieces.isUnresolved(band.piece[cell]) ? 0 : band.speed[cell];
      }
    }
  }
}
